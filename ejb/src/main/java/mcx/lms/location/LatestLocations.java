package mcx.lms.location;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mcx.lms.access.AccessChanged;
import mcx.lms.storage.InList;
import mcx.lms.storage.Locks;

/** Reads users' latest locations. It checks no rights. */
@ApplicationScoped
public class LatestLocations {
  @PersistenceContext private EntityManager store;
  @Inject private Locks locks;

  /** For each user with any: the last position and, after it, any newer fix that has none. */
  public Map<Long, Sighting> of(Collection<Long> users) {
    Map<Long, Sighting> latest = new HashMap<>();
    List<LatestFix> rows =
        InList.select(
            store.createQuery("from LatestFix where id.userId in :keys", LatestFix.class), users);
    rows.sort(Comparator.comparing(row -> !row.key().positioned()));
    for (LatestFix row : rows) {
      long user = row.key().userId();
      Sighting position = latest.get(user);
      if (position == null) {
        latest.put(user, new Sighting(user, row.circumstances(), false, List.of(row.location())));
      } else if (!row.measuredAt().isBefore(position.newest().measuredAt())) {
        List<Location> both = List.of(position.newest(), row.location());
        latest.put(user, new Sighting(user, row.circumstances(), false, both));
      }
    }
    return latest;
  }

  /** When each user's newest location was measured. */
  public Map<Long, Instant> newestTimes(Collection<Long> users) {
    String query =
        "select id.userId, max(measuredAt) from LatestFix where id.userId in :keys group by id.userId";
    return InList.select(store.createQuery(query, Object[].class), users).stream()
        .collect(Collectors.toMap(row -> (Long) row[0], row -> (Instant) row[1]));
  }

  /** Runs after the other observers, which must finish their edits before the flow lock is held. */
  void forgetRemovedUsers(@Observes @jakarta.annotation.Priority(9_000) AccessChanged change) {
    Set<Long> removed = change.directory().removedParties();
    if (!removed.isEmpty()) {
      locks.publishRules();
      InList.execute(
          store.createNativeQuery("delete from latest_fix where user_id in :keys"), removed);
    }
  }
}
