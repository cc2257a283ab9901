package mcx.lms.simulator.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mcx.lms.simulator.client.Api;
import mcx.lms.simulator.client.Organisation;

/** The demo's directory: names and kinds, groups, an alias and the control room's rights. */
final class Staff {

  static final int PURSUERS = 3;

  private static final List<String> KINDS =
      List.of(
          "Car",
          "Car",
          "Car",
          "Foot",
          "Van",
          "Car",
          "Motorcycle",
          "Dog",
          "Ambulance",
          "Car",
          "Bicycle",
          "Foot");
  private static final List<String> RIGHTS =
      List.of(
          "SUBSCRIBE",
          "REQUEST",
          "HISTORY",
          "TRIGGER",
          "CANCEL_OTHERS_TRIGGERS",
          "HANDLE_EMERGENCIES");

  private Staff() {}

  static String kind(int unit) {
    return KINDS.get(unit % KINDS.size());
  }

  /** Returns the dispatcher. One more radio, the spare, never reports. */
  static Api enrol(Organisation police, List<String> units, String all, String lead) {
    List<JsonNode> named = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      named.add(
          Api.object(
              "mcpttId",
              units.get(i),
              "name",
              kind(i) + " " + (i + 1),
              "kind",
              kind(i).toLowerCase(Locale.ROOT)));
    }
    named.add(
        Api.object(
            "mcpttId", police.id("spare"), "name", "Spare radio", "organisation", police.domain()));
    JsonNode force =
        Api.object("organisations", List.of(police.domain()), "functionalAliases", List.of(lead));
    List<JsonNode> grants = new ArrayList<>();
    for (String role : List.of("Dispatcher", "Supervisor")) {
      String id = police.id(role.toLowerCase(Locale.ROOT));
      named.add(Api.object("mcpttId", id, "name", role, "kind", "desk"));
      grants.add(Api.object("to", id, "rights", RIGHTS, "over", force));
    }
    grants.add(
        Api.object(
            "to",
            police.id("dispatcher"),
            "rights",
            List.of("MANAGE_AREAS"),
            "over",
            Api.object("everyone", true)));
    String pursuit = police.group("pursuit", units.subList(0, PURSUERS));
    Api admin = police.admin();
    admin.post(
        "/directory",
        Api.object(
            "users",
            named,
            "grants",
            grants,
            "groups",
            List.of(roster(all, "All units"), roster(pursuit, "Pursuit")),
            "functionalAliases",
            List.of(roster(lead, "Pursuit lead"))));
    return admin.as(
        admin.post("/keys", Api.object("holder", police.id("dispatcher"))).path("key").asText());
  }

  private static JsonNode roster(String id, String name) {
    return Api.object("id", id, "name", name, "mcService", "MCPTT");
  }
}
