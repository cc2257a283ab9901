package mcx.lms.delivery.content;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.Set;
import mcx.lms.emergency.EmergencyState;
import mcx.lms.emergency.Handling;
import mcx.lms.geography.Position;
import mcx.lms.identity.McId;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Element;
import mcx.lms.location.Location;
import mcx.lms.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** An emergency in the one JSON form in which it is listed, streamed and notified. */
public final class EmergencyJson {
  private EmergencyJson() {}

  /** All of it but the user's id, which depends on who is told. */
  public static JsonObject write(EmergencyState emergency) {
    return write(emergency, Element.ALL);
  }

  static JsonObject write(EmergencyState emergency, Set<Element> elements) {
    JsonObjectBuilder json = Json.object().add("id", emergency.id().toString());
    Json.addText(json, "ueLabel", Circumstances.ofAlarm(emergency.device().label()).ueLabel());
    json.add("revision", emergency.revision())
        .add("raisedAt", emergency.raisedAt().toString())
        .add("lastRaisedAt", emergency.lastRaisedAt().toString())
        .add("active", emergency.active());
    add(json, "acknowledged", "acknowledgementNote", emergency.acknowledgement());
    add(json, "closed", "closureNote", emergency.closure());
    Location location = emergency.location();
    json.add(
        "location",
        location == null
            ? JsonValue.NULL
            : NotificationEntry.toJson(location.narrowedTo(elements)).build());
    Position undated = emergency.undated();
    if (undated != null && elements.contains(Element.POSITION)) {
      json.add(
          "undatedPosition",
          Json.object().add("latitude", undated.latitude()).add("longitude", undated.longitude()));
    }
    return json.build();
  }

  private static void add(
      JsonObjectBuilder json, String prefix, String noteField, @Nullable Handling handling) {
    if (handling == null) {
      json.addNull(prefix + "By").addNull(prefix + "At");
    } else {
      json.add(prefix + "By", handling.by()).add(prefix + "At", handling.at().toString());
      Json.addText(json, prefix + "ByName", handling.byName());
      Json.addText(json, noteField, handling.note());
    }
  }

  /** What {@link #write} wrote, for one receiver. Device labels go to users, never to servers. */
  public static JsonObjectBuilder addressed(JsonObject emergency, McId user, boolean toServer) {
    JsonObjectBuilder json =
        Json.object().add("id", emergency.get("id")).add("mcServiceId", user.uri());
    emergency.forEach(json::add);
    return toServer ? json.remove("ueLabel") : json;
  }
}
