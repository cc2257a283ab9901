package mcx.lms.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import mcx.lms.simulator.client.Api;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "listen",
    description =
        "Subscribes, and prints each notification as a line of JSON until it is stopped. Needs a key with SUBSCRIBE.")
final class ListenCommand implements Callable<Integer> {
  @Mixin private ServerOptions options;

  @Option(names = "--user", description = "An MC service id. Repeatable.")
  private List<String> users = new ArrayList<>();

  @Option(names = "--group", description = "A group id. Repeatable.")
  private List<String> groups = new ArrayList<>();

  @Option(names = "--alias", description = "A functional alias. Repeatable.")
  private List<String> aliases = new ArrayList<>();

  @Option(
      names = "--interval",
      defaultValue = "0",
      description = "Seconds between notifications; 0 for every report.")
  private int interval;

  @Option(
      names = "--subscription",
      description = "Read this existing subscription instead, and leave it in place.")
  private @Nullable UUID existing;

  private final AtomicLong sequence = new AtomicLong();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Api api = options.api();
    String path = existing == null ? subscribe(api) : "/subscriptions/" + existing;
    api.send("GET", path, null);
    while (true) {
      int status =
          api.events(path + "/events", sequence.get(), this::print)
              .exceptionally(failure -> 0)
              .join();
      if (status == 204 || status / 100 == 4) {
        System.err.println("The stream is over (" + status + ")");
        return status == 204 || status == 404 ? 0 : 1;
      }
      TimeUnit.SECONDS.sleep(1);
    }
  }

  private String subscribe(Api api) {
    JsonNode answer =
        api.post(
            "/subscriptions",
            Api.object(
                "mcServiceIds",
                users,
                "groupIds",
                groups,
                "functionalAliases",
                aliases,
                "intervalSeconds",
                interval));
    String path = "/subscriptions/" + answer.path("id").asText();
    System.err.println(
        answer.path("status").asText() + " " + path + ", rejected: " + answer.path("rejected"));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(api, path)));
    return path;
  }

  private static void cancel(Api api, String path) {
    try {
      api.send("DELETE", path, null);
    } catch (Api.Failure failure) {
      System.err.println(failure.getMessage());
    }
  }

  private void print(JsonNode notification) {
    sequence.set(notification.path("sequence").asLong());
    System.out.println(notification);
  }
}
