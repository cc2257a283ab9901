package mcx.lms.trigger;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcx.lms.geography.Fence;
import mcx.lms.geography.Position;
import mcx.lms.notification.Entry;

/** Follows a user over the edges of one trigger's areas. */
final class AreaWatch {
  private record Watched(Area area, Fence fence, boolean onlyInEmergency) {}

  private final List<Watched> areas = new ArrayList<>();

  AreaWatch(Conditions conditions) {
    List<Area> ordinary = conditions.criteria().areas();
    for (Area area : conditions.criteria().merge(conditions.emergencyCriteria()).areas()) {
      areas.add(new Watched(area, area.shape().fence(), !ordinary.contains(area)));
    }
  }

  /**
   * Moves the states on, and returns what the owner is to be told. While {@code held}, a crossing
   * stays one fix short of confirmed, so it is told afterwards if it still holds.
   */
  List<Entry.AreaEvent> follow(Progress progress, Step step, boolean held) {
    Position position = step.fix().position();
    if (areas.isEmpty() || position == null) {
      return List.of();
    }
    List<AreaState> states = progress.areaStates(areas.size());
    List<Entry.AreaEvent> events = new ArrayList<>();
    double uncertainty = step.uncertaintyMetres();
    for (int i = 0; i < areas.size(); i++) {
      Watched watched = areas.get(i);
      if (watched.onlyInEmergency() && !step.circumstances().emergency()) {
        states.set(i, AreaState.UNKNOWN);
        continue;
      }
      double depth = watched.fence().depthMetres(position);
      boolean claimed =
          (depth > 0 ? "AREA_ENTER" : "AREA_EXIT").equals(step.circumstances().triggeringEvent());
      AreaState before = states.get(i);
      AreaState after = before.after(depth, uncertainty, claimed && !held);
      Optional<String> event = event(watched.area(), before.told(), after.told());
      if (event.isEmpty() || !held) {
        states.set(i, after);
        event.ifPresent(name -> events.add(new Entry.AreaEvent(watched.area().name(), name)));
      }
    }
    progress.areaStates(states);
    return events;
  }

  private static Optional<String> event(Area area, AreaState before, AreaState after) {
    if (before == after) {
      return Optional.empty();
    }
    if (before == AreaState.UNKNOWN) {
      return Optional.of(after.name());
    }
    Area.Crossing crossing = after == AreaState.INSIDE ? Area.Crossing.ENTER : Area.Crossing.EXIT;
    return Optional.of(crossing).filter(area.on()::contains).map(Enum::name);
  }
}
