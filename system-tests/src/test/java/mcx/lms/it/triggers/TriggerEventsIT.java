package mcx.lms.it.triggers;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.list;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.report;
import static mcx.lms.it.support.Requests.time;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.Force;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Receiver;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The list of all of an owner's crossings and silences. */
@Tag("h2")
class TriggerEventsIT extends Deployed {
  private static final JsonNode BANK =
      object(
          "areas",
          List.of(
              object(
                  "name",
                  "Bank",
                  "circle",
                  object("latitude", 51.5, "longitude", 0.1, "radiusMetres", 100))));

  private int fixes;

  @BeforeEach
  void mayTrigger() {
    force.grant(iccs, Force.EVERYONE, "TRIGGER");
  }

  private void leaveTheBank(Member unit) {
    Stream.of(0.1, 0.11, 0.11)
        .forEach(
            longitude ->
                unit.send(
                    report(
                        fix(
                            ++fixes,
                            "latitude",
                            51.5,
                            "longitude",
                            longitude,
                            "accuracyMetres",
                            3))));
  }

  private List<JsonNode> events() {
    return iccs.api().get("/trigger-events").items();
  }

  @Test
  void aTriggerWithAWebhookIsListedTooLastFirstAndOnlyToItsOwner() {
    iccs.tryTrigger(
            users(car), with(BANK, "silenceSeconds", 2), "callbackUrl", new Receiver().url())
        .expect(201);
    leaveTheBank(car);
    Wait.until(() -> assertThat(each(events(), "event")).startsWith("SILENT").contains("EXIT"));
    car.report(++fixes);
    assertThat(each(events(), "event")).containsSubsequence("RESUMED", "SILENT", "EXIT");
    assertThat(events())
        .filteredOn(event -> event.has("area"))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.get("area").asText()).isEqualTo("Bank");
              assertThat(Instant.parse(event.get("happenedAt").asText()))
                  .isBetween(time(2), time(3));
            });
    assertThat(force.server("other", "TRIGGER").api().get("/trigger-events").items()).isEmpty();
  }

  @Test
  void aServerReadsOnlyTheTriggersThatItSetForAUserAndIsAuditedOnce() {
    Member desk = force.user("desk");
    force.grant(desk, Force.EVERYONE, "TRIGGER");
    desk.tryTrigger(users(car), BANK).expect(201);
    iccs.tryTrigger(users(van), BANK, "requesterId", desk.id()).expect(201);
    leaveTheBank(car);
    leaveTheBank(van);

    assertThat(each(desk.api().get("/trigger-events").items(), "mcServiceId"))
        .containsExactlyInAnyOrder(car.id(), van.id());
    for (int poll = 0; poll < 2; poll++) {
      assertThat(
              each(
                  iccs.api().get("/trigger-events?requesterId=" + desk.id()).items(),
                  "mcServiceId"))
          .containsExactly(van.id());
    }
    assertThat(each(admin.get("/audit?action=READ_LOCATIONS&subject=" + van.id()).items(), "actor"))
        .containsExactlyInAnyOrder(desk.id(), iccs.id());
  }

  @Test
  void pagesAndTimesLeaveNothingOut() {
    IntStream.range(0, 3).forEach(any -> iccs.tryTrigger(users(car), BANK).expect(201));
    leaveTheBank(car);
    JsonNode first = iccs.api().get("/trigger-events?limit=2").expect(200);
    List<JsonNode> paged = new ArrayList<>(list(first.get("items")));
    paged.addAll(
        iccs.api().get("/trigger-events?limit=2&cursor=" + first.get("next").asText()).items());
    assertThat(paged).hasSize(3).isEqualTo(events());
    assertThat(
            iccs.api().get("/trigger-events?from=" + paged.get(2).get("toldAt").asText()).items())
        .hasSize(3);
    assertThat(iccs.api().get("/trigger-events?from=" + Instant.now().plusSeconds(60)).items())
        .isEmpty();
  }

  @Test
  void whatIsCancelledOrRevokedIsListedNoMoreButWhatExpiresIs() {
    String both = iccs.tryTrigger(users(car, van), BANK).createdPath();
    leaveTheBank(car);
    leaveTheBank(van);
    iccs.api().post("/triggers/cancel", users(car)).expect(200);
    assertThat(each(events(), "mcServiceId")).containsExactly(van.id());
    iccs.api().delete(both).expect(200);
    assertThat(events()).isEmpty();

    String brief = iccs.tryTrigger(users(car), BANK).createdPath();
    leaveTheBank(car);
    iccs.api()
        .send(
            "PUT",
            brief,
            with(users(car), "criteria", BANK, "expiresAt", Instant.now().plusSeconds(1)))
        .expect(200);
    Wait.until(() -> assertThat(car.configuration()).isEmpty());
    assertThat(events()).hasSize(1);
    force.revoke(iccs);
    assertThat(events()).isEmpty();
  }
}
