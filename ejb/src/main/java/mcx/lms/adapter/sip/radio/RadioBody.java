package mcx.lms.adapter.sip.radio;

import gov.nist.javax.sip.message.SIPRequest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import mcx.lms.adapter.sip.message.SipBodies;
import mcx.lms.platform.settings.Limits;
import org.w3c.dom.Element;

/** The body of a radio's MESSAGE, inflated if its first bytes show that it is compressed. */
final class RadioBody {
  private static final int GZIP_MARK = 0x1f8b;

  private final SIPRequest request;
  private final byte[] bytes;

  RadioBody(SIPRequest request) {
    byte[] sent = request.getRawContent();
    this.request = request;
    this.bytes = sent == null ? new byte[0] : inflated(sent);
  }

  /**
   * It stops just past the limit. Of a damaged body it gives the start, which may show an alarm.
   */
  private static byte[] inflated(byte[] sent) {
    int mark = sent.length < 2 ? 0 : (sent[0] & 0xff) << 8 | (sent[1] & 0xff);
    boolean zlib = mark >> 8 == 0x78 && mark % 31 == 0;
    if (mark != GZIP_MARK && !zlib) {
      return sent;
    }
    InputStream packed = new ByteArrayInputStream(sent);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (InputStream input = zlib ? new InflaterInputStream(packed) : new GZIPInputStream(packed)) {
      byte[] some = new byte[512];
      for (int count = 0;
          count >= 0 && plain.size() <= Limits.SIP_REPORT_BYTES;
          count = input.read(some)) {
        plain.write(some, 0, count);
      }
    } catch (IOException damaged) {
      return plain.toByteArray();
    }
    return plain.toByteArray();
  }

  boolean isTooLarge() {
    return bytes.length > Limits.SIP_REPORT_BYTES;
  }

  /** Its ASCII, to be searched even if it is no XML. Zero bytes are those of UTF-16. */
  String text() {
    return new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  Optional<Element> xml(Pattern mediaType) {
    return bytes.length == 0
        ? Optional.empty()
        : SipBodies.part(request, bytes, mediaType).map(SipBodies::xml);
  }
}
