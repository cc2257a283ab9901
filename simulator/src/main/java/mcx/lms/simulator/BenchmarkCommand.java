package mcx.lms.simulator;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import mcx.lms.simulator.benchmark.Benchmark;
import mcx.lms.simulator.benchmark.Stage;
import mcx.lms.simulator.client.Api;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "benchmark",
    description =
        "Measures a server on this machine. It leaves users and history behind, so use throwaway data. Needs the administrator's key. Exits with 1 if a position is lost, duplicated or out of order.")
final class BenchmarkCommand implements Callable<Integer> {
  @Mixin private ServerOptions options;

  @Option(names = "--radios", defaultValue = "10000", description = "How many.")
  private int radios;

  @Option(names = "--seconds", defaultValue = "60", description = "The length of the longest runs.")
  private int seconds;

  @Parameters(
      paramLabel = "SCENARIO",
      description = "By default, all of: ${COMPLETION-CANDIDATES}.")
  private List<Benchmark.Scenario> scenarios = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    ServerOptions.requireWithin("--radios", radios, 200, 1_000_000);
    ServerOptions.requireWithin("--seconds", seconds, 1, 1_200);
    Api admin = options.api();
    if (!"http".equals(admin.server().getScheme())
        || !InetAddress.getByName(admin.server().getHost()).isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "The benchmark's receivers are on loopback, so --server must be an http address there");
    }
    Benchmark benchmark =
        new Benchmark(
            new Stage(admin, radios, System.out), Duration.ofSeconds(seconds), System.out);
    for (Benchmark.Scenario scenario :
        scenarios.isEmpty() ? List.of(Benchmark.Scenario.values()) : scenarios) {
      System.out.println("-- " + scenario);
      benchmark.run(scenario);
    }
    return benchmark.isFaultless() ? 0 : 1;
  }
}
