package mcx.lms.simulator.radio;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import mcx.lms.simulator.client.Api;
import org.jspecify.annotations.Nullable;

/** One position of a track. A recording may have no times. */
public record Fix(
    @Nullable Instant time,
    double latitude,
    double longitude,
    @Nullable Double altitude,
    @Nullable Double speed,
    @Nullable Double bearing,
    @Nullable Double accuracy) {

  static final double METRES_PER_DEGREE = 111_195;

  /** A location, as the API takes it. */
  public ObjectNode toJson(Instant measuredAt) {
    return Api.object(
            "measuredAt", measuredAt.toString(), "latitude", latitude, "longitude", longitude)
        .put("altitudeMetres", altitude)
        .put("speedMetresPerSecond", speed)
        .put("bearingDegrees", bearing)
        .put("accuracyMetres", accuracy);
  }

  /** Metres east of this fix, on a flat map about it: good enough over a city. */
  double east(double otherLongitude) {
    return Math.IEEEremainder(otherLongitude - longitude, 360)
        * METRES_PER_DEGREE
        * Math.cos(Math.toRadians(latitude));
  }

  double north(double otherLatitude) {
    return (otherLatitude - latitude) * METRES_PER_DEGREE;
  }

  double metresTo(double otherLatitude, double otherLongitude) {
    return Math.hypot(east(otherLongitude), north(otherLatitude));
  }

  /** A made-up cell: the square of a grid, about a kilometre wide, that the fix is in. */
  String cell() {
    return String.format(
        Locale.ROOT,
        "001-01-%03x%04x",
        Math.floorMod(Math.round(latitude * 100), 0xfff),
        Math.floorMod(Math.round(longitude * 100), 0xffff));
  }
}
