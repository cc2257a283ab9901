package mcx.lms.trigger;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import mcx.lms.geography.Position;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * One fix on a user's track, with the one before it.
 *
 * @param previous the user's latest location until this one, if there was any
 */
record Step(Location fix, @Nullable Location previous, Circumstances circumstances) {
  private static final double ASSUMED_ACCURACY_METRES = 10;
  private static final double SPEED_MARGIN = 1.5;

  /** A stated accuracy is commonly a radius that holds only two fixes in three. */
  private static final double ACCURACY_MARGIN = 2;

  /** After longer than this, the speeds at two fixes say little about the way between them. */
  private static final Duration COMPARABLE = Duration.ofSeconds(15);

  Instant time() {
    return fix.measuredAt();
  }

  /**
   * Whether a time has come, allowing for jitter. A fix counts if it is nearer to that time than
   * the radio's next is likely to be, and is early by no more than a small part of the interval.
   */
  boolean reaches(Instant from, int intervalSeconds) {
    long interval = intervalSeconds * 1_000L;
    long slack = Math.max(interval / 10, Math.min(interval / 4, 1_000));
    if (previous != null) {
      slack = Math.min(slack, Duration.between(previous.measuredAt(), time()).abs().toMillis() / 2);
    }
    return !time().plusMillis(slack).isBefore(from.plusMillis(interval));
  }

  /**
   * How far off the position may be: twice its accuracy, and any jump that the reported speed does
   * not explain. A receiver that is still finding its first fix claims far better than it delivers.
   */
  double uncertaintyMetres() {
    return ACCURACY_MARGIN * requireNonNullElse(fix.accuracyMetres(), ASSUMED_ACCURACY_METRES)
        + unexplainedMetres();
  }

  private double unexplainedMetres() {
    Position here = fix.position();
    Position before = previous == null ? null : previous.position();
    Double speed = fix.speedMetresPerSecond();
    if (previous == null || here == null || before == null || speed == null) {
      return 0;
    }
    Duration elapsed = Duration.between(previous.measuredAt(), time()).abs();
    if (elapsed.compareTo(COMPARABLE) > 0) {
      return 0;
    }
    double fastest = Math.max(speed, requireNonNullElse(previous.speedMetresPerSecond(), 0.0));
    return Math.max(0, here.metresTo(before) - fastest * SPEED_MARGIN * elapsed.toMillis() / 1_000);
  }
}
