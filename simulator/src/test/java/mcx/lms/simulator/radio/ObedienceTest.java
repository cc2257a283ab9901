package mcx.lms.simulator.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import mcx.lms.simulator.client.Api;
import org.junit.jupiter.api.Test;

class ObedienceTest {
  private final Obedience radio = new Obedience();
  private int second;

  /** One fix a second, these many metres north. */
  private List<String> drive(double... metres) {
    return Arrays.stream(metres)
        .mapToObj(
            north -> new Fix(null, 50 + north / Fix.METRES_PER_DEGREE, 10, null, null, null, 5.0))
        .map(fix -> radio.reasonToReport(fix, Instant.ofEpochSecond(1_000 + second++)).orElse("-"))
        .toList();
  }

  private void hear(String json) {
    radio.hear(Api.parse(json.replace('\'', '"')));
  }

  @Test
  void itIsSilentUntilConfiguredOrAskedAndStopsWhenTold() {
    assertThat(drive(0, 500)).containsOnly("-");
    hear("{'type': 'LOCATION_REQUEST'}");
    assertThat(drive(0, 0)).containsExactly("ON_DEMAND", "-");
    hear("{'criteria': {'periodSeconds': 3, 'distanceMetres': 100}}");
    assertThat(drive(0, 50, 120, 120)).containsExactly("PERIODIC", "-", "DISTANCE", "PERIODIC");
    hear("{}");
    assertThat(drive(0, 500, 0, 500)).containsOnly("-");
  }

  @Test
  void itReportsCrossingsOnceClearOfTheEdge() {
    hear(
        "{'criteria': {'areas': [{'polygon': {'coordinates': [[[9.9, 50.001], [10.1, 50.001], [10, 50.1], [9.9, 50.001]]]}}]}}");
    assertThat(drive(0, 115, 200, 200, 0))
        .containsExactly("INITIAL", "-", "AREA_ENTER", "-", "AREA_EXIT");
  }
}
