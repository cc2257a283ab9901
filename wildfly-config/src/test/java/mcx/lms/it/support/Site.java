package mcx.lms.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A running server: its port and its data folder. */
public record Site(int port, Path data) {

  public String root() {
    return "http://127.0.0.1:" + port;
  }

  public Client as(String key) {
    return new Client(root() + "/api/v1", key, Map.of());
  }

  public Client administrator() {
    return as(read(data.resolve("admin.key")).strip());
  }

  public String log() {
    return read(data.resolve("server/log/server.log"));
  }

  static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
