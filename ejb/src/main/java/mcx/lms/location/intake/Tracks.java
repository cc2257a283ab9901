package mcx.lms.location.intake;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcx.lms.emergency.Alarm;
import mcx.lms.emergency.OpenEmergencies;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;
import mcx.lms.location.history.NewFixes;
import mcx.lms.location.latest.Devices;

/**
 * Adds one batch's reports to what is known of their users. It decides what is a duplicate, what is
 * late and what is news, and touches no storage.
 */
final class Tracks {
  private final Map<Long, Devices> devices;
  private final NewFixes history;
  private final OpenEmergencies emergencies;
  private final List<Sighting> sightings = new ArrayList<>();
  private final Map<Long, Sighting> heard = new HashMap<>();
  private final Map<Device, Location> previous = new HashMap<>();
  private final Set<Device> met = new HashSet<>();

  /** {@code devices} must hold every user of the batch. */
  Tracks(Map<Long, Devices> devices, NewFixes history, OpenEmergencies emergencies) {
    this.devices = devices;
    this.history = history;
    this.emergencies = emergencies;
  }

  /** Returns how many of the report's locations are news. An alarm without any counts as one. */
  int add(long user, CheckedReport report, Instant arrivedAt) {
    Device device = Device.of(user, report.circumstances());
    Devices own = requireNonNull(devices.get(user));
    if (met.add(device)) {
      own.of(device.label()).ifPresent(before -> previous.put(device, before.best()));
    }
    if (!report.locations().isEmpty()) {
      return new Addition(device, own, report, arrivedAt).run();
    }
    if (report.isAlarm()) {
      addBareAlarm(device, own, report, arrivedAt);
      return 1;
    }
    return 0;
  }

  /**
   * It repeats the device's last known location, or else the user's. That does not become the
   * device's own: it may be another device's.
   */
  private void addBareAlarm(Device device, Devices own, CheckedReport report, Instant arrivedAt) {
    Optional<Sighting> known = lastKnown(device, own);
    Location undated = report.undated();
    if (undated != null
        && (known.filter(Tracks::hasPosition).isEmpty() || emergencies.hasUndated(device))) {
      // Its age is in doubt. But it is all there is, or the clock is at fault and not one fix.
      Location dated = undated.withTimes(arrivedAt, arrivedAt);
      new Addition(
              device, own, new CheckedReport(report.sent(), List.of(dated), undated), arrivedAt)
          .run();
      return;
    }
    boolean raised =
        emergencies.hear(
            new Alarm(
                device,
                arrivedAt,
                null,
                known.map(Sighting::best).orElse(null),
                report.undatedPosition()));
    own.activeEmergencies(emergencies.activeOf(device.userKey()));
    Sighting told =
        known.orElseGet(
            () ->
                new Sighting(
                    device.userKey(),
                    report.circumstances(),
                    false,
                    List.of(Location.unknownAt(arrivedAt))));
    // In the history, a position stays with the device that measured it.
    Circumstances recorded =
        Circumstances.ofAlarm(own.measurer(told.best()).orElse(device.label()));
    history.add(device.userKey(), recorded, told.best().arrivingAt(arrivedAt));
    tell(
        told.with(Circumstances.ofAlarm(device.label()))
            .markedIf(true, Sighting.Mark.LAST_KNOWN)
            .markedIf(raised, Sighting.Mark.EMERGENCY_CHANGE));
  }

  private static Optional<Sighting> lastKnown(Device device, Devices own) {
    return own.of(device.label())
        .filter(Tracks::hasPosition)
        .or(own::best)
        .filter(last -> !last.best().isEmpty());
  }

  private static boolean hasPosition(Sighting sighting) {
    return sighting.best().position() != null;
  }

  private void tell(Sighting sighting) {
    sightings.add(sighting);
    heard.merge(sighting.userKey(), sighting, (first, next) -> first.late() ? next : first);
  }

