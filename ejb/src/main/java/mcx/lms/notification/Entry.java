package mcx.lms.notification;

import static java.util.Objects.requireNonNullElse;

import jakarta.json.JsonObjectBuilder;
import java.util.List;
import mcx.lms.access.Reach;
import mcx.lms.geography.Position;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;

/** What one receiver is told about one user (TS 23.280 10.9.2.7). */
public record Entry(Reach reach, Sighting sighting, List<AreaEvent> areas) {

  /**
   * A crossing of a trigger's area (ENTER, EXIT), or the user's first known side (INSIDE, OUTSIDE).
   */
  public record AreaEvent(String name, String event) {}

  public JsonObjectBuilder toJson() {
    Circumstances circumstances = sighting.circumstances();
    JsonObjectBuilder json =
        Wire.object()
            .add("mcServiceId", reach.mcServiceId().uri())
            .add("groupIds", Wire.texts(reach.groupIds()))
            .add("functionalAliases", Wire.texts(reach.aliases()));
    Wire.addText(json, "ueLabel", circumstances.ueLabel());
    if (!areas.isEmpty()) {
      json.add(
          "areas",
          Wire.array(
              areas, area -> Wire.object().add("name", area.name()).add("event", area.event())));
    }
    return json.add(
            "triggeringEvent", requireNonNullElse(circumstances.triggeringEvent(), "REPORT"))
        .add("emergency", circumstances.emergency())
        .add("late", sighting.late())
        .add("locations", Wire.array(sighting.locations(), Entry::toJson));
  }

  public static JsonObjectBuilder toJson(Location location) {
    JsonObjectBuilder json = Wire.object().add("measuredAt", location.measuredAt().toString());
    Position position = location.position();
    if (position != null) {
      Wire.addNumber(json, "latitude", position.latitude());
      Wire.addNumber(json, "longitude", position.longitude());
    }
    Wire.addNumber(json, "accuracyMetres", location.accuracyMetres());
    Wire.addNumber(json, "altitudeMetres", location.altitudeMetres());
    Wire.addNumber(json, "speedMetresPerSecond", location.speedMetresPerSecond());
    Wire.addNumber(json, "bearingDegrees", location.bearingDegrees());
    Wire.addText(json, "ecgi", location.ecgi());
    Wire.addText(json, "ncgi", location.ncgi());
    if (!location.mbmsSais().isEmpty()) {
      json.add("mbmsSais", Wire.JSON.createArrayBuilder(location.mbmsSais()));
    }
    return json;
  }
}
