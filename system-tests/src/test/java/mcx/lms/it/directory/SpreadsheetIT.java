package mcx.lms.it.directory;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.list;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.texts;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.numbers;
import static mcx.lms.it.support.Requests.report;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcx.lms.it.support.Answer;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.EventStream;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.TestSetup;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("h2")
class SpreadsheetIT extends Deployed {

  private Answer load(String query, Object file) {
    return admin.withHeader("Content-Type", "text/csv").post("/users/import" + query, file);
  }

  private static List<Integer> counts(Answer answer) {
    JsonNode outcome = answer.expect(200);
    return Stream.of("added", "changed", "unchanged")
        .map(name -> outcome.get(name).asInt())
        .toList();
  }

  private List<String> exported() {
    return exported("");
  }

  private List<String> exported(String query) {
    return admin
        .get("/users/export" + query)
        .response()
        .body()
        .lines()
        .filter(line -> line.contains("mcpttId") || line.contains(force.id("").substring(4)))
        .toList();
  }

  @Test
  void aDryRunChangesNothingAndAnExportComesBackUnchanged() {
    String file =
        "Staff list\r\n\r\nMCPTT ID;Name;Shares location\r\n"
            + force.id("a")
            + ";M\u00fcller;FALSCH\r\n;;\r\n"
            + car.id()
            + ";\"=1+1;@x\";\r\n"
            + van.id()
            + ";;\r\n";
    byte[] excel = file.getBytes(Charset.forName("windows-1252"));
    assertThat(counts(load("?dryRun=true", excel))).containsExactly(1, 1, 1);
    assertThat(exported()).hasSize(3);
    assertThat(counts(load("", excel))).containsExactly(1, 1, 1);
    assertThat(exported())
        .contains(force.id("a") + ",,,M\u00fcller,,false", car.id() + ",,,'=1+1;'@x,,true");
    assertThat(counts(load("", String.join("\r\n", exported())))).containsExactly(0, 0, 3);
  }

  @Test
  void usersJoinTheirGroupsByNameOrIdAndAFullExportComesBackUnchanged() {
    String traffic = force.group("traffic", van);
    String dogs = force.group("dogs");
    String name = "Dogs of " + dogs.substring(dogs.indexOf('@') + 1);
    force.add("groups", object("id", dogs, "mcService", "MCPTT", "name", name));
    EventStream stream = iccs.listen(groups(dogs));
    String file =
        "mcpttId,Kind,Group,SIP identities\n"
            + force.id("a")
            + ",dog,"
            + name.toUpperCase(Locale.ROOT)
            + "; "
            + traffic
            + ","
            + force.id("a-radio")
            + "\n"
            + car.id()
            + ",,"
            + dogs
            + ",\n"
            + van.id()
            + ",,,\n";
    assertThat(load("?dryRun=true", file).expect(200).get("joined").asInt()).isEqualTo(3);
    assertThat(admin.get("/affiliations?groupId=" + dogs).items()).isEmpty();
    assertThat(load("", file).expect(200).get("joined").asInt()).isEqualTo(3);
    force.keyFor(force.id("a")).report(1);
    car.report(2);
    stream.expectFixes(numbers(1, 2));
    assertThat(admin.get("/affiliations?groupId=" + traffic).items()).hasSize(2);
    assertThat(each(admin.get("/audit/visibility?mcServiceId=" + force.id("a")).items(), "basis"))
        .contains("SUBSCRIPTION");
    List<String> full = exported("?full=true");
    assertThat(full)
        .contains(
            force.id("a") + ",,,,,true,dog," + dogs + " " + traffic + "," + force.id("a-radio"));
    Answer again = load("", String.join("\n", full));
    assertThat(counts(again)).containsExactly(0, 0, 3);
    assertThat(again.expect(200).get("joined").asInt()).isZero();
  }

