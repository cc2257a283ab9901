package mcx.lms.emergency;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.location.ActiveEmergency;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.platform.settings.Limits;

/** The open emergencies of one batch's users, while the batch's reports raise and end them. */
public final class OpenEmergencies {
  private final Map<Long, Map<String, Emergency>> byUser = new HashMap<>();
  private final List<Emergency> created = new ArrayList<>();
  private final List<EmergencyChange> changes = new ArrayList<>();

  public OpenEmergencies(List<Emergency> stored) {
    stored.forEach(one -> of(one.device().userKey()).put(one.device().label(), one));
  }

  /** Takes an alarm, and returns whether it raised an emergency. */
  public boolean hear(Alarm alarm) {
    long user = alarm.device().userKey();
    Map<String, Emergency> own = of(user);
    // Past the limit on devices, a further one counts as the device without a label.
    String label =
        own.size() < Limits.DEVICES_PER_USER || own.containsKey(alarm.device().label())
            ? alarm.device().label()
            : "";
    Emergency emergency = own.get(label);
    if (emergency == null) {
      emergency = new Emergency(new Device(user, label), alarm.arrivedAt());
      own.put(label, emergency);
      created.add(emergency);
    }
    boolean raises = !emergency.isActive();
    emergency.hear(alarm).ifPresent(changes::add);
    return raises;
  }

  /**
   * Takes an ordinary report, and returns whether it ended an emergency.
   *
   * @param fix its newest fix; if that is a duplicate, with the time of its first arrival
   * @param latest what the device had sent before
   */
  public boolean hearOrdinary(Device device, Location fix, List<Location> latest) {
    Emergency emergency = byUser.getOrDefault(device.userKey(), Map.of()).get(device.label());
    if (emergency == null
        || Stream.concat(latest.stream(), emergency.signal().stream())
            .anyMatch(newest -> mayPrecede(fix, newest))) {
      return false;
    }
    Optional<EmergencyChange> end = emergency.end();
    end.ifPresent(changes::add);
    return end.isPresent();
  }

  /**
   * Stricter than lateness, since an emergency that ends too soon does more harm than one that ends
   * too late. A fix dated ahead must also be newer by the device's own clock, and a duplicate that
   * first came before the newest is no newer for coming again.
   */
  private static boolean mayPrecede(Location fix, Location newest) {
    if (fix.measuredAt().equals(newest.measuredAt())) {
      return false;
    }
    return fix.isOlderThan(newest)
        || (fix.isAhead() && fix.measuredAt().isBefore(newest.measuredAt()))
        || (fix.arrivedAt().isBefore(newest.arrivedAt())
            && fix.countedAt().isBefore(newest.countedAt()));
  }

  /**
   * Whether the last position of a device's active emergency had a time that cannot be believed.
   */
  public boolean hasUndated(Device device) {
    Emergency emergency = of(device.userKey()).get(device.label());
    return emergency != null && emergency.isActive() && emergency.state().undated() != null;
  }

  /** A user's active emergencies, by the labels of their devices. */
  public Map<String, ActiveEmergency> activeOf(long user) {
    return of(user).values().stream()
        .filter(Emergency::isActive)
        .map(Emergency::state)
        .collect(
            Collectors.toMap(
                state -> state.device().label(),
                state ->
                    ActiveEmergency.of(state.lastRaisedAt(), state.location(), state.undated())));
  }

  /** What has happened so far, in order. */
  public List<EmergencyChange> changes() {
    return changes;
  }

  boolean isEmpty() {
    return byUser.isEmpty();
  }

  List<Emergency> created() {
    return created;
  }

  private Map<String, Emergency> of(long user) {
    return byUser.computeIfAbsent(user, any -> new HashMap<>());
  }
}
