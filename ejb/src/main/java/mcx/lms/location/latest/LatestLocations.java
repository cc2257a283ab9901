package mcx.lms.location.latest;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.geography.Bounds;
import mcx.lms.geography.Position;
import mcx.lms.location.ActiveEmergency;
import mcx.lms.location.Device;
import mcx.lms.location.FixColumns;
import mcx.lms.location.Sighting;
import mcx.lms.platform.storage.Row;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;
import mcx.lms.platform.storage.UserLocks;

/** Reads and writes the latest locations of users' devices. It checks no rights. */
@ApplicationScoped
public class LatestLocations {
  private static final String COLUMNS =
      "measured_at, arrived_at, newest_at, highest_measured_at, " + FixColumns.NAMES;
  private static final String KEY = "user_id = ? and device = ? and positioned = ?";
  private static final String SELECT =
      "select user_id, exists (select 1 from emergency e where e.user_id = l.user_id and e.active), "
          + COLUMNS
          + " from latest_fix l where user_id = any(?)";
  private static final String ACTIVE = " from emergency where closed_at is null and active";
  private static final RowStatement INSERT =
      RowStatement.insert("latest_fix", COLUMNS + ", user_id, device, positioned");
  private static final RowStatement UPDATE =
      RowStatement.update("latest_fix", RowStatement.setting(COLUMNS), KEY);
  private static final RowStatement DELETE = RowStatement.delete("latest_fix", KEY);

  @Inject private Sql sql;
  @Inject private UserLocks userLocks;

  private record Stored(long user, boolean inEmergency, LatestFix fix) {
    static Stored read(Row row) throws SQLException {
      long user = row.number();
      boolean inEmergency = row.flag();
      Instant measuredAt = row.time();
      Instant arrivedAt = row.time();
      Instant newestAt = row.time();
      Instant highest = row.time();
      FixColumns columns = FixColumns.read(row);
      return new Stored(
          user,
          inEmergency,
          new LatestFix(
              columns.circumstances(),
              columns.at(measuredAt).arrivingAt(arrivedAt),
              newestAt,
              highest));
    }
  }

  /** The one location of each user who has any, or who has an emergency. */
  public Map<Long, Sighting> of(Collection<Long> users) {
    return best(devicesOf(users));
  }

  public static Map<Long, Sighting> best(Map<Long, Devices> all) {
    Map<Long, Sighting> latest = new HashMap<>();
    all.forEach((user, devices) -> devices.best().ifPresent(best -> latest.put(user, best)));
    return latest;
  }

  /** The devices of every one of these users. It takes one query, unless there are emergencies. */
  public Map<Long, Devices> devicesOf(Collection<Long> users) {
    return devicesLater(users).get();
  }

  /** Like {@link #devicesOf}, and read with the next query. */
  public Supplier<Map<Long, Devices>> devicesLater(Collection<Long> users) {
    Sql.Array keys = Sql.Array.ofLongs(Set.copyOf(users));
    Supplier<List<Stored>> rows = sql.laterAny(SELECT, Stored::read, keys);
    return () -> assemble(users, rows.get());
  }

  /**
   * The latest position of each device, and each place of an active emergency, that is in a box,
   * with its user.
   */
  public List<Map.Entry<Long, Position>> positionsIn(Bounds box) {
    return sql.select(
        "select user_id, latitude, longitude from (select user_id, latitude, longitude from latest_fix"
            + " union all select user_id, latitude, longitude"
            + ACTIVE
            + " union all select user_id, undated_latitude, undated_longitude"
            + ACTIVE
            + ") p where latitude between ? and ? and longitude between ? and ?",
        row -> Map.entry(row.number(), new Position(row.decimal(), row.decimal())),
        box.south(),
        box.north(),
        box.west(),
        box.east());
  }

  private Map<Long, Devices> assemble(Collection<Long> users, List<Stored> rows) {
    Map<Long, Devices> devices = new HashMap<>();
    users.forEach(user -> devices.put(user, new Devices(user)));
    Set<Long> maybeInEmergency = new HashSet<>(users);
    for (Stored row : rows) {
      requireNonNull(devices.get(row.user())).restore(row.fix());
      if (!row.inEmergency()) {
        maybeInEmergency.remove(row.user());
      }
    }
    activeEmergencies(maybeInEmergency)
        .forEach((user, active) -> requireNonNull(devices.get(user)).activeEmergencies(active));
    return devices;
  }

  private Map<Long, Map<String, ActiveEmergency>> activeEmergencies(Set<Long> users) {
    return sql
        .selectAny(
            "select user_id, device, last_raised_at, undated_latitude, undated_longitude, measured_at, "
                + FixColumns.NAMES
                + " from emergency where user_id = any(?) and active",
            row -> Map.entry(new Device(row.number(), row.text()), readEmergency(row)),
            Sql.Array.ofLongs(users))
        .stream()
        .collect(
            Collectors.groupingBy(
                one -> one.getKey().userKey(),
                Collectors.toMap(one -> one.getKey().label(), Map.Entry::getValue)));
  }

  private static ActiveEmergency readEmergency(Row row) throws SQLException {
    Instant raisedAt = row.time();
    Position undated = Position.reported(row.optionalDecimal(), row.optionalDecimal());
    Instant measuredAt = row.optionalTime();
    return ActiveEmergency.of(
        raisedAt, measuredAt == null ? null : FixColumns.read(row).at(measuredAt), undated);
  }

  /** Writes what has changed since {@link #devicesOf}. The caller has locked the users. */
  public void save(Collection<Devices> all) {
    List<List<?>> deleted = new ArrayList<>();
    List<List<?>> inserted = new ArrayList<>();
    List<List<?>> updated = new ArrayList<>();
    for (Devices devices : all) {
      for (LatestFix.Key key : devices.asStored().keySet()) {
        if (!devices.latest().containsKey(key)) {
          deleted.add(List.of(devices.userKey(), key.device(), key.positioned()));
        }
      }
      for (LatestFix fix : devices.latest().values()) {
        LatestFix stored = devices.asStored().get(fix.key());
        if (!fix.equals(stored)) {
          (stored == null ? inserted : updated).add(values(devices.userKey(), fix));
        }
      }
    }
    sql.write(DELETE, deleted, row -> row);
    sql.write(INSERT, inserted, row -> row);
    sql.write(UPDATE, updated, row -> row);
  }

  private static List<?> values(long user, LatestFix fix) {
    List<Object> values = new ArrayList<>(20);
    Collections.addAll(
        values,
        fix.location().measuredAt(),
        fix.location().arrivedAt(),
        fix.newestAt(),
        fix.highestMeasuredAt());
    values.addAll(FixColumns.of(fix.circumstances(), fix.location()).values());
    Collections.addAll(values, user, fix.key().device(), fix.key().positioned());
    return values;
  }

  /** Runs after the other observers, which must finish their edits before reports are stopped. */
  void forgetRemovedUsers(@Observes @jakarta.annotation.Priority(9_000) AccessChanged change) {
    Set<Long> removed = change.directory().removedParties();
    if (!removed.isEmpty()) {
      userLocks.publish();
      sql.execute("delete from latest_fix where user_id = any(?)", Sql.Array.ofLongs(removed));
    }
  }
}
