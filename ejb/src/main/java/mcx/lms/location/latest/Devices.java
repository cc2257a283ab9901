package mcx.lms.location.latest;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mcx.lms.location.Accuracy;
import mcx.lms.location.ActiveEmergency;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;
import mcx.lms.platform.settings.Limits;

/**
 * The latest locations of one user's devices, and the rule that makes one location of them: the
 * device in an emergency, else the newest, unless that is far coarser than a fix of about the same
 * time.
 */
public final class Devices {
  private static final Comparator<LatestFix> BY_TIME =
      Comparator.comparing((LatestFix fix) -> fix.location().countedAt())
          .thenComparing(fix -> fix.location().arrivedAt());

  /** A device that has not been heard for this long while another has is taken to be off. */
  private static final Duration IN_USE_FOR = Duration.ofMinutes(5);

  private final long userKey;
  private final Map<LatestFix.Key, LatestFix> latest = new HashMap<>(4);
  private final Map<LatestFix.Key, LatestFix> asStored = new HashMap<>(4);
  private final List<Device> forgotten = new ArrayList<>(0);

  /** By the labels of their devices. */
  private Map<String, ActiveEmergency> emergencies = Map.of();

  public Devices(long userKey) {
    this.userKey = userKey;
  }

  void restore(LatestFix stored) {
    latest.put(stored.key(), stored);
    asStored.put(stored.key(), stored);
  }

  public void activeEmergencies(Map<String, ActiveEmergency> byDevice) {
    emergencies = byDevice;
  }

  public boolean hasActiveEmergency() {
    return !emergencies.isEmpty();
  }

  /** Takes a fix that is new to the server. Returns false if it is late. */
  public boolean take(Circumstances circumstances, Location fix) {
    String device = circumstances.device();
    LatestFix.Key key = new LatestFix.Key(device, fix.position() != null);
    LatestFix held = latest.get(key);
    if (held == null) {
      Instant highest = later(highestMeasuredAt(latest.values()), fix.measuredAt());
      makeRoomFor(device);
      latest.put(key, new LatestFix(circumstances, fix, fix.countedAt(), highest));
      return !isBehindPosition(key, fix);
    }
    boolean older = fix.isOlderThan(held.location());
    boolean replaces =
        older ? Accuracy.outranks(fix, held.location()) : !Accuracy.outranks(held.location(), fix);
    latest.put(
        key,
        new LatestFix(
            replaces ? circumstances : held.circumstances(),
            replaces ? fix : held.location(),
            later(held.newestAt(), fix.countedAt()),
            later(held.highestMeasuredAt(), fix.measuredAt())));
    return (replaces || !older) && !isBehindPosition(key, fix);
  }

  /** A cell is late behind a newer position. A position is never late behind a newer cell. */
  private boolean isBehindPosition(LatestFix.Key key, Location fix) {
    LatestFix position =
        key.positioned() ? null : latest.get(new LatestFix.Key(key.device(), true));
    return position != null && fix.isOlderThan(position.location());
  }

  /** A device in an emergency is the last to be forgotten. Its emergency stays in any case. */
  private void makeRoomFor(String device) {
    Map<String, Instant> heard = new HashMap<>();
    latest.forEach(
        (key, fix) -> heard.merge(key.device(), fix.location().arrivedAt(), Devices::later));
    if (heard.size() >= Limits.DEVICES_PER_USER && !heard.containsKey(device)) {
      String quietest =
          Collections.min(
                  heard.entrySet(),
                  Comparator.comparing(
                          (Map.Entry<String, Instant> one) -> emergencies.containsKey(one.getKey()))
                      .thenComparing(Map.Entry::getValue))
              .getKey();
      latest.keySet().removeIf(key -> key.device().equals(quietest));
      forgotten.add(new Device(userKey, quietest));
    }
  }

  /** The latest fixes of one device, of either kind. */
  public List<Location> fixesOf(String device) {
    return own(device).stream().map(LatestFix::location).toList();
  }

  /** False if the fix is certainly not in the history yet, as holds for nearly all. */
  public boolean mayHaveStored(String device, Location fix) {
    List<LatestFix> own = own(device);
    return !fix.measuredAt().isAfter(highestMeasuredAt(own.isEmpty() ? latest.values() : own));
  }

  /** The user's one location: the best position and, after it, any newer fix that has none. */
  public Optional<Sighting> best() {
    Optional<LatestFix> position = bestPosition();
    boolean ofEmergency = position.filter(this::isInEmergency).isPresent();
    List<LatestFix> others =
        latest.values().stream().filter(fix -> !ofEmergency || isInEmergency(fix)).toList();
    return sighting(position, others, hasActiveEmergency())
        .or(() -> emergencies.keySet().stream().sorted().findFirst().map(this::bareAlarm));
  }

  /** Whether this position is the one that {@link #best} gives. */
  public boolean isBest(Location position) {
    return bestPosition().filter(best -> best.location().equals(position)).isPresent();
  }

  /** The label of the device whose latest fix this is. */
  public Optional<String> measurer(Location fix) {
    return latest.values().stream()
        .filter(one -> one.location().equals(fix))
        .map(one -> one.key().device())
        .findAny();
  }

