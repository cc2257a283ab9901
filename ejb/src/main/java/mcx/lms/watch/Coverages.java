package mcx.lms.watch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import mcx.lms.access.Reach;
import mcx.lms.storage.InList;

/** Reads the index between watches and users, and keeps it in step with the rules. */
@ApplicationScoped
public class Coverages {
  @PersistenceContext private EntityManager store;

  /** A live watch, and the way in which it covers one user. */
  public record Watcher<W extends Watch>(W watch, Reach reach) {}

  /** The live watches of one kind that cover each of these users. */
  public <W extends Watch> Map<Long, List<Watcher<W>>> watchersOf(
      Class<W> kind, Collection<Long> users) {
    List<Coverage> rows = read("id.userId", users);
    Map<UUID, W> watches = new HashMap<>();
    String query = "from " + kind.getSimpleName() + " where id in :keys and endedAt is null";
    InList.select(
            store.createQuery(query, kind).setHint("org.hibernate.readOnly", true),
            rows.stream().map(Coverage::watchId).collect(Collectors.toSet()))
        .forEach(watch -> watches.put(watch.id(), watch));
    Map<Long, List<Watcher<W>>> watchers = new HashMap<>();
    for (Coverage row : rows) {
      W watch = watches.get(row.watchId());
      if (watch != null) {
        Reach reach = row.reach();
        watchers
            .computeIfAbsent(reach.userKey(), user -> new ArrayList<>())
            .add(new Watcher<>(watch, reach));
      }
    }
    return watchers;
  }

  /** The users that each of these watches covers. */
  public Map<UUID, List<Reach>> coveredBy(Collection<UUID> watches) {
    return read("id.watchId", watches).stream()
        .collect(
            Collectors.groupingBy(
                Coverage::watchId, Collectors.mapping(Coverage::reach, Collectors.toList())));
  }

  /** How many users each of these watches covers. */
  public Map<UUID, Long> sizes(Collection<UUID> watches) {
    String query =
        "select id.watchId, count(*) from Coverage where id.watchId in :keys group by id.watchId";
    return InList.select(store.createQuery(query, Object[].class), watches).stream()
        .collect(Collectors.toMap(row -> (UUID) row[0], row -> (Long) row[1]));
  }

  private List<Coverage> read(String column, Collection<?> keys) {
    return InList.select(query(column).setHint("org.hibernate.readOnly", true), keys);
  }

  private TypedQuery<Coverage> query(String column) {
    return store.createQuery("from Coverage where " + column + " in :keys", Coverage.class);
  }

  /** Makes each watch cover exactly the users given for it. */
  List<Shift> replace(Map<Watch, Map<Long, Reach>> wanted) {
    List<UUID> ids = wanted.keySet().stream().map(Watch::id).toList();
    return apply(wanted, InList.select(query("id.watchId"), ids));
  }

  /** The same, among some users only. Every other user's coverage stays. */
  List<Shift> replace(Map<Watch, Map<Long, Reach>> wanted, Set<Long> amongUsers) {
    return apply(wanted, InList.select(query("id.userId"), amongUsers));
  }

  private List<Shift> apply(Map<Watch, Map<Long, Reach>> wanted, List<Coverage> rows) {
    Map<UUID, List<Coverage>> current =
        rows.stream().collect(Collectors.groupingBy(Coverage::watchId));
    List<Shift> shifts = new ArrayList<>();
    wanted.forEach(
        (watch, users) ->
            shifts.add(apply(watch, users, current.getOrDefault(watch.id(), List.of()))));
    return shifts;
  }

  private Shift apply(Watch watch, Map<Long, Reach> users, List<Coverage> rows) {
    Map<Long, Reach> newcomers = new LinkedHashMap<>(users);
    List<Reach> gained = new ArrayList<>();
    List<Reach> lost = new ArrayList<>();
    for (Coverage row : rows) {
      Reach before = row.reach();
      Reach after = newcomers.remove(before.userKey());
      if (after == null) {
        store.remove(row);
        lost.add(before);
        continue;
      }
      row.follow(after);
      if (!after.mcServiceId().equals(before.mcServiceId())) {
        lost.add(before);
        gained.add(after);
      }
    }
    newcomers.values().forEach(reach -> store.persist(new Coverage(watch.id(), reach)));
    gained.addAll(newcomers.values());
    return new Shift(watch, gained, lost);
  }
}
