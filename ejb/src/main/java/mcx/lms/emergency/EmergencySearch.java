package mcx.lms.emergency;

import static java.util.Objects.requireNonNullElse;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import mcx.lms.platform.paging.TimeCursor;
import mcx.lms.platform.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Finds emergencies of all users, and removes closed ones past their retention. It checks no
 * rights.
 */
@Stateless
public class EmergencySearch {

  @PersistenceContext private EntityManager store;
  @Inject private Settings settings;
  @Inject private Clock clock;

  /** How many are open, how many of those nobody has acknowledged, and the longest such wait. */
  public record Tally(long open, long unacknowledged, Duration longestWait) {
    public static final Tally NONE = new Tally(0, 0, Duration.ZERO);
  }

  /** Those that are open, or with either time, those that were open at any moment between them. */
  public List<EmergencyState> after(
      TimeCursor cursor, @Nullable Instant from, @Nullable Instant to, int count) {
    boolean closedToo = from != null || to != null;
    TypedQuery<Emergency> query =
        store
            .createQuery(
                "from Emergency where raisedAt between :after and :to and (raisedAt > :after or id > :id) and (closedAt is null"
                    + (closedToo ? " or closedAt >= :from" : "")
                    + ") order by raisedAt, id",
                Emergency.class)
            .setParameter("after", cursor.at())
            .setParameter("id", cursor.id())
            .setParameter("to", requireNonNullElse(to, TimeCursor.LATEST.at()))
            .setMaxResults(count);
    return states(
        closedToo
            ? query.setParameter("from", requireNonNullElse(from, TimeCursor.EARLIEST.at()))
            : query);
  }

  /** Oldest first. */
  public List<EmergencyState> allOpen() {
    return states(
        store.createQuery(
            "from Emergency where closedAt is null order by raisedAt, id", Emergency.class));
  }

  private static List<EmergencyState> states(TypedQuery<Emergency> query) {
    return query.setHint("org.hibernate.readOnly", true).getResultList().stream()
        .map(Emergency::state)
        .toList();
  }

  public Tally tally() {
    Object[] row =
        store
            .createQuery(
                "select count(*), count(awaitingSince), min(awaitingSince) from Emergency where closedAt is null",
                Object[].class)
            .getSingleResult();
    return new Tally(
        (Long) row[0],
        (Long) row[1],
        row[2] instanceof Instant since ? Duration.between(since, clock.instant()) : Duration.ZERO);
  }

  /** A closed emergency holds a position, so it is kept as long as history is. */
  public void removeOld() {
    store
        .createQuery("delete from Emergency where closedAt < :cutoff")
        .setParameter("cutoff", clock.instant().minus(settings.retention()))
        .executeUpdate();
  }
}
