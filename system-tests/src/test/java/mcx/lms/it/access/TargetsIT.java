package mcx.lms.it.access;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.list;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.texts;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.period;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.Member;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a caller is told of the directory, and of other requesters' triggers. */
@Tag("h2")
class TargetsIT extends Deployed {

  private List<String> offered(Member caller, String query) {
    return each(caller.api().get("/targets?" + query).items(), "id");
  }

  @Test
  void aCallerIsOfferedExactlyWhatItMaySubscribeTo() {
    String unit = force.id("unit");
    Member hidden = force.user("hidden", "organisation", unit, "sharesLocation", false);
    Member colleague = force.user("colleague", "organisation", unit, "name", "P\u00e9rez 100%");
    List<String> groups =
        List.of(
            force.group("traffic", car, hidden),
            force.group("mixed", van, colleague),
            force.group("apart", van));
    List<JsonNode> scopes =
        List.of(users(van, hidden), groups(groups.get(0)), object("organisations", List.of(unit)));
    for (Member caller : List.of(force.user("desk"), force.server("room"))) {
      assertThat(offered(caller, "")).isEmpty();
      for (JsonNode scope : scopes) {
        force.grant(caller, scope, "SUBSCRIBE");
        JsonNode accepted =
            caller
                .trySubscribe(with(users(car, van, hidden, colleague), "groupIds", groups))
                .expect(201);
        assertThat(offered(caller, ""))
            .containsExactlyInAnyOrderElementsOf(
                Stream.of("mcServiceIds", "groupIds")
                    .flatMap(field -> texts(accepted.get(field)).stream())
                    .toList());
        force.revoke(caller);
      }
    }
    String domain = "search=" + unit.substring("sip:unit".length());
    assertThat(offered(iccs, "search=p%C3%A9rez+100%25&id=" + colleague.id() + "&id=" + car.id()))
        .containsExactly(colleague.id());
    JsonNode first = iccs.api().get("/targets?limit=3&" + domain).expect(200);
    assertThat(each(list(first.get("items")), "kind")).containsExactly("GROUP", "GROUP", "GROUP");
    assertThat(offered(iccs, domain + "&cursor=" + first.get("next").asText())).hasSize(5);
  }

  @Test
  void onlyWhoeverMayCancelOthersTriggersLearnsWhoseTheyAre() {
    force.grant(van, users(car), "TRIGGER");
    force.grant(iccs, users(car), "TRIGGER", "CANCEL_OTHERS_TRIGGERS");
    van.trigger(users(car), period(5));
    iccs.trigger(users(car), period(9));
    String path = "/configurations?mcServiceId=" + car.id();
    JsonNode told = van.api().get(path).expect(200);
    assertThat(told.get("configuration")).isEqualTo(car.configuration());
    assertThat(each(list(told.get("triggers")), "requesterId")).containsExactly(van.id(), "");
    assertThat(each(list(iccs.api().get(path).expect(200).get("triggers")), "requesterId"))
        .containsExactly(van.id(), iccs.id());
    car.api().get(path).expect(403);
  }

  @Test
  void membersAreFoundOnlyThroughAGroupThatTheCallerMayName() {
    Member desk = force.user("desk");
    String query =
        "/targets?memberOf="
            + force.group("covert", car, van, force.user("hidden", "sharesLocation", false));
    force.grant(desk, users(car), "SUBSCRIBE");
    assertThat(desk.api().get(query).items()).isEmpty();
    force.grant(desk, groups(force.id("covert")), "SUBSCRIBE");
    assertThat(each(desk.api().get(query).items(), "id")).containsExactly(car.id(), van.id());
  }

  @Test
  void aLongNameIsFoundAsAPhrase() {
    String name = "Caf\u00e9 a b c d e f, g h i j k";
    Member desk = force.user("desk");
    force.add(
        "users",
        object("mcpttId", car.id(), "name", name),
        object("mcpttId", van.id(), "name", name.replace("\u00e9", "e")));
    force.grant(desk, users(car, van), "SUBSCRIBE");
    assertThat(offered(desk, "search=cafe+a+b+c+d+e+f,+g+h+i+j+k"))
        .containsExactly(car.id(), van.id());
    assertThat(offered(desk, "search=cafe+b+a+c+d+e+f,+g+h+i+j+k")).isEmpty();
  }

  @Test
  void theShortestNameCanComeFirstAndOneKindAlone() {
    Member desk = force.user("desk");
    force.add(
        "users",
        object("mcpttId", car.id(), "name", "Unit 12"),
        object("mcpttId", van.id(), "name", "Unit 1"));
    force.grant(desk, groups(force.group("unit1", car, van)), "SUBSCRIBE");
    assertThat(
            each(
                desk.api().get("/targets?search=unit+1&kind=user&shortestFirst=true").items(),
                "id"))
        .containsExactly(van.id(), car.id());
  }
}
