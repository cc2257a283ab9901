package mcx.lms.it.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.list;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.from;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import mcx.lms.it.support.Answer;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.EventStream;
import mcx.lms.it.support.Force;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searching and counting the administrator's lists, and a user's profile. */
@Tag("h2")
class DirectoryListsIT extends Deployed {
  private JsonNode search(String list, String words, String rest) {
    String domain = force.id("").substring("sip:".length());
    return admin
        .get(list + "?search=" + URLEncoder.encode(words + " " + domain, UTF_8) + rest)
        .expect(200);
  }

  private int total(String list, String words) {
    return search(list, words, "").get("total").asInt();
  }

  @Test
  void everyWordMustMatchInAnyOrderAndCaseAndNoneIsAPattern() {
    force.user("a", "name", "\u0141ukasz O'Neil", "organisation", "North", "kind", "Dog");
    force.user("b", "name", "100% Neil");
    assertThat(
            Stream.of("neil", "NEIL north", "dog \u0141ukasz", "o'n", "%", "_", "\\", "neil south")
                .map(words -> total("/users", words)))
        .containsExactly(2, 1, 1, 1, 1, 0, 0, 0);
    assertThat(search("/targets", "neil \u0141ukasz", "").at("/items/0/unitKind").asText())
        .isEqualTo("Dog");
    admin.get("/users?search=a+b+c+d+e+f+g+h+i+j+k").blames("search");
  }

  @ParameterizedTest
  @CsvSource({
    "M\u00fcller, muller",
    "Muller, M\u00dcLLER",
    "Stra\u00dfe \u00c6r\u00f8 \u0152uvre, strasse aero oeuvre",
    "Strasse, stra\u00dfe",
    "O\u2019Brien, o'brien",
    "D'Arcy, d\u2019arcy",
    "Jos\u00e9 \u00d1\u00fa\u00f1ez, 'nunez, jose'",
    "\u6771\u4eac\uff11, \u6771\u4eac1",
    "\u0645\u064f\u062d\u064e\u0645\u0651\u064e\u062f, \u0645\u062d\u0645\u062f",
    "Mu\u0308ller, m\u00fcller",
    "M\u00fcller, mu\u0308ller",
    "\u0141ukasz S\u00f8ren, soren lukasz",
    "\u0130PEK Y\u0131ld\u0131z, ipek YILDIZ",
    "\u039d\u03af\u03ba\u03bf\u03c2, \u039d\u0399\u039a\u039f\u03a3",
    "\u0401\u043b\u043a\u0430, \u0435\u043b\u043a\u0430",
    "\u09b0\u09be\u09df, \u09b0\u09be\u09df",
    "\uae40\ud83d\ude93 \u00e9, \uae40\ud83d\ude93",
    "\u00e9(a|b)*[^x]\\1.$, E(A|B)*[^X]\\1.$"
  })
  void aNameIsFoundWithOrWithoutItsAccents(String name, String sought) {
    force.user("a", "name", name);
    force.user("b", "name", "M\u00f6ller \u00e9a");

    assertThat(total("/users", sought)).isEqualTo(1);
    assertThat(search("/targets", sought, "").findValuesAsText("name")).containsExactly(name);
  }

  @Test
  void theLongestSearchIsAnswered() {
    force.user("a", "name", "\u00e4".repeat(180));

    assertThat(total("/users", "\u00e1".repeat(180))).isEqualTo(1);
    assertThat(total("/users", "a".repeat(181))).isZero();
    admin.get("/users?search=" + "a".repeat(201)).blames("search");
  }

  @Test
  void theTotalIsThatOfTheWholeListOnEveryPage() {
    force.users(5);
    JsonNode first = search("/users", "unit", "&limit=3");
    JsonNode second = search("/users", "unit", "&limit=3&cursor=" + first.get("next").asText());
    assertThat(List.of(first, second))
        .map(page -> page.get("items").size() + " of " + page.get("total"))
        .containsExactly("3 of 5", "2 of 5");
    assertThat(
            each(
                list(search("/users", "", "&memberOf=" + force.group("traffic", van)).get("items")),
                "mcpttId"))
        .containsExactly(van.id());
  }

