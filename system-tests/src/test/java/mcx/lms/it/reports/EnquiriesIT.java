package mcx.lms.it.reports;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.texts;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.report;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mcx.lms.it.support.Answer;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.EventStream;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("h2")
class EnquiriesIT extends Deployed {

  private CompletableFuture<Answer> ask(JsonNode targets, Object... fields) {
    return CompletableFuture.supplyAsync(
        () -> iccs.api().post("/location-requests", with(targets, fields)),
        task -> new Thread(task).start());
  }

  @Test
  void onlyRadiosWithAnOldFixAreAskedAndTheAnswerComesWhenTheyReport() {
    car.report(1);
    van.send(report(fix(2, "measuredAt", Instant.now())));
    EventStream ofCar = car.configurations();
    EventStream ofVan = van.configurations();

    CompletableFuture<Answer> answer =
        ask(users(car, van), "maxAgeSeconds", 600, "waitSeconds", 60);
    ofCar.awaitType("LOCATION_REQUEST");
    assertThat(answer).isNotDone();
    car.send(report(fix(3, "measuredAt", Instant.now())));

    assertThat(
            answer.join().items().stream()
                .map(item -> item.at("/locations/0/altitudeMetres").asInt()))
        .containsExactly(3, 2);
    assertThat(answer.join().expect(200).get("unanswered")).isEmpty();
    assertThat(ofVan.notifications()).containsExactly(object());
  }

  @Test
  void silentRadiosAreListedAndTheirOldLocationKeepsItsAge() {
    car.report(1);
    JsonNode answer = ask(users(car, van), "waitSeconds", 1).join().expect(200);
    assertThat(texts(answer.get("unanswered"))).containsExactly(car.id(), van.id());
    assertThat(answer.at("/items/0/ageSeconds").asLong()).isGreaterThan(7_000);
  }

  @Test
  void aRightRevokedDuringTheWaitGivesNoLocation() {
    EventStream ofCar = car.configurations();
    CompletableFuture<Answer> answer = ask(users(car), "waitSeconds", 60);
    ofCar.awaitType("LOCATION_REQUEST");
    force.revoke(iccs);
    car.report(1);
    answer.join().problem(403, "NOT_AUTHORISED");
  }

  /** If each held a thread, the server's 256 would be used up and the report could not get in. */
  @Test
  @Tag("postgresql-only")
  void waitingRequestsHoldNoThreads() {
    List<String> units = force.users(1);
    String group = force.group("all");
    force.affiliate(group, units);
    List<CompletableFuture<Answer>> answers =
        Stream.generate(() -> ask(groups(group), "waitSeconds", 55, "maxAgeSeconds", 600))
            .limit(300)
            .toList();
    Member unit = force.keyFor(units.get(0));
    unit.configurations().awaitType("LOCATION_REQUEST");
    Wait.stays(
        Duration.ofSeconds(3), () -> assertThat(answers).noneMatch(CompletableFuture::isDone));

    unit.send(report(fix(1, "measuredAt", Instant.now())));

    answers.forEach(answer -> assertThat(answer.join().expect(200).get("unanswered")).isEmpty());
  }

  @Test
  void aRequestIsCheckedBeforeAnyRadioIsAsked() {
    ask(users(car), "waitSeconds", 61).join().blames("waitSeconds");
    ask(users(car), "maxAge", 5).join().blames("maxAge");
    van.api().post("/location-requests", users(car)).problem(403, "NOT_AUTHORISED");
  }

  @Test
  void aCircleNarrowsTheAnswerNearestFirstEvenAcrossLongitude180() {
    Member bike = force.user("bike");
    String all = force.group("all", car, van, bike);
    car.send(report(fix(1, "latitude", 0.0, "longitude", 179.99)));
    van.send(report(fix(1, "latitude", 0.0, "longitude", -179.9995)));
    bike.send(report(fix(1, "latitude", 0.0, "longitude", 179.9)));
    String query = "/locations?groupId=" + all + "&latitude=0&longitude=179,9995";

    List<JsonNode> items = iccs.api().get(query + "&radiusMetres=2000").items();

    assertThat(each(items, "mcServiceId")).containsExactly(van.id(), car.id());
    assertThat(each(items, "distanceMetres")).containsExactly("111.3", "1057.5");
    String next =
        iccs.api().get(query + "&radiusMetres=2000&limit=1").expect(200).get("next").asText();
    assertThat(
            each(
                iccs.api().get(query + "&radiusMetres=2000&cursor=" + next).items(), "mcServiceId"))
        .containsExactly(car.id());
    iccs.api().get(query).blames("radiusMetres");
  }

  @Test
  void aCircleAloneFindsEveryoneThereWhomTheCallerMaySeeNearestFirst() {
    Member desk = force.user("desk");
    Member stranger = force.user("stranger");
    force.grant(desk, users(car, van), "REQUEST");
    car.send(report(fix(1, "latitude", -16, "longitude", 179.99)));
    van.send(report(fix(1, "latitude", -16, "longitude", -179.999)));
    stranger.send(report(fix(1, "latitude", -16, "longitude", 179.999)));
    String query = "/locations?latitude=-16&longitude=179.999&radiusMetres=";
    for (String radius : List.of("2000", "20000000")) {
      assertThat(each(desk.api().get(query + radius).items(), "mcServiceId"))
          .containsExactly(van.id(), car.id());
    }
    assertThat(each(desk.api().get(query + 500).items(), "mcServiceId")).containsExactly(van.id());
    stranger.api().get(query + 500).expect(403);
  }
}
