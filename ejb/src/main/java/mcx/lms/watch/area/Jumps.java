package mcx.lms.watch.area;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mcx.lms.emergency.EmergencyChange;
import mcx.lms.platform.storage.Row;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;

/**
 * The users whose last fix jumped over an area's edge, and when that is believed if no other has
 * undone it. A row changes while its user is locked.
 */
@ApplicationScoped
public class Jumps {

  static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  private static final RowStatement INSERT = RowStatement.insert("area_jump", "user_id, due_at");
  private static final RowStatement DELETE = RowStatement.delete("area_jump", "user_id = ?");

  @Inject private Sql sql;
  @Inject private Clock clock;

  void await(Map<Long, Duration> waits) {
    forget(waits.keySet());
    sql.write(
        INSERT,
        waits.entrySet(),
        one -> List.of(one.getKey(), clock.instant().plus(one.getValue())));
  }

  /** An emergency may have been all that held its user inside, and no report need follow. */
  void reconsiderAfterClosure(@Observes EmergencyChange change) {
    if (change.kind() == EmergencyChange.Kind.CLOSED) {
      await(Map.of(change.state().userKey(), Duration.ZERO));
    }
  }

  /** Some of the users whose wait is over, or was set by a clock that has since stepped back. */
  public Set<Long> due() {
    Instant now = clock.instant();
    return new HashSet<>(
        sql.select(
            "select user_id from area_jump where due_at <= ? or due_at > ? order by user_id limit 500",
            Row::number,
            now,
            now.plus(LONGEST_WAIT.multipliedBy(2))));
  }

  public void forget(Collection<Long> users) {
    sql.write(DELETE, users, List::of);
  }
}
