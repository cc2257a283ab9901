package mcx.lms.trigger.evaluation;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import mcx.lms.delivery.content.NotificationEntry;
import mcx.lms.delivery.outbox.Outbox;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;
import mcx.lms.location.latest.LatestLocations;
import mcx.lms.platform.storage.Row;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;
import mcx.lms.trigger.Trigger;
import mcx.lms.trigger.criteria.Conditions;
import mcx.lms.trigger.event.TriggerEventStore;
import mcx.lms.watch.coverage.CoverageIndex;
import mcx.lms.watch.coverage.Watcher;

/**
 * Tells triggers' owners when nothing has arrived from a user for {@code silenceSeconds}, and when
 * something arrives again. A row for each trigger and user says when to look and what has been
 * told, and changes while its user is locked, so each silence is told once on any number of nodes.
 */
@ApplicationScoped
public class Silences {
  private static final String KEY = "user_id = ? and trigger_id = ?";
  private static final RowStatement INSERT =
      RowStatement.insert(
          "silence", "user_id, trigger_id, covered_at, heard_at, seconds, check_at, told");
  private static final RowStatement HEARD =
      RowStatement.update("silence", "heard_at = ?, check_at = ?, told = false", KEY);
  private static final RowStatement CHECKED =
      RowStatement.update("silence", "check_at = ?, told = ?", KEY);
  private static final RowStatement DELETE = RowStatement.delete("silence", KEY);
  private static final int AT_ONCE = 500;

  @Inject private Sql sql;
  @Inject private CoverageIndex coverageIndex;
  @Inject private LatestLocations latest;
  @Inject private Outbox outbox;
  @Inject private TriggerEventStore events;
  @Inject private Clock clock;

  private record Quiet(long user, UUID trigger, Instant coveredAt, Instant heardAt) {}

  /** A user's silence is counted from when the trigger first covers them. */
  public void begin(Trigger trigger, List<Long> users) {
    Integer seconds = users.isEmpty() ? null : trigger.conditions().inEmergency().silenceSeconds();
    if (seconds != null) {
      Instant now = clock.instant();
      sql.write(
          INSERT,
          users,
          user -> List.of(user, trigger.id(), now, now, seconds, now.plusSeconds(seconds), false));
    }
  }

  public void forget(Trigger trigger, List<Long> users) {
    sql.write(DELETE, users, user -> List.of(user, trigger.id()));
  }

  /** For a trigger that had a silence and now has another. What has been told stays told. */
  public void retime(Trigger trigger, int seconds) {
    sql.execute(
        "update silence set seconds = ?, check_at = case when told then null else heard_at end where trigger_id = ?",
        seconds,
        trigger.id());
  }

  /** Notes that these watchers' users have been heard, and tells those who thought them silent. */
  void hear(
      Map<Long, Sighting> heard, List<Watcher> watchers, BiConsumer<UUID, NotificationEntry> send) {
    record Known(int seconds, boolean told) {}
    Map<List<?>, Known> rows = new HashMap<>();
    sql.selectAny(
            "select user_id, trigger_id, seconds, told from silence where user_id = any(?)",
            row ->
                Map.entry(
                    List.of(row.number(), row.uuid()), new Known((int) row.number(), row.flag())),
            Sql.Array.ofLongs(
                watchers.stream()
                    .map(one -> one.coveredUser().userKey())
                    .collect(Collectors.toSet())))
        .forEach(row -> rows.put(row.getKey(), row.getValue()));
    Instant now = clock.instant();
    List<List<?>> updates = new ArrayList<>();
    for (Watcher watcher : watchers) {
      long user = watcher.coveredUser().userKey();
      Known known = rows.get(List.of(user, watcher.watch().id()));
      if (known != null) {
        updates.add(List.of(now, now.plusSeconds(known.seconds()), user, watcher.watch().id()));
        if (known.told()) {
          send.accept(
              watcher.watch().id(),
              noted(watcher, resumed(watcher, requireNonNull(heard.get(user)), now)));
        }
      }
    }
    sql.write(HEARD, updates, row -> row);
  }