  StoredReports outcome() {
    return new StoredReports(
        sightings,
        heard,
        devices,
        previous,
        emergencies.changes(),
        devices.values().stream().flatMap(own -> own.forgotten().stream()).toList());
  }

  /** The adding of one report that has locations. */
  private final class Addition {
    private final Device device;
    private final Devices own;
    private final CheckedReport report;
    private final Instant arrivedAt;
    private final List<Location> late = new ArrayList<>();
    private final List<Location> timely = new ArrayList<>();

    /** All its fixes. A duplicate has the time of its first arrival. */
    private final List<Location> fixes = new ArrayList<>();

    Addition(Device device, Devices own, CheckedReport report, Instant arrivedAt) {
      this.device = device;
      this.own = own;
      this.report = report;
      this.arrivedAt = arrivedAt;
    }

    int run() {
      List<Location> before = own.hasActiveEmergency() ? own.fixesOf(device.label()) : List.of();
      report.locations().forEach(this::add);
      Sighting whole = sighting(fixes, false);
      boolean changed = changesEmergency(whole, before);
      if (changed || report.isAlarm()) {
        own.activeEmergencies(emergencies.activeOf(device.userKey()));
      }
      // Raising or ending an emergency is never a duplicate.
      if (changed && !late.contains(whole.newest()) && !timely.contains(whole.newest())) {
        repeat(whole.newest());
      }
      tellOf(late, true, changed);
      tellOf(timely, false, changed);
      if (late.isEmpty() && timely.isEmpty()) {
        heard.putIfAbsent(device.userKey(), sighting(fixes, isBehind(whole.newest())));
      }
      return late.size() + timely.size();
    }

    private void add(Location sent) {
      Location fix = sent.arrivingAt(arrivedAt);
      Optional<Instant> firstArrival = history.add(device.userKey(), report.circumstances(), fix);
      fixes.add(firstArrival.map(fix::arrivingAt).orElse(fix));
      if (firstArrival.isEmpty()) {
        (own.take(report.circumstances(), fix) ? timely : late).add(fix);
      }
    }

    private boolean changesEmergency(Sighting whole, List<Location> before) {
      return report.isAlarm()
          ? emergencies.hear(
              new Alarm(
                  device,
                  arrivedAt,
                  whole.best(),
                  lastKnown(device, own).map(Sighting::best).orElse(null),
                  report.undatedPosition()))
          : report.sent().statesPresent()
              && emergencies.hearOrdinary(device, whole.newest(), before);
    }

    private void repeat(Location duplicate) {
      (!isBehind(duplicate) && own.take(report.circumstances(), duplicate) ? timely : late)
          .add(duplicate);
    }

    private boolean isBehind(Location duplicate) {
      return own.fixesOf(device.label()).stream()
          .filter(latest -> latest.position() != null || duplicate.position() == null)
          .anyMatch(
              latest ->
                  !latest.measuredAt().equals(duplicate.measuredAt())
                      && duplicate.countedAt().isBefore(latest.countedAt()));
    }

    private void tellOf(List<Location> some, boolean areLate, boolean changed) {
      if (!some.isEmpty()) {
        Sighting sighting = sighting(some, areLate);
        tell(
            sighting
                .markedIf(changed, Sighting.Mark.EMERGENCY_CHANGE)
                .markedIf(
                    !areLate && hasPosition(sighting) && !own.isBest(sighting.best()),
                    Sighting.Mark.OUTRANKED));
      }
    }

    private Sighting sighting(List<Location> some, boolean areLate) {
      List<Location> sorted =
          some.size() == 1
              ? some
              : some.stream()
                  .sorted(
                      Comparator.comparing(Location::countedAt).thenComparing(Location::measuredAt))
                  .toList();
      return new Sighting(device.userKey(), report.circumstances(), areLate, sorted)
          .markedIf(report.sent().upload() == Report.Upload.DECLARED, Sighting.Mark.UPLOADED)
          .markedIf(!report.isAlarm() && own.hasActiveEmergency(), Sighting.Mark.EMERGENCY_ACTIVE);
    }
  }
}
