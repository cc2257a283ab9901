package mcx.lms.location;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import mcx.lms.geography.Position;
import org.jspecify.annotations.Nullable;

/**
 * An emergency that its device still signals, as far as it bears on where the user is.
 *
 * @param raisedAt when it was last raised
 * @param places where it is shown, which need not be the device's latest position: an alarm's fix
 *     may be late, far coarser, or dated beyond belief
 */
public record ActiveEmergency(Instant raisedAt, List<Location> places) {
  /** A place counts as no newer than the raising. */
  public static ActiveEmergency of(
      Instant raisedAt, @Nullable Location location, @Nullable Position undated) {
    return new ActiveEmergency(
        raisedAt,
        Stream.concat(
                Stream.of(
                    new Location(raisedAt, undated, null, null, null, null, null, null, List.of())),
                Stream.ofNullable(location).map(one -> one.arrivingAt(raisedAt)))
            .filter(one -> one.position() != null)
            .toList());
  }
}