  private NotificationEntry noted(Watcher watcher, NotificationEntry entry) {
    events.note(watcher.watch(), entry);
    return entry;
  }

  /** A late fix shows that the radio is back, but not where it is. */
  private static NotificationEntry resumed(Watcher watcher, Sighting report, Instant now) {
    Sighting told =
        new Sighting(
            report.userKey(),
            report.circumstances().because("RESUMED"),
            false,
            List.of(report.late() ? Location.unknownAt(now) : report.best()));
    return watcher
        .disclosure()
        .event(
            watcher.coveredUser(),
            told.markedIf(
                report.is(Sighting.Mark.EMERGENCY_ACTIVE), Sighting.Mark.EMERGENCY_ACTIVE),
            List.of());
  }

  /** Some of the users of whom a silence of at most this length may have come. */
  Set<Long> usersDue(int longestSeconds) {
    return Set.copyOf(
        sql.select(
            "select user_id from silence where check_at <= ? and seconds <= ? order by check_at limit "
                + AT_ONCE,
            Row::number,
            clock.instant(),
            longestSeconds));
  }

  /** Tells of these locked users' silences that have come. */
  void tellDue(Set<Long> users, int longestSeconds) {
    List<Quiet> due =
        sql.select(
            "select user_id, trigger_id, covered_at, heard_at from silence where user_id = any(?) and check_at <= ? and seconds <= ? order by check_at",
            row -> new Quiet(row.number(), row.uuid(), row.time(), row.time()),
            Sql.Array.ofLongs(users),
            clock.instant(),
            longestSeconds);
    Map<Long, List<Watcher>> watchers = coverageIndex.watchersOf(users);
    Map<Long, Sighting> known = latest.of(users);
    Map<Trigger, Conditions> conditions = new HashMap<>();
    Map<UUID, List<NotificationEntry>> entries = new HashMap<>();
    List<List<?>> updates = new ArrayList<>();
    for (Quiet quiet : due) {
      Optional<Watcher> watcher =
          watchers.getOrDefault(quiet.user(), List.of()).stream()
              .filter(one -> one.watch().id().equals(quiet.trigger()))
              .findAny();
      Optional<Sighting> last = Optional.ofNullable(known.get(quiet.user()));
      boolean emergency = last.filter(one -> one.circumstances().emergency()).isPresent();
      Instant silentAt =
          watcher
              .map(one -> conditions.computeIfAbsent((Trigger) one.watch(), Trigger::conditions))
              .map(own -> (emergency ? own.inEmergency() : own.criteria()).silenceSeconds())
              .map(seconds -> quiet.heardAt().plusSeconds(seconds))
              .orElse(null);
      boolean silent = silentAt != null && !silentAt.isAfter(clock.instant());
      if (silent) {
        entries
            .computeIfAbsent(quiet.trigger(), id -> new ArrayList<>())
            .add(
                noted(
                    watcher.orElseThrow(), silent(watcher.orElseThrow(), quiet, last, emergency)));
      }
      updates.add(Arrays.asList(silent ? null : silentAt, silent, quiet.user(), quiet.trigger()));
    }
    sql.write(CHECKED, updates, row -> row);
    outbox.append(entries);
  }

  /** A trigger is no way to read a location that was stored before it covered the user. */
  private static NotificationEntry silent(
      Watcher watcher, Quiet quiet, Optional<Sighting> last, boolean emergency) {
    Optional<Sighting> since =
        last.filter(one -> !one.best().arrivedAt().isBefore(quiet.coveredAt()));
    Circumstances why =
        new Circumstances(
            since.map(one -> one.circumstances().ueLabel()).orElse(null), "SILENT", emergency);
    Location where = since.map(Sighting::best).orElseGet(() -> Location.unknownAt(quiet.heardAt()));
    return watcher
        .disclosure()
        .event(
            watcher.coveredUser(),
            new Sighting(quiet.user(), why, false, List.of(where)),
            List.of());
  }
}