  @Test
  void keysAndGrantsAreFoundByTheirHoldersName() {
    force.grant(force.user("desk", "name", "Night desk"), Force.EVERYONE, "REQUEST");
    force.group("night-shift");
    force.alias("night-lead");
    assertThat(
            Stream.of("/keys", "/grants", "/groups", "/functional-aliases", "/servers")
                .map(list -> total(list, "night")))
        .containsExactly(1, 1, 1, 1, 0);
    assertThat(total("/servers", "iccs")).isEqualTo(1);
  }

  @Test
  void aProfileSaysWhenEachDeviceWasHeardButNotWhere() {
    String group = force.group("traffic", car);
    String alias = force.alias("lead", car);
    assertThat(admin.get("/users/profile?id=" + car.id()).expect(200).get("devices")).isEmpty();
    car.send(from("phone", false, fix(1)));
    car.report(2);
    JsonNode profile = admin.get("/users/profile?id=" + car.id()).expect(200);
    assertThat(
            List.of(
                profile.at("/groups/0/id").asText(),
                profile.at("/functionalAliases/0/id").asText()))
        .containsExactly(group, alias);
    assertThat(list(profile.get("devices")))
        .map(device -> device.path("ueLabel").asText())
        .containsExactly("", "phone");
    assertThat(profile.toString()).doesNotContain("latitude");
    admin.get("/users/profile?id=" + iccs.id()).expect(404);
  }

  @Test
  void aUsersOnlyIdIsReplacedAndTheirKeyAndSubscribersFollow() {
    EventStream stream = iccs.listen(users(car));
    force.add("users", object("currentId", car.id(), "mcpttId", force.id("coach"), "kind", "bus"));
    car.report(1);
    assertThat(each(stream.awaitEntries(1), "mcServiceId")).containsExactly(force.id("coach"));
    assertThat(total("/users", "")).isEqualTo(2);
    assertThat(search("/keys", "coach", "").at("/items/0/holder").asText())
        .isEqualTo(force.id("coach"));
    force.add("users", object("mcpttId", force.id("coach"), "kind", ""));
    assertThat(search("/users", "coach", "").at("/items/0").has("kind")).isFalse();
  }

  @Test
  void anAdditionOverwritesNoServerGroupOrAlias() {
    Map.of(
            "servers", object("id", force.id("x-server"), "name", "First", "onlyIfNew", true),
            "groups",
                object(
                    "id",
                    force.id("x-group"),
                    "mcService",
                    "MCPTT",
                    "name",
                    "First",
                    "onlyIfNew",
                    true),
            "functionalAliases",
                object(
                    "id",
                    force.id("x-alias"),
                    "mcService",
                    "MCPTT",
                    "name",
                    "First",
                    "onlyIfNew",
                    true))
        .forEach(
            (field, entry) -> {
              force.add(field, entry);
              admin
                  .post("/directory", object(field, List.of(with(entry, "name", "Second"))))
                  .problem(409, "CONFLICT");
            });

    assertThat(
            Stream.of("/servers", "/groups", "/functional-aliases")
                .map(list -> total(list, "first")))
        .containsExactly(1, 1, 1);
  }

  @Test
  void anAdditionOverwritesNobodyAndAChangeAddsNobody() {
    Function<JsonNode, Answer> put =
        user -> admin.post("/directory", object("users", List.of(user)));
    put.apply(object("mcpttId", force.id("new"), "mcdataId", car.id(), "onlyIfNew", true))
        .problem(409, "CONFLICT");
    put.apply(object("mcpttId", force.id("new"), "currentId", force.id("gone")))
        .problem(400, "UNKNOWN_TARGET");
    put.apply(object("mcpttId", van.id(), "currentId", car.id())).problem(409, "CONFLICT");
    put.apply(object("mcpttId", force.id("new"), "currentId", iccs.id())).problem(409, "CONFLICT");
    assertThat(total("/users", "")).isEqualTo(2);
  }
}
