package mcx.lms.web.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Turns a body's bytes into text, by its byte-order mark, its zero bytes or its declared charset.
 */
public final class BodyText {
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /** UTF-32LE stands before UTF-16LE, whose marks it starts with. */
  private static final List<Charset> UNICODE =
      List.of(UTF_32BE, UTF_32LE, StandardCharsets.UTF_16BE, StandardCharsets.UTF_16LE, UTF_8);

  private static final String MARK = "\ufeff";

  private static final Set<String> ENCODINGS = Set.of("gzip", "x-gzip", "deflate");

  private BodyText() {}

  /** Reads at most the limit, and refuses an oversized body unread when its length is declared. */
  public static String read(HttpServletRequest request) {
    return decode(bytes(request), request.getCharacterEncoding());
  }

  public static byte[] bytes(HttpServletRequest request) {
    return bytes(request, Limits.BODY_BYTES);
  }

  public static byte[] bytes(HttpServletRequest request, int limit) {
    if (request.getContentLengthLong() > limit) {
      throw tooLarge(limit);
    }
    long declared = request.getContentLengthLong();
    byte[] sent;
    try {
      sent =
          bounded(
              request, request.getInputStream(), declared < 0 ? limit + 1 : (int) declared, limit);
    } catch (IOException e) {
      throw new Refusal(Cause.MALFORMED_BODY, "The body broke off before its end");
    }
    return sent.length == 0 ? sent : inflated(request, sent, limit);
  }

  /** The limit holds both before and after inflating. */
  private static byte[] inflated(HttpServletRequest request, byte[] sent, int limit) {
    boolean hasGzipMark = sent.length > 1 && sent[0] == 0x1f && sent[1] == (byte) 0x8b;
    String encoding =
        hasGzipMark
            ? "gzip"
            : requireNonNullElse(request.getHeader("Content-Encoding"), "")
                .strip()
                .toLowerCase(Locale.ROOT);
    // No compressed body starts as JSON does, so there the header is wrong, and must cost no alarm.
    if (encoding.isEmpty() || encoding.equals("identity") || sent[0] == '{' || sent[0] == '[') {
      return sent;
    }
    if (!ENCODINGS.contains(encoding)) {
      throw Refusal.of(
          Cause.MALFORMED_BODY, "Content-Encoding", "must be gzip or deflate, or left out");
    }
    InputStream packed = new ByteArrayInputStream(sent);
    try (InputStream input =
        encoding.equals("deflate")
            ? new InflaterInputStream(packed)
            : new GZIPInputStream(packed)) {
      return bounded(request, input, limit + 1, limit);
    } catch (IOException e) {
      throw Refusal.of(
          Cause.MALFORMED_BODY, "Content-Encoding", "the body is not valid " + encoding);
    }
  }

  private static byte[] bounded(HttpServletRequest request, InputStream input, int most, int limit)
      throws IOException {
    byte[] bytes = input.readNBytes(Math.min(most, Limits.SMALL_BODY_BYTES + 1));
    if (bytes.length > Limits.SMALL_BODY_BYTES) {
      LargeBodies.admit(request, limit > Limits.BODY_BYTES);
      byte[] rest = input.readNBytes(most - bytes.length);
      bytes = ByteBuffer.allocate(bytes.length + rest.length).put(bytes).put(rest).array();
    }
    if (bytes.length > limit) {
      throw tooLarge(limit);
    }
    return bytes;
  }

  private static Refusal tooLarge(int limit) {
    return new Refusal(Cause.BODY_TOO_LARGE, "A body may have at most " + limit + " bytes");
  }

  public static Charset charset(byte[] bytes, @Nullable String declared) {
    return marked(bytes).orElseGet(() -> named(declared));
  }

  public static String decode(byte[] bytes, @Nullable String declared) {
    Charset charset = charset(bytes, declared);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(buffer).toString();
      return text.startsWith(MARK) ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new Refusal(
          Cause.MALFORMED_BODY,
          "The body is not valid "
              + charset
              + " at byte "
              + buffer.position()
              + "; send UTF-8, or name the charset in Content-Type");
    }
  }

  /**
   * For a body that must be understood as far as it can be. Bytes that are no text are replaced.
   */
  public static String decodeAnyhow(byte[] bytes, @Nullable String declared) {
    try {
      return decode(bytes, declared);
    } catch (Refusal notText) {
      return new String(bytes, marked(bytes).orElse(UTF_8)).replace(MARK, "");
    }
  }

  /** JSON starts with an ASCII character, so zero bytes there tell the width and the order. */
  private static Optional<Charset> marked(byte[] bytes) {
    if (bytes.length < 2 || (bytes[0] > 0 && bytes[1] != 0)) {
      return Optional.empty();
    }
    byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, 4));
    return UNICODE.stream()
        .filter(
            charset -> {
              byte[] mark = MARK.getBytes(charset);
              String first = new String(start, charset);
              return Arrays.equals(mark, Arrays.copyOf(start, mark.length))
                  || (!first.isEmpty() && first.charAt(0) > 0 && first.charAt(0) < 128);
            })
        .findFirst();
  }

  private static Charset named(@Nullable String declared) {
    try {
      return declared == null ? UTF_8 : Charset.forName(declared);
    } catch (IllegalArgumentException e) {
      throw Refusal.of(Cause.MALFORMED_BODY, "Content-Type", "names an unknown charset");
    }
  }
}
