package mcx.lms.simulator.radio;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.geom.Path2D;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcx.lms.simulator.client.Api;
import org.jspecify.annotations.Nullable;

/** A radio's side of the reporting configuration: whether to report a fix, and why. */
final class Obedience {
  private static final Duration CLOCK_SLACK = Duration.ofMillis(50);

  private final Map<JsonNode, Boolean> inside = new HashMap<>();
  private JsonNode configuration = Api.object();
  private boolean asked;
  private @Nullable Fix reported;
  private Instant reportedAt = Instant.EPOCH;
  private Instant periodFrom = Instant.EPOCH;

  /** Takes an event of the configuration stream. */
  synchronized void hear(JsonNode event) {
    if (event.has("type")) {
      asked = true;
    } else {
      configuration = event;
      reported = null;
      inside.clear();
    }
  }

  synchronized Optional<String> reasonToReport(Fix fix, Instant now) {
    boolean held =
        !hasPassed(reportedAt, configuration.path("minimumIntervalSeconds").asInt(), now);
    Optional<String> reason =
        asked ? Optional.of("ON_DEMAND") : held ? Optional.empty() : criterion(fix, now);
    if (reason.isPresent()) {
      asked = false;
      reported = fix;
      reportedAt = now;
    }
    return reason;
  }

  private Optional<String> criterion(Fix fix, Instant now) {
    JsonNode criteria = configuration.path("criteria");
    Fix last = reported;
    Optional<String> crossing = crossing(criteria.path("areas"), fix);
    if (crossing.isPresent()) {
      return crossing;
    }
    if (criteria.has("periodSeconds")
        && hasPassed(periodFrom, criteria.get("periodSeconds").asInt(), now)) {
      periodFrom = now;
      return Optional.of("PERIODIC");
    }
    if (last == null) {
      return criteria.isEmpty() ? Optional.empty() : Optional.of("INITIAL");
    }
    if (criteria.path("cellChange").asBoolean() && !last.cell().equals(fix.cell())) {
      return Optional.of("CELL_CHANGE");
    }
    boolean moved =
        fix.metresTo(last.latitude(), last.longitude())
            >= criteria.path("distanceMetres").asDouble(Double.MAX_VALUE);
    return moved ? Optional.of("DISTANCE") : Optional.empty();
  }

  private static boolean hasPassed(Instant from, int seconds, Instant now) {
    return !now.plus(CLOCK_SLACK).isBefore(from.plusSeconds(seconds));
  }

  /** A crossing counts once the fix is clear of the edge all round, as the server will require. */
  private Optional<String> crossing(JsonNode areas, Fix fix) {
    double margin = 3 * requireNonNullElse(fix.accuracy(), 10.0);
    Optional<String> crossing = Optional.empty();
    for (JsonNode area : areas) {
      Set<Boolean> sides =
          IntStream.range(0, 8)
              .mapToObj(
                  i ->
                      contains(
                          area,
                          fix,
                          margin * Math.cos(i * Math.PI / 4),
                          margin * Math.sin(i * Math.PI / 4)))
              .collect(Collectors.toSet());
      boolean side = sides.contains(true);
      if (sides.size() == 1 && Boolean.valueOf(!side).equals(inside.put(area, side))) {
        crossing = Optional.of(side ? "AREA_ENTER" : "AREA_EXIT");
      }
    }
    return crossing;
  }

  /** Whether the area holds the point that is so many metres east and north of the fix. */
  private static boolean contains(JsonNode area, Fix fix, double east, double north) {
    JsonNode circle = area.get("circle");
    if (circle != null) {
      return Math.hypot(
              fix.east(circle.path("longitude").asDouble()) - east,
              fix.north(circle.path("latitude").asDouble()) - north)
          <= circle.path("radiusMetres").asDouble();
    }
    Path2D outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    trace(area.at("/polygon/coordinates"), fix, outline);
    return outline.contains(east, north);
  }

  private static void trace(JsonNode nested, Fix fix, Path2D outline) {
    if (!nested.path(0).path(0).isNumber()) {
      nested.forEach(part -> trace(part, fix, outline));
      return;
    }
    outline.moveTo(fix.east(nested.at("/0/0").asDouble()), fix.north(nested.at("/0/1").asDouble()));
    nested.forEach(
        corner ->
            outline.lineTo(
                fix.east(corner.path(0).asDouble()), fix.north(corner.path(1).asDouble())));
  }
}
