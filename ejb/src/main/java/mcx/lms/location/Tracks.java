package mcx.lms.location;

import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.storage.InList;

/** The tracks of one batch's users, while the batch is added to them. */
final class Tracks {
  private final EntityManager store;
  private final Map<LatestFix.Key, LatestFix> latest = new HashMap<>();
  private final Map<Long, Instant> newest = new HashMap<>();
  private final Map<Long, Location> latestBefore = new HashMap<>();
  private final Set<Fix.Key> stored = new HashSet<>();

  /** Reads what is needed to add these fixes. */
  Tracks(EntityManager store, List<Fix> arriving) {
    this.store = store;
    Set<Long> users = arriving.stream().map(fix -> fix.key().userId()).collect(Collectors.toSet());
    for (LatestFix row : InList.select(LatestLocations.query(store), users)) {
      latest.put(row.key(), row);
      advance(row.key().userId(), row.measuredAt());
      latestBefore.merge(
          row.key().userId(),
          row.location(),
          (a, b) -> a.measuredAt().isAfter(b.measuredAt()) ? a : b);
    }
    // A fix newer than the user's latest cannot be stored already, and most are.
    findStored(arriving.stream().map(Fix::key).filter(key -> !isNewest(key)).toList());
  }

  Map<Long, Location> latestBefore() {
    return latestBefore;
  }

  private void findStored(List<Fix.Key> suspects) {
    String query = "select id from Fix where id.userId = :user and id.measuredAt in :keys";
    Map<Long, Set<Instant>> times = new HashMap<>();
    suspects.forEach(
        key -> times.computeIfAbsent(key.userId(), user -> new HashSet<>()).add(key.measuredAt()));
    times.forEach(
        (user, instants) ->
            stored.addAll(
                InList.select(
                    store.createQuery(query, Fix.Key.class).setParameter("user", user), instants)));
  }

  private boolean isNewest(Fix.Key key) {
    return key.measuredAt().isAfter(newest.getOrDefault(key.userId(), Instant.MIN));
  }

  private void advance(long user, Instant measuredAt) {
    newest.merge(user, measuredAt, (a, b) -> a.isAfter(b) ? a : b);
  }

  /** Stores the fixes of one report that are new, and returns the late ones, then the others. */
  List<Sighting> add(List<Fix> report) {
    List<Fix> late = new ArrayList<>();
    List<Fix> timely = new ArrayList<>();
    for (Fix fix : report) {
      Fix.Key key = fix.key();
      if (stored.add(key)) {
        boolean older = key.measuredAt().isBefore(newest.getOrDefault(key.userId(), Instant.MIN));
        (older ? late : timely).add(fix);
        save(fix);
      }
    }
    late.sort(Comparator.comparing(fix -> fix.key().measuredAt()));
    return Stream.concat(sighting(late, true), sighting(timely, false)).toList();
  }

  private void save(Fix fix) {
    store.persist(fix);
    advance(fix.key().userId(), fix.key().measuredAt());
    LatestFix row = latest.get(LatestFix.Key.of(fix));
    if (row == null) {
      row = new LatestFix(fix);
      latest.put(row.key(), row);
      store.persist(row);
    } else {
      row.moveOnTo(fix);
    }
  }

  private static Stream<Sighting> sighting(List<Fix> fixes, boolean late) {
    if (fixes.isEmpty()) {
      return Stream.empty();
    }
    Fix first = fixes.get(0);
    List<Location> locations = fixes.stream().map(Fix::location).toList();
    return Stream.of(
        new Sighting(first.key().userId(), first.columns().circumstances(), late, locations));
  }
}
