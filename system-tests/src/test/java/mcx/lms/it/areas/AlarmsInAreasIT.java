package mcx.lms.it.areas;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.from;
import static mcx.lms.it.support.Requests.time;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.EventStream;
import mcx.lms.it.support.Force;
import mcx.lms.it.support.Ground;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Alarms from inside an area, whose fix does not become their device's latest position. */
@Tag("h2")
class AlarmsInAreasIT extends Deployed {

  private enum Flaw {
    LATE("measuredAt", time(0)),
    COARSE("measuredAt", time(601), "accuracyMetres", 2_000),
    DATED_AHEAD("measuredAt", Instant.now().plusSeconds(86_400)),
    DATED_BACK("measuredAt", Instant.parse("2006-01-01T00:00:00Z"));

    private final Object[] fields;

    Flaw(Object... fields) {
      this.fields = fields;
    }
  }

  private final Ground ground = new Ground();
  private final JsonNode depot = ground.circle(0, 500);

  /** The car is outside by its last good fix, and then raises an alarm in the middle. */
  private void raise(Flaw flaw) {
    car.send(from("handheld", false, ground.fix(10, 3_000)));
    car.send(from("handheld", true, with(ground.fix(11, 0), flaw.fields)));
  }

  private List<EventStream> listen() {
    return Stream.of(false, true)
        .map(only -> iccs.listen(users(car, van), "within", depot, "emergenciesOnly", only))
        .toList();
  }

  private void expectAlarm(EventStream stream, String triggeringEvent) {
    JsonNode entry = stream.awaitEntries(1).get(0);
    assertThat(Stream.of("mcServiceId", "emergency", "triggeringEvent").map(entry::get))
        .map(JsonNode::asText)
        .containsExactly(car.id(), "true", triggeringEvent);
  }

  @ParameterizedTest
  @EnumSource
  void itsUserIsInsideUntilItEndsWhateverOtherDevicesSay(Flaw flaw) {
    List<EventStream> streams = listen();
    raise(flaw);
    assertThat(each(streams.get(1).awaitEntries(1), "emergency")).containsOnly("true");
    EventStream all = streams.get(0);
    expectAlarm(all, "JOINED");

    car.send(from("vehicle", false, ground.fix(12, 3_000), ground.fix(13, 3_100)));
    iccs.api()
        .send(
            "PUT",
            all.path(),
            with(users(van, car), "intervalSeconds", 0, "within", ground.circle(0, 600)))
        .expect(200);
    van.send(ground.report(14, 0));
    Wait.until(() -> assertThat(all.fixes()).contains(14));
    assertThat(all.removed()).isEmpty();

    car.send(from("handheld", false, ground.fix(15, 3_000), ground.fix(16, 3_100)));
    all.awaitRemoved(car.id());
  }

  @ParameterizedTest
  @EnumSource
  void itsUserLeavesWhenItIsClosed(Flaw flaw) {
    force.grant(iccs, users(car), "HANDLE_EMERGENCIES");
    raise(flaw);
    EventStream stream = iccs.listen(users(car), "within", depot);
    expectAlarm(stream, "INITIAL");

    iccs.handle(iccs.emergencyOf(car), "closure", object()).expect(200);
    stream.awaitRemoved(car.id());
  }

  @ParameterizedTest
  @EnumSource
  void aLaterSubscriptionOrQueryFindsItsUserInside(Flaw flaw) {
    raise(flaw);
    listen().forEach(stream -> expectAlarm(stream, "INITIAL"));

    force.grant(iccs, Force.EVERYONE, "REQUEST");
    String area =
        admin
            .post(
                "/areas",
                with(depot, "name", "Depot", "organisation", car.id().replaceFirst(".*@", "")))
            .createdPath();
    for (String perDevice : List.of("false", "true")) {
      assertThat(
              iccs.api()
                  .get(
                      "/locations?perDevice="
                          + perDevice
                          + "&areaId="
                          + area.replace("/areas/", ""))
                  .items())
          .singleElement()
          .satisfies(one -> assertThat(one.get("emergency").asBoolean()).isTrue())
          .satisfies(one -> assertThat(one.findValue("latitude").asDouble()).isEqualTo(50));
    }
  }
}
