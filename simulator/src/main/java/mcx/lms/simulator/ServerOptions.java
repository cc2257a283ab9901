package mcx.lms.simulator;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import mcx.lms.simulator.client.Api;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the server is, and the key to use. A key is never an argument, which others could see. */
final class ServerOptions {
  @Option(
      names = "--server",
      defaultValue = "http://127.0.0.1:8080",
      description = "The server's address.")
  private URI server;

  @Option(
      names = "--key-file",
      description = "A file that holds the key. Otherwise, the variable LMS_KEY holds it.")
  private @Nullable Path keyFile;

  Api api() throws IOException {
    String key = keyFile == null ? System.getenv("LMS_KEY") : Files.readString(keyFile);
    if (key == null || key.isBlank()) {
      throw new IllegalArgumentException("Give a key with --key-file or LMS_KEY");
    }
    if (server.getHost() == null) {
      throw new IllegalArgumentException("--server must look like http://127.0.0.1:8080");
    }
    return new Api(server, key.strip());
  }

  static void requireWithin(String option, double value, int min, int max) {
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(option + " must be from " + min + " to " + max);
    }
  }
}