  /** The same for one device, if it has sent any location. */
  public Optional<Sighting> of(String device) {
    return sighting(
        Optional.ofNullable(latest.get(new LatestFix.Key(device, true))),
        own(device),
        emergencies.containsKey(device));
  }

  /** One sighting for each device, in the order of their labels. */
  public List<Sighting> each() {
    return Stream.concat(
            latest.keySet().stream().map(LatestFix.Key::device), emergencies.keySet().stream())
        .distinct()
        .sorted()
        .map(device -> of(device).orElseGet(() -> bareAlarm(device)))
        .map(this::besideEmergency)
        .toList();
  }

  /**
   * The devices with a position that is about as new as the newest, or with an emergency, newest
   * first. After them come any other places of the emergencies.
   */
  public List<Sighting> inUse() {
    return Stream.concat(
            devicesInUse(), emergencies.keySet().stream().sorted().flatMap(this::otherPlaces))
        .toList();
  }

  /** The devices in use whose position is not the user's one location. */
  public List<Sighting> outranked() {
    return devicesInUse()
        .filter(one -> !isBest(one.best()))
        .map(one -> besideEmergency(one).markedIf(true, Sighting.Mark.OUTRANKED))
        .toList();
  }

  /** Marks the sighting if it is ordinary, and yet another device has an emergency. */
  public Sighting besideEmergency(Sighting one) {
    return one.markedIf(
        hasActiveEmergency() && !one.circumstances().emergency(), Sighting.Mark.EMERGENCY_ACTIVE);
  }

  private Stream<Sighting> devicesInUse() {
    List<LatestFix> positions =
        latest.values().stream()
            .filter(fix -> fix.key().positioned())
            .sorted(BY_TIME.reversed())
            .toList();
    return positions.stream()
        .filter(
            fix ->
                isInEmergency(fix)
                    || fix.newestAt().plus(IN_USE_FOR).isAfter(positions.get(0).newestAt()))
        .flatMap(fix -> of(fix.key().device()).stream());
  }

  /** The places of a device's emergency, apart from its latest position. */
  private Stream<Sighting> otherPlaces(String device) {
    return requireNonNull(emergencies.get(device)).places().stream()
        .filter(
            place ->
                fixesOf(device).stream()
                    .noneMatch(fix -> Objects.equals(fix.position(), place.position())))
        .map(place -> alarm(device, place));
  }

  /** When the newest fix of any device counts as measured, or {@link Instant#MIN}. */
  public Instant newestAt() {
    return latest.values().stream().map(LatestFix::newestAt).reduce(Instant.MIN, Devices::later);
  }

  private Optional<LatestFix> bestPosition() {
    List<LatestFix> all =
        latest.values().stream().filter(fix -> fix.location().position() != null).toList();
    List<LatestFix> candidates =
        all.stream().anyMatch(this::isInEmergency)
            ? all.stream().filter(this::isInEmergency).toList()
            : all;
    return candidates.stream()
        .filter(
            fix ->
                candidates.stream()
                    .noneMatch(other -> Accuracy.outranks(other.location(), fix.location())))
        .max(BY_TIME);
  }

  private Optional<Sighting> sighting(
      Optional<LatestFix> position, List<LatestFix> others, boolean emergency) {
    Instant from = position.map(fix -> fix.location().countedAt()).orElse(Instant.MIN);
    Optional<LatestFix> cell =
        others.stream()
            .filter(
                fix ->
                    fix.location().position() == null && !fix.location().countedAt().isBefore(from))
            .max(BY_TIME);
    List<Location> locations =
        Stream.concat(position.stream(), cell.stream()).map(LatestFix::location).toList();
    return cell.or(() -> position)
        .map(LatestFix::circumstances)
        .map(
            last ->
                new Sighting(
                    userKey,
                    new Circumstances(last.ueLabel(), last.triggeringEvent(), emergency),
                    false,
                    locations));
  }

  private Sighting bareAlarm(String device) {
    return alarm(device, Location.unknownAt(requireNonNull(emergencies.get(device)).raisedAt()));
  }

  private Sighting alarm(String device, Location location) {
    return new Sighting(userKey, Circumstances.ofAlarm(device), false, List.of(location));
  }

  private boolean isInEmergency(LatestFix fix) {
    return emergencies.containsKey(fix.circumstances().device());
  }

  private List<LatestFix> own(String device) {
    return latest.values().stream()
        .filter(fix -> fix.circumstances().device().equals(device))
        .toList();
  }

  private static Instant highestMeasuredAt(Collection<LatestFix> fixes) {
    return fixes.stream().map(LatestFix::highestMeasuredAt).reduce(Instant.MIN, Devices::later);
  }

  private static Instant later(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }

  /** The devices that made room for others. */
  public List<Device> forgotten() {
    return forgotten;
  }

  long userKey() {
    return userKey;
  }

  public Map<LatestFix.Key, LatestFix> latest() {
    return latest;
  }

  Map<LatestFix.Key, LatestFix> asStored() {
    return asStored;
  }
}
