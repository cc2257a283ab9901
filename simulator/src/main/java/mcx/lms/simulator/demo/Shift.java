package mcx.lms.simulator.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import mcx.lms.simulator.client.Api;
import mcx.lms.simulator.client.Organisation;

/**
 * The demo's story: patrols, a pursuit with a shared alias, a watched area, an emergency, a radio
 * gone silent, a user with two devices, and a subscriber that fails.
 */
public final class Shift {

  private static final int HISTORY_SECONDS = 600;
  private static final int PURSUERS = Staff.PURSUERS;
  private static final int IN_TROUBLE = 3;
  private static final int SILENT = 4;
  private static final int TWO_DEVICES = 5;

  private final Api admin;
  private final Organisation police;
  private final List<String> users;
  private final List<Patrol> patrols = new ArrayList<>();
  private final Api relay;
  private final Api dispatcher;
  private final String lead;
  private long seconds;

  public Shift(Api admin, Town town, int units, BrokenReceiver receiver) {
    this.admin = admin;
    police = new Organisation(admin, "demo.example");
    users = police.users("unit", units);
    lead = police.id("pursuit-lead");
    for (int i = 0; i < units; i++) {
      Patrol patrol =
          i < PURSUERS ? new Patrol(town, 1, 27) : new Patrol(town, i, metresPerSecond(i));
      patrol.after(i < PURSUERS ? 9.0 * (PURSUERS - i) : i % 20);
      patrols.add(patrol);
    }
    String all = police.group("all-units", users);
    relay = police.server("gateway", "REPORT");
    dispatcher = Staff.enrol(police, users, all, lead);

    Instant now = Instant.now();
    int step = units > 100 ? 120 : 4;
    for (int ago = HISTORY_SECONDS; ago > 0; ago -= step) {
      report(now.minusSeconds(ago), step, ago >= 240);
    }
    Town.Point market = town.at(9, 7);
    JsonNode area =
        Api.object(
            "name",
            "Market Square",
            "circle",
            Api.object(
                "latitude",
                market.latitude(),
                "longitude",
                market.longitude(),
                "radiusMetres",
                480));
    String square = admin.post("/areas", area).get("id").asText();
    dispatcher.post(
        "/triggers",
        Api.object(
            "groupIds",
            List.of(all),
            "criteria",
            Api.object(
                "areas",
                List.of(Api.object("name", "Market Square", "areaId", square)),
                "silenceSeconds",
                30)));
    dispatcher.post(
        "/subscriptions",
        Api.object(
            "functionalAliases",
            List.of(lead),
            "intervalSeconds",
            60,
            "callbackUrl",
            receiver.url()));
    police.letAct("gateway", "supervisor");
    relay.post(
        "/triggers",
        Api.object(
            "groupIds",
            List.of(all),
            "criteria",
            Api.object("periodSeconds", 1),
            "requesterId",
            police.id("supervisor"),
            "minimumIntervalSeconds",
            0));
  }

  private static double metresPerSecond(int unit) {
    return switch (Staff.kind(unit)) {
      case "Foot", "Dog" -> 1.6;
      case "Bicycle" -> 5;
      default -> 9 + unit % 5;
    };
  }

  public String dispatcherKey() {
    return dispatcher.key();
  }

  /**
   * One second of the story. Two pursuers share the lead, and every half minute it passes on by
   * one.
   */
  public void tick(Instant now) {
    if (seconds % 30 == 0) {
      int first = (int) (seconds / 30 % PURSUERS);
      admin.send(
          "PUT",
          "/alias-activations",
          Api.object(
              "functionalAlias",
              lead,
              "mcServiceIds",
              List.of(users.get(first), users.get((first + 1) % PURSUERS))));
    }
    seconds++;
    report(now, 1, false);
  }

  /** The driver's own radio, in the same car, with a worse view of the sky. */
  private static JsonNode handheld(ObjectNode vehicle) {
    ObjectNode report = vehicle.deepCopy().put("ueLabel", "handheld");
    report.withObject("/locations/0").put("accuracyMetres", 60);
    return report;
  }

  private void report(Instant time, int elapsed, boolean withSilent) {
    List<JsonNode> reports = new ArrayList<>();
    for (int i = 0; i < users.size(); i++) {
      boolean emergency = i == IN_TROUBLE && seconds % 120 >= 10 && seconds % 120 < 80;
      if (i != SILENT || withSilent) {
        JsonNode fix = patrols.get(i).after(emergency ? 0 : elapsed).toJson(time);
        ObjectNode report =
            Api.object(
                "mcServiceId",
                users.get(i),
                "emergency",
                emergency,
                "triggeringEvent",
                "PERIODIC",
                "locations",
                List.of(fix));
        if (i == TWO_DEVICES) {
          report.put("ueLabel", "vehicle");
          reports.add(handheld(report));
        }
        reports.add(report);
      }
    }
    relay.post("/reports", reports);
  }
}
