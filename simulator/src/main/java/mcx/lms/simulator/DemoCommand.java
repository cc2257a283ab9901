package mcx.lms.simulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import mcx.lms.simulator.client.Api;
import mcx.lms.simulator.demo.BrokenReceiver;
import mcx.lms.simulator.demo.Shift;
import mcx.lms.simulator.demo.Town;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A town's police on a fresh server, for looking at on the map. */
@Command(
    name = "demo",
    description =
        "Adds a made-up town's police, and drives them until stopped. Needs the administrator's key.")
final class DemoCommand implements Callable<Integer> {

  @Mixin private ServerOptions server;

  @Option(names = "--units", defaultValue = "24", description = "How many patrols there are.")
  private int units;

  @Option(
      names = "--backdrop",
      description = "Where to write the town as GeoJSON: the server's LMS_MAP_BACKDROP.")
  private @Nullable Path backdrop;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ServerOptions.requireWithin("--units", units, 6, 5_000);
    Town town = new Town();
    if (backdrop != null) {
      Files.writeString(backdrop, town.toGeoJson().toString());
    }
    Api admin = server.api();
    try (BrokenReceiver receiver = new BrokenReceiver()) {
      Shift shift = new Shift(admin, town, units, receiver);
      System.out.printf(
          "%n    The demo is running. Open %s/ and sign in.%n%n    The dispatcher's key, for the map:  %s%n    The administrator's key:            %s%n%n    Ctrl-C stops it.%n%n",
          admin.server(), shift.dispatcherKey(), admin.key());
      while (!Thread.currentThread().isInterrupted()) {
        shift.tick(Instant.now());
        TimeUnit.MILLISECONDS.sleep(1_000 - System.currentTimeMillis() % 1_000);
      }
    }
    return 0;
  }
}