  @Test
  void aGroupThatIsUnknownOrOfAnotherServiceRefusesTheWholeFile() {
    String file =
        "mcpttId,mcdataId,groups\n"
            + force.id("a")
            + ",,No such group\n,"
            + force.id("b")
            + ","
            + force.group("traffic")
            + "\n";
    assertThat(each(list(load("", file).expect(400).get("invalidParams")), "param"))
        .containsExactly("row 2, column groups", "row 3, column groups");
    assertThat(exported()).hasSize(3);
  }

  @Test
  void everyFaultIsNamedByRowAndColumnAndNothingIsStored() {
    String good = "mcpttId,sharesLocation\n" + force.id("a") + ",\n";
    JsonNode unreadable =
        load("", good + "\nnot an id,true\n" + force.id("a") + ",perhaps\n").expect(400);
    assertThat(each(list(unreadable.get("invalidParams")), "param"))
        .containsExactly(
            "row 4, column mcpttId", "row 5, column mcpttId", "row 5, column sharesLocation");
    JsonNode taken =
        load("", good + iccs.id() + ",\n" + force.group("traffic") + ",\n")
            .problem(409, "CONFLICT");
    assertThat(each(list(taken.get("invalidParams")), "param"))
        .containsExactly("row 3, column mcpttId", "row 4, column mcpttId");
    assertThat(exported()).hasSize(3);
  }

  @Test
  @Tag("postgresql-only")
  void removingAUserCanEraseTheirPositionsFromEveryTable() throws SQLException {
    EventStream stream = iccs.listen(users(car, van));
    car.send(
        IntStream.rangeClosed(1, 2_100)
            .mapToObj(number -> report(fix(number, "latitude", 34.567891)))
            .toList());
    van.send(report(fix(2_101, "latitude", 23.456789)));
    stream.expectFixes(numbers(1, 2_101));
    car.send(with(report(fix(2_100, "latitude", 34.567891)), "emergency", true));
    van.send(with(report(fix(2_101, "latitude", 23.456789)), "emergency", true));
    admin.delete("/users?erasePositions=true&id=" + car.id()).expect(204);
    try (Connection connection = TestSetup.connect();
        Statement sql = connection.createStatement()) {
      for (String table :
          List.of("fix", "latest_fix", "outbox_item", "emergency", "emergency_change")) {
        Wait.until(
            () ->
                assertThat(
                        sql.executeQuery(
                                "select 1 from " + table + " t where t::text like '%34.567891%'")
                            .next())
                    .as(table)
                    .isFalse());
        assertThat(
                sql.executeQuery("select 1 from " + table + " t where t::text like '%23.456789%'")
                    .next())
            .as(table)
            .isTrue();
      }
    }
    EventStream.open(iccs.api(), stream.path())
        .awaitEntries(2)
        .forEach(
            entry ->
                assertThat(entry.get("locations").get(0).get("altitudeMetres").asInt())
                    .isEqualTo(2_101));
  }

  @Test
  void otherColumnsAndASecondSpellingOfAnOrganisationAreNamedAndNoGrantWidens() {
    String brigade = "Brigade " + force.id("");
    Member chief = force.user("chief");
    force.grant(chief, object("organisations", List.of(brigade)), "SUBSCRIBE");
    JsonNode outcome =
        load(
                "",
                "Rank,mcpttId,organisation\nSgt,"
                    + car.id()
                    + ","
                    + brigade
                    + "\nCpl,"
                    + van.id()
                    + ","
                    + brigade.toLowerCase(Locale.ROOT))
            .expect(200);
    assertThat(texts(outcome.get("ignoredColumns"))).containsExactly("Rank");
    assertThat(texts(outcome.get("warnings")))
        .singleElement()
        .asString()
        .contains("\"Brigade", "\"brigade");
    chief.trySubscribe(users(van)).expect(403);
    assertThat(
            admin
                .post(
                    "/directory",
                    object(
                        "users",
                        List.of(
                            object(
                                "mcpttId",
                                van.id(),
                                "organisation",
                                brigade.toUpperCase(Locale.ROOT)))))
                .header("Lms-Warning"))
        .contains("BRIGADE");
  }
}
