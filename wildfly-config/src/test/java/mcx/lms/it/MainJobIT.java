package mcx.lms.it;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.numbers;
import static mcx.lms.it.support.Requests.report;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.Places;
import mcx.lms.it.support.Receiver;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The whole job: subscribe, report a drive, be notified, cancel. */
class MainJobIT extends Deployed {

  @Test
  void aRecordedDriveArrivesWholeAndInOrderUntilCancelled() throws Exception {
    List<JsonNode> drive = endingNow(Places.track("munich-drive-1hz.gpx"));
    assertThat(drive).hasSize(1_194);
    follow(drive);
  }

  @Test
  void aGeneratedDriveArrivesWholeAndInOrderUntilCancelled() {
    follow(numbers(1, 100).stream().map(n -> fix(n, "latitude", 48 + n / 1024.0 + 1e-7)).toList());
  }

  private void follow(List<JsonNode> drive) {
    String traffic = force.group("traffic", car);
    Receiver live = new Receiver();
    Receiver periodic = new Receiver();
    iccs.subscribe(live, groups(traffic));
    iccs.subscribe(periodic, groups(traffic), "intervalSeconds", 2);

    drive.forEach(fix -> assertThat(car.send(report(fix)).get("accepted").asInt()).isEqualTo(1));

    live.awaitEntries(drive.size());
    assertThat(live.locations()).isEqualTo(drive);
    live.expectNoHoles();
    JsonNode last = drive.get(drive.size() - 1);
    Wait.until(() -> assertThat(periodic.locations()).endsWith(last, last));
    assertThat(each(periodic.entries(), "triggeringEvent")).containsOnly("INTERVAL");

    assertThat(iccs.cancel(groups(traffic)).get("status").asText()).isEqualTo("CANCELLED");
    int calls = live.calls().size() + periodic.calls().size();
    car.send(report(fix(0, "measuredAt", Instant.now())));
    Wait.stays(
        Duration.ofSeconds(3),
        () -> assertThat(live.calls().size() + periodic.calls().size()).isEqualTo(calls));
  }

  private static List<JsonNode> endingNow(Path gpx) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(gpx.toFile())
            .getElementsByTagName("trkpt");
    List<Element> points =
        IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
    Duration shift =
        Duration.between(
            timeOf(points.get(points.size() - 1)), Instant.now().truncatedTo(ChronoUnit.SECONDS));
    return points.stream()
        .<JsonNode>map(
            point ->
                object(
                    "measuredAt", timeOf(point).plus(shift),
                    "latitude", Double.valueOf(point.getAttribute("lat")),
                    "longitude", Double.valueOf(point.getAttribute("lon"))))
        .toList();
  }

  private static Instant timeOf(Element point) {
    return Instant.parse(point.getElementsByTagName("time").item(0).getTextContent());
  }
}
