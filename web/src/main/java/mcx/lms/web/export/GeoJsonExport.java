package mcx.lms.web.export;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import mcx.lms.geography.Position;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Location;
import mcx.lms.notification.Entry;
import mcx.lms.notification.Wire;
import org.jspecify.annotations.Nullable;

/** RFC 7946: a point for each location. One without a position has a null geometry. */
final class GeoJsonExport implements Export {
  private final Writer text;
  private final JsonGenerator json;

  GeoJsonExport(Writer text) {
    this.text = text;
    this.json = Wire.JSON.createGenerator(text);
    json.writeStartObject().write("type", "FeatureCollection").writeStartArray("features");
  }

  @Override
  public void write(List<Entry> entries) {
    entries.forEach(entry -> json.write(feature(entry)));
  }

  private static JsonObject feature(Entry entry) {
    Location location = entry.sighting().newest();
    Circumstances circumstances = entry.sighting().circumstances();
    JsonObjectBuilder properties =
        Entry.toJson(location)
            .remove("latitude")
            .remove("longitude")
            .add("mcServiceId", entry.reach().mcServiceId().uri())
            .add("emergency", circumstances.emergency());
    Wire.addText(properties, "ueLabel", circumstances.ueLabel());
    Wire.addText(properties, "triggeringEvent", circumstances.triggeringEvent());
    return Wire.object()
        .add("type", "Feature")
        .add("geometry", point(location.position()))
        .add("properties", properties)
        .build();
  }

  private static JsonValue point(@Nullable Position position) {
    return position == null
        ? JsonValue.NULL
        : Wire.object()
            .add("type", "Point")
            .add(
                "coordinates",
                Wire.JSON.createArrayBuilder().add(position.longitude()).add(position.latitude()))
            .build();
  }

  @Override
  public void finish() throws IOException {
    json.writeEnd().writeEnd().flush();
    text.flush();
  }
}
