package mcx.lms.it.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.aliases;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.from;
import static mcx.lms.it.support.Requests.numbers;
import static mcx.lms.it.support.Requests.period;
import static mcx.lms.it.support.Requests.report;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import mcx.lms.it.support.Client;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.EventStream;
import mcx.lms.it.support.Ground;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Users with several devices, wrong clocks and fixes of every quality. */
@Tag("h2")
class DevicesIT extends Deployed {
  private static final JsonNode DEPOT =
      object(
          "areas",
          List.of(
              object(
                  "name",
                  "depot",
                  "circle",
                  object("latitude", 51.5, "longitude", -0.1278, "radiusMetres", 200))));

  private Member desk;

  @BeforeEach
  void manTheDesk() {
    desk = force.user("desk");
    force.grant(desk, users(car), "SUBSCRIBE", "REQUEST", "TRIGGER", "HISTORY");
  }

  private static JsonNode north(int number, double metres, double accuracy) {
    return fix(number, "latitude", 51.5 + metres / 111_258, "accuracyMetres", accuracy);
  }

  @Test
  void aSubscriptionCanStartWithEachDeviceThatIsInUse() {
    car.send(from("spare", false, north(0, 900, 5)));
    car.send(from("handheld", true, north(400, 0, 5)));
    car.send(from("vehicle", false, north(401, 700, 5)));

    List<JsonNode> entries = desk.listen(users(car), "initialPerDevice", true).awaitEntries(2);
    assertThat(each(entries, "ueLabel")).containsExactly("vehicle", "handheld");
    assertThat(each(entries, "outranked")).containsExactly("true", "");
    assertThat(each(entries, "emergencyActive")).containsExactly("true", "");
    assertThat(each(desk.listen(users(car)).awaitEntries(1), "ueLabel"))
        .containsExactly("handheld");
    desk.trySubscribe(users(car), "initialPerDevice", true, "within", new Ground().circle(0, 500))
        .blames("initialPerDevice");
  }

  @Test
  void eachDeviceHasItsOwnLatestLatenessAndSideOfAnArea() {
    EventStream live = desk.listen(users(car));
    EventStream trigger = desk.trigger(users(car), DEPOT);
    for (int second = 0; second < 180; second += 60) {
      car.send(from("car", false, north(1_000 + second, 0, 5)));
      car.send(from("handheld", false, north(second, 900, 5)));
    }
    car.send(from("handheld", false, north(180, 0, 5)));

    assertThat(each(live.awaitEntries(7), "late")).containsOnly("false");
    trigger.expectFixes(1_000, 0, 180);
    assertThat(each(trigger.entries(), "triggeringEvent"))
        .containsExactly("INITIAL", "INITIAL", "AREA_ENTER");
    assertThat(desk.latest(car.id()).get("ueLabel").asText()).isEqualTo("car");
    String query = "/locations?perDevice=true&mcServiceId=" + car.id();
    assertThat(each(desk.api().get(query).items(), "ueLabel")).containsExactly("car", "handheld");
    JsonNode first = iccs.api().get(query + "&limit=1").expect(200);
    assertThat(first.at("/items/0").has("ueLabel")).isFalse();
    assertThat(
            iccs.api()
                .get(query + "&cursor=" + first.get("next").asText())
                .items()
                .get(0)
                .at("/locations/0/altitudeMetres")
                .asInt())
        .isEqualTo(180);
  }

  @Test
  void devicesAreBoundedAndAForgottenOnesFixIsStillADuplicate() {
    desk.trigger(users(car), period(5));
    car.send(numbers(1, 20).stream().map(n -> from("d" + n, false, fix(100 - n))).toList());
    car.send(from("d21", false, fix(1)));
    assertThat(desk.api().get("/locations?perDevice=true&mcServiceId=" + car.id()).items())
        .hasSize(16);
    assertThat(
            car.send(numbers(1, 20).stream().map(n -> from("d" + n, false, fix(100 - n))).toList())
                .get("duplicates")
                .asInt())
        .isEqualTo(20);
  }

  @Test
  void aFixDatedAheadFreezesNothingAndHistoryKeepsItsTime() {
    EventStream live = desk.listen(users(car));
    EventStream trigger = desk.trigger(users(car), object("distanceMetres", 100));
    Instant ahead = Instant.now().plusSeconds(240).truncatedTo(ChronoUnit.MILLIS);
    JsonNode early = report(fix(1, "measuredAt", ahead));
    car.send(early);
    Wait.until(() -> assertThat(desk.latest(car.id()).get("ageSeconds").asInt()).isPositive());

    car.send(report(fix(2, "measuredAt", Instant.now(), "latitude", 51.51)));
    assertThat(car.send(early).get("duplicates").asInt()).isEqualTo(1);
    assertThat(each(live.awaitEntries(2), "late")).containsOnly("false");
    trigger.expectFixes(1, 2);
    assertThat(desk.latest(car.id()).at("/locations/0/altitudeMetres").asInt()).isEqualTo(2);
    assertThat(
            desk.api()
                .get("/history?mcServiceId=" + car.id())
                .items()
                .get(1)
                .at("/locations/0/measuredAt")
                .asText())
        .isEqualTo(ahead.toString());
  }

