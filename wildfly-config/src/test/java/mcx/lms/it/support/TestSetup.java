package mcx.lms.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Prepares the server that Arquillian starts: its database, ports, data folder and limits. */
public class TestSetup implements LauncherSessionListener {
  public static final int BACKLOG = 3_000;
  public static final int REPLAY = 3_000;
  public static final int SUBSCRIPTIONS_PER_REQUESTER = 60;

  private static Path data;
  private static int offset;

  @Override
  public void launcherSessionOpened(LauncherSession session) {
    if (data != null || System.getProperty("lms.test.database") == null) {
      return;
    }
    data = Places.scratch("arquillian");
    offset = Places.freePortOffset();
    Map<String, Object> settings = new TreeMap<>(Database.fresh());
    settings.put("jboss.server.base.dir", serverBase());
    settings.put("jboss.socket.binding.port-offset", offset);
    settings.put("lms.db.driver", Database.isPostgres() ? "postgresql" : "lms-h2");
    settings.put("lms.data.dir", data);
    settings.put("lms.console.level", "WARN");
    settings.put("lms.callback.allow", "127.0.0.1/32");
    settings.put("lms.backlog.locations", BACKLOG);
    settings.put("lms.replay.locations", REPLAY);
    settings.put("lms.subscriptions.per.requester", SUBSCRIPTIONS_PER_REQUESTER);
    // Every test runs against a server whose locale writes decimal commas, far from UTC.
    settings.put("user.language", "de");
    settings.put("user.country", "DE");
    settings.put("user.timezone", "Pacific/Auckland");
    StringJoiner arguments = new StringJoiner(" ").add("-Xmx1g").add("-XX:TieredStopAtLevel=1");
    settings.forEach((name, value) -> arguments.add("\"-D" + name + "=" + value + "\""));
    System.setProperty("lms.test.arguments", arguments.toString());
    System.setProperty("lms.test.management.port", String.valueOf(9990 + offset));
  }

  private static Path serverBase() {
    Path base = data.resolve("server");
    try (Stream<Path> files = Files.list(Places.serverHome().resolve("standalone/configuration"))) {
      Path configuration = Files.createDirectories(base.resolve("configuration"));
      for (Path file : files.toList()) {
        Files.copy(file, configuration.resolve(file.getFileName()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return base;
  }

  /** The server that Arquillian has started. */
  public static Site site() {
    return new Site(8080 + offset, data);
  }
}
