package mcx.lms.watch.area;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mcx.lms.location.Location;
import mcx.lms.location.Presence;
import mcx.lms.location.Sighting;
import mcx.lms.location.TrackStep;
import mcx.lms.location.latest.Devices;
import org.jspecify.annotations.Nullable;

/** One user's way into, through or out of one watch's area, during one batch of reports. */
final class Passage {

  private static final Duration SHORTEST_WAIT = Duration.ofSeconds(2);

  private final Presence presence;
  private final boolean wasInside;
  private final IdentityHashMap<Sighting, List<Sighting>> shown = new IdentityHashMap<>(2);
  private boolean inside;
  private boolean hasEntered;
  private @Nullable Duration wait;

  Passage(Presence presence, boolean wasInside) {
    this.presence = presence;
    this.wasInside = wasInside;
    this.inside = wasInside;
  }

  /** {@code previous} is its device's last position before it. */
  void follow(Sighting sighting, @Nullable Location previous, List<Sighting> inUse) {
    List<Sighting> parts = new ArrayList<>();
    List<Location> run = new ArrayList<>();
    Location before = previous;
    for (Location fix : sighting.locations()) {
      boolean began = inside;
      boolean agrees =
          sighting.isMeasuredNow()
              ? take(new TrackStep(fix, before, sighting.circumstances()), inUse)
              : !presence.isClearlyOutside(fix);
      if (!inside
          && fix.equals(sighting.best())
          && alarmPlaces(sighting, inUse).anyMatch(presence::contains)) {
        inside = true;
        hasEntered = true;
      }
      if (inside && !began) {
        close(run, sighting, parts);
        parts.add(
            sighting
                .because("JOINED")
                .with(List.of(fix))
                .markedIf(true, Sighting.Mark.ENTERS_AREA));
      } else if (began && (agrees || isAlarming(sighting))) {
        run.add(fix);
      }
      before = TrackStep.lastPosition(before, fix);
    }
    close(run, sighting, parts);
    shown.put(sighting, parts);
  }

  /** The positions by which a sighting may take its user into an area. */
  static Stream<Location> waysIn(Sighting sighting, Devices devices) {
    Stream<Location> measured =
        sighting.isMeasuredNow() ? sighting.locations().stream() : Stream.empty();
    return sighting.circumstances().emergency()
        ? Stream.concat(measured, alarmPlaces(sighting, devices.inUse()))
        : measured;
  }

  /**
   * An alarm takes its user in wherever their emergency is shown, since a fix may be late or
   * undated by its clock alone. The fix that raised one counts even if the same batch ends it.
   */
  private static Stream<Location> alarmPlaces(Sighting sighting, List<Sighting> inUse) {
    if (!sighting.circumstances().emergency()) {
      return Stream.empty();
    }
    return Stream.concat(
            Stream.of(sighting).filter(one -> one.is(Sighting.Mark.EMERGENCY_CHANGE)),
            inUse.stream().filter(one -> one.circumstances().emergency()))
        .map(Sighting::best);
  }

  private static boolean isAlarming(Sighting sighting) {
    return sighting.circumstances().emergency() || sighting.is(Sighting.Mark.EMERGENCY_CHANGE);
  }

  private static void close(List<Location> run, Sighting whole, List<Sighting> parts) {
    if (!run.isEmpty()) {
      parts.add(whole.with(List.copyOf(run)));
      run.clear();
    }
  }

  /** Returns whether the fix agrees with the side that the user was on. */
  private boolean take(TrackStep step, List<Sighting> inUse) {
    Presence.Move move = inside ? presence.leaving(step, inUse) : presence.entering(step, inUse);
    if (move == Presence.Move.CROSSES) {
      inside = !inside;
      hasEntered |= inside;
    } else if (move == Presence.Move.JUMPS) {
      wait = untilNextReport(step);
    }
    return move == Presence.Move.STAYS;
  }

  private static Duration untilNextReport(TrackStep step) {
    Location previous = requireNonNullElse(step.previous(), step.fix());
    Duration usual = Duration.between(previous.arrivedAt(), step.fix().arrivedAt());
    return Collections.min(
        List.of(
            Jumps.LONGEST_WAIT,
            Collections.max(List.of(SHORTEST_WAIT, usual.plus(usual.dividedBy(2))))));
  }

  /** The parts of one of the batch's sightings that the watch is told. */
  List<Sighting> shown(Sighting sighting) {
    return shown.getOrDefault(sighting, List.of());
  }

  /** Whether the user was outside before the batch, and inside at some time during it. */
  boolean isNew() {
    return !wasInside && hasEntered;
  }

  /** Whether the user was inside at any time. */
  boolean isSeen() {
    return wasInside || hasEntered;
  }

  boolean hasLeft() {
    return isSeen() && !inside;
  }

  /** How long a jump over the edge waits for a fix that undoes it, if there was one. */
  Optional<Duration> jump() {
    return Optional.ofNullable(wait);
  }
}
