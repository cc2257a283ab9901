package mcx.lms.it.page;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.groups;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcx.lms.it.support.Commands;
import mcx.lms.it.support.EventStream;
import mcx.lms.it.support.Inbox;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Places;
import mcx.lms.it.support.Site;
import mcx.lms.it.support.Wait;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The script behind {@code mvn -Pdemo}. */
@Tag("slow")
class DemoIT {

  @Test
  void itPrintsAKeyThatShowsAMovingTownAndLeavesNothingBehind() throws Exception {
    Path folder = Places.scratch("demo");
    Path output = folder.resolve("output.txt");
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    int offset = Places.freePortOffset();
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh",
                Places.project().resolve("wildfly-config/src/main/bin/run-demo").toString(),
                Places.serverHome().resolve("bin/lms").toString(),
                Places.project().resolve("simulator/target/lms-simulator.jar").toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "LMS_PORT_OFFSET",
                String.valueOf(offset),
                "TMPDIR",
                temporary.toString(),
                "LMS_DB_URL",
                "not to be used",
                "LMS_MAP_TILE_URL",
                "http://127.0.0.1:9/{z}/{x}/{y}.png",
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                Commands.QUICK_JVM));
    Process demo = builder.start();
    try {
      Awaitility.await()
          .atMost(Duration.ofMinutes(3))
          .until(() -> Files.readString(output).contains("Ctrl-C") || !demo.isAlive());
      Matcher key = Pattern.compile("for the map: +(\\S+)").matcher(Files.readString(output));
      assertThat(key.find()).as(Files.readString(output)).isTrue();
      Site site = new Site(8080 + offset, folder);
      Member dispatcher = new Member(null, null, site.as(key.group(1)));
      assertThat(dispatcher.api().get("/map/backdrop").expect(200).get("features"))
          .hasSizeGreaterThan(100);
      assertThat(site.client("", null).get("/").header("Content-Security-Policy"))
          .endsWith("img-src 'self' data: http://127.0.0.1:9");
      assertThat(dispatcher.api().get("/triggers").items().get(0).at("/criteria/areas")).hasSize(1);
      EventStream stream =
          dispatcher.listen(
              with(
                  groups("sip:all-units@demo.example"),
                  "functionalAliases",
                  List.of("sip:pursuit-lead@demo.example")));
      Wait.until(() -> assertThat(each(stream.entries(), "emergency")).contains("true"));
      assertThat(
              stream.entries().stream()
                  .filter(entry -> !entry.get("functionalAliases").isEmpty())
                  .map(entry -> entry.get("mcServiceId"))
                  .distinct())
          .hasSizeGreaterThan(1);
      assertThat(stream.locations().stream().map(location -> location.get("longitude")).distinct())
          .hasSizeGreaterThan(24);
      expectSomethingForEachJob(dispatcher);
    } finally {
      Inbox.closeAll();
      demo.destroy();
      demo.onExit().orTimeout(1, TimeUnit.MINUTES).join();
    }
    assertThat(temporary).isEmptyDirectory();
  }

  private static void expectSomethingForEachJob(Member dispatcher) {
    assertThat(each(dispatcher.api().get("/targets?kind=USER").items(), "unitKind"))
        .contains("car", "dog", "ambulance");
    assertThat(
            each(
                dispatcher
                    .api()
                    .get("/locations?perDevice=true&mcServiceId=sip:unit6@demo.example")
                    .items(),
                "ueLabel"))
        .containsExactlyInAnyOrder("vehicle", "handheld");
    Wait.until(
        () ->
            assertThat(each(dispatcher.api().get("/trigger-events").items(), "event"))
                .contains("SILENT")
                .containsAnyOf("ENTER", "EXIT"));
    assertThat(dispatcher.api().get("/subscriptions").items())
        .anyMatch(one -> one.at("/delivery/consecutiveFailures").asInt() > 0);
  }
}
