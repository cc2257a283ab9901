package mcx.lms.delivery.dispatch;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * What is owed to all subscribers with a callback.
 *
 * @param age how long the oldest of it has waited
 * @param lag how long the server has left anything untried: a failing receiver does not count
 */
public record Backlog(long locations, Duration age, Duration lag) {

  public static final Backlog NONE = new Backlog(0, Duration.ZERO, Duration.ZERO);

  public boolean isWithin(Duration toleratedLag) {
    return lag.compareTo(toleratedLag) <= 0;
  }

  Backlog plus(Backlog other) {
    return new Backlog(
        locations + other.locations,
        Collections.max(List.of(age, other.age)),
        Collections.max(List.of(lag, other.lag)));
  }
}
