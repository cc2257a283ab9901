package mcx.lms.location;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import mcx.lms.geography.Fence;
import mcx.lms.geography.Position;

/**
 * The rule for whether a user is in an area. They are while any device that is in use is, or an
 * active emergency of theirs.
 *
 * <p>One fix inside takes them in, and it takes a fix that is clear of the edge to take them out.
 * So a unit that is parked on the edge joins once, and stays.
 */
public record Presence(Fence fence) {

  /** What one more fix means. */
  public enum Move {
    /** It agrees with the side that the user is on, as far as its accuracy goes. */
    STAYS,
    CROSSES,
    /**
     * It is on the other side, but only just, or another device or an emergency holds the user
     * inside.
     */
    WAITS,
    /** It is on the other side by a jump, which holds unless the next fix undoes it. */
    JUMPS
  }

  /** For a user who is outside. {@code inUse} holds the positions of their devices. */
  public Move entering(TrackStep step, List<Sighting> inUse) {
    Location fix = step.fix();
    Location previous = step.previous();
    if (!contains(fix)) {
      return Move.STAYS;
    }
    if (step.circumstances().emergency()) {
      return Move.CROSSES;
    }
    if (!counts(fix, Stream.concat(fixes(inUse), Stream.ofNullable(previous)).toList())) {
      return Move.STAYS;
    }
    if (previous == null || previous.position() == null) {
      return Move.CROSSES;
    }
    boolean wanders =
        step.uncertaintyMetres() > 2 * margin(fix) && depth(fix) <= step.uncertaintyMetres();
    return wanders || !(step.isReachable() || contains(previous)) ? Move.JUMPS : Move.CROSSES;
  }

  /** For a user who is inside. */
  public Move leaving(TrackStep step, List<Sighting> inUse) {
    if (!isClearlyOutside(step.fix())) {
      return Move.STAYS;
    }
    String device = step.circumstances().device();
    if (inside(inUse)
        .anyMatch(
            other -> other.circumstances().emergency() || !other.device().label().equals(device))) {
      return Move.WAITS;
    }
    double depth = depth(step.fix());
    if (-depth <= step.uncertaintyMetres()) {
      return Move.JUMPS;
    }
    Location previous = step.previous();
    if (previous != null && !step.isRepeat() && isClearlyOutside(previous)) {
      return Move.CROSSES;
    }
    if (!step.isReachable()) {
      return Move.JUMPS;
    }
    return step.isFarClear(depth) ? Move.CROSSES : Move.WAITS;
  }

  /**
   * Whether the user is inside by their latest positions alone, given the side that they were on.
   */
  public boolean holds(boolean wasInside, List<Sighting> inUse) {
    List<Location> all = fixes(inUse).toList();
    return inside(inUse).findAny().isPresent()
        || (wasInside
            && all.stream().anyMatch(fix -> !isBettered(fix, all) && !isClearlyOutside(fix)));
  }

  /** Those of the devices whose position puts their user inside. */
  public Stream<Sighting> inside(List<Sighting> inUse) {
    List<Location> all = fixes(inUse).toList();
    return inUse.stream()
        .filter(
            one ->
                contains(one.best())
                    && (one.circumstances().emergency() || counts(one.best(), all)));
  }

  public boolean contains(Location fix) {
    Position position = fix.position();
    return position != null && fence.contains(position);
  }

  /** False for a fix without a position. */
  public boolean isClearlyOutside(Location fix) {
    return fix.position() != null && !contains(fix) && -depth(fix) > margin(fix);
  }

  /** A coarse fix counts against a far finer one only if all its uncertainty lies inside. */
  private boolean counts(Location fix, List<Location> others) {
    return !isBettered(fix, others) || depth(fix) > margin(fix);
  }

  private static boolean isBettered(Location fix, List<Location> others) {
    return others.stream()
        .anyMatch(
            other ->
                other.position() != null
                    && Accuracy.isFarCoarser(
                        Accuracy.metres(fix.accuracyMetres()),
                        Accuracy.metres(other.accuracyMetres())));
  }

  private static Stream<Location> fixes(List<Sighting> inUse) {
    return inUse.stream().map(Sighting::best);
  }

  private double depth(Location fix) {
    return fence.depthMetres(requireNonNull(fix.position()));
  }

  private static double margin(Location fix) {
    return TrackStep.ACCURACY_MARGIN * Accuracy.metres(fix.accuracyMetres());
  }
}
