package mcx.lms.simulator.radio;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads a GPX or NMEA file, whichever it holds. */
public final class TrackFile {
  private static final long MAX_BYTES = 256L * 1024 * 1024;

  private TrackFile() {}

  public static List<Fix> read(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new IllegalArgumentException(file + " is larger than 256 MiB");
    }
    List<Fix> fixes = read(Files.readAllBytes(file));
    if (fixes.isEmpty()) {
      throw new IllegalArgumentException(
          file + " holds no GPX point and no valid NMEA RMC or GGA sentence");
    }
    return fixes;
  }

  /** All that is read from either format is ASCII, so only the width of a character matters. */
  static List<Fix> read(byte[] bytes) {
    String text = new String(bytes, charset(bytes));
    int markup = text.indexOf('<');
    return markup >= 0 && text.contains("gpx") ? Gpx.read(text.substring(markup)) : Nmea.read(text);
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.ISO_8859_1;
    }
    if (bytes[0] == (byte) 0xff || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes[0] == (byte) 0xfe || bytes[0] == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.ISO_8859_1;
  }
}