  @Test
  void aCoarseFixOfTheSameTimeIsNeitherAMoveNorTheLatest() {
    EventStream trigger = desk.trigger(users(car), object("distanceMetres", 100));
    car.send(report(north(1, 0, 5)));
    car.send(report(with(north(1, 1_500, 2_000), "altitudeMetres", 2)));
    assertThat(desk.latest(car.id()).at("/locations/0/accuracyMetres").asInt()).isEqualTo(5);
    car.send(report(north(30, 150, 5)));
    trigger.expectFixes(1, 30);
  }

  @Test
  void oneClearFixIsACrossingAndCoarseOnesUndoNothing() {
    EventStream trigger = desk.trigger(users(car), DEPOT);
    car.send(
        report(
            north(0, -900, 5),
            north(30, 0, 5),
            north(60, 240, 5),
            north(90, 0, 3_000),
            north(120, 245, 5),
            north(150, 0, 3_000)));
    trigger.expectFixes(0, 30, 120);
    assertThat(each(trigger.entries(), "triggeringEvent"))
        .containsExactly("INITIAL", "AREA_ENTER", "AREA_EXIT");
  }

  @Test
  void aRadioWhoseSideIsInDoubtIsAsked() {
    EventStream radio = car.configurations();
    EventStream trigger = desk.trigger(users(car), DEPOT);
    car.send(report(north(0, 0, 5)));
    car.send(with(report(north(100, 205, 5)), "triggeringEvent", "AREA_EXIT"));
    radio.awaitType("LOCATION_REQUEST");
    car.send(report(north(110, 300, 5)));
    trigger.expectFixes(0, 110);
  }

  @Test
  void aPutKeepsTheStateOfCriteriaThatStay() {
    JsonNode criteria = with(DEPOT, "periodSeconds", 600);
    EventStream trigger = desk.trigger(users(car), criteria);
    car.send(report(north(0, 0, 5)));
    desk.api()
        .send(
            "PUT",
            trigger.path(),
            with(users(car), "criteria", criteria, "expiresAt", Instant.now().plusSeconds(900)))
        .expect(200);
    car.send(report(north(30, 0, 5)));
    desk.api()
        .send(
            "PUT", trigger.path(), with(users(car), "criteria", with(criteria, "cellChange", true)))
        .expect(200);
    car.send(report(north(60, 0, 5), north(90, 900, 5)));
    trigger.expectFixes(0, 90);
    assertThat(each(trigger.entries(), "triggeringEvent")).containsExactly("PERIODIC", "AREA_EXIT");
  }

  @Test
  void aLateFixBelongsToTheAliasesOfItsOwnTimeButALateAlarmToThePresent() {
    car.send(report(fix(1, "measuredAt", Instant.now())));
    String lead = force.alias("lead", car);
    Instant whileHeld = Instant.now();
    EventStream ofAlias = iccs.listen(aliases(lead), "initial", false);
    EventStream ofBoth =
        iccs.listen(with(aliases(lead), "mcServiceIds", List.of(car.id())), "initial", false);
    car.send(report(fix(2, "measuredAt", Instant.now())));
    car.send(report(fix(3), fix(4, "measuredAt", whileHeld)));
    car.send(from(null, true, fix(5)));

    ofAlias.expectFixes(2, 4, 5);
    ofBoth.expectFixes(2, 3, 4, 5);
    assertThat(ofBoth.entries())
        .extracting(entry -> entry.get("functionalAliases").size())
        .containsExactly(1, 0, 1, 1);
  }

  @Test
  void aCompressedReportIsTakenAndItsLimitHoldsAfterInflating() throws IOException {
    Client packed = car.api().withHeader("Content-Encoding", "gzip");
    assertThat(
            packed
                .post("/reports", gzip(report(fix(1)).toString()))
                .expect(200)
                .get("accepted")
                .asInt())
        .isEqualTo(1);
    packed
        .post("/reports", gzip(" ".repeat(5_000_000) + report(fix(2))))
        .problem(413, "BODY_TOO_LARGE");
    packed.post("/reports", "not packed").blames("Content-Encoding");
    for (String wrong : List.of("gzip", "deflate", "UTF-8")) {
      car.api()
          .withHeader("Content-Encoding", wrong)
          .post("/reports", from(wrong, true, fix(2)))
          .expect(200);
    }
    assertThat(iccs.emergenciesOf(car)).hasSize(3);
    car.api().post("/reports", gzip(report(fix(3)).toString())).expect(200);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream packing = new GZIPOutputStream(bytes)) {
      packing.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
