package mcx.lms.trigger.event;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.access.policy.Requester;
import mcx.lms.delivery.content.NotificationEntry;
import mcx.lms.platform.paging.TimeCursor;
import mcx.lms.platform.settings.Limits;
import mcx.lms.platform.storage.InList;
import mcx.lms.platform.storage.Row;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;
import mcx.lms.watch.Watch;
import org.jspecify.annotations.Nullable;

/**
 * Keeps triggers' crossings and silences for some hours, wherever their notifications go. What a
 * trigger's backlog would lose by a cancellation or a revocation is removed here too.
 */
@ApplicationScoped
public class TriggerEventStore {
  private static final RowStatement INSERT =
      RowStatement.insert("trigger_event", TriggerEvent.COLUMNS + ", owner_id");
  private static final Set<String> CROSSINGS = Set.of("ENTER", "EXIT");
  private static final Set<String> SILENCES = Set.of("SILENT", "RESUMED");
  private static final int REMOVED_AT_ONCE = 2_000;

  @Inject private Sql sql;
  @Inject private Clock clock;

  /** Notes the events in an entry that the trigger is sending, if it has any. */
  public void note(Watch trigger, NotificationEntry entry) {
    String why = requireNonNullElse(entry.sighting().circumstances().triggeringEvent(), "");
    if (SILENCES.contains(why)) {
      add(trigger, entry, why, null, clock.instant());
    }
    for (NotificationEntry.AreaEvent area : entry.areas()) {
      if (CROSSINGS.contains(area.event())) {
        add(trigger, entry, area.event(), area.name(), entry.sighting().newest().countedAt());
      }
    }
  }

  private void add(
      Watch trigger, NotificationEntry entry, String event, @Nullable String area, Instant at) {
    sql.write(
        INSERT,
        List.of(entry.coveredUser().userKey()),
        user ->
            Arrays.asList(
                UUID.randomUUID(),
                trigger.id(),
                user,
                trigger.mcService().name(),
                event,
                area,
                at,
                clock.instant(),
                trigger.ownerKey()));
  }

  /** For users whom the trigger covers no more. */
  public void forget(Watch trigger, List<Long> users) {
    InList.forEachChunk(
        users,
        chunk ->
            sql.defer(
                "delete from trigger_event where user_id = any(?) and trigger_id = ?",
                Sql.Array.ofLongs(chunk),
                trigger.id()));
  }

  /** Of a user's triggers, a server is given only those that it made. */
  List<TriggerEvent> before(
      Requester requester, TimeCursor cursor, @Nullable Instant from, int limit) {
    long caller = requester.caller().party().key();
    return sql.select(
        "select "
            + TriggerEvent.COLUMNS
            + " from trigger_event e where owner_id = ?"
            + " and (owner_id = ? or exists (select 1 from watch w where w.id = e.trigger_id and w.creator_id = ?))"
            + " and told_at >= ? and (told_at, id) < (?, ?) order by told_at desc, id desc limit "
            + limit,
        TriggerEvent::read,
        requester.party().key(),
        caller,
        caller,
        Collections.max(List.of(requireNonNullElse(from, Instant.EPOCH), oldest())),
        cursor.at(),
        cursor.id());
  }

  /** Returns whether more may be left. A row that a cancellation is removing is not waited for. */
  boolean removeOld() {
    List<UUID> old =
        sql.select(
            "select id from trigger_event where told_at < ? limit "
                + REMOVED_AT_ONCE
                + " for update skip locked",
            Row::uuid,
            oldest());
    InList.forEachChunk(
        old,
        chunk ->
            sql.execute("delete from trigger_event where id = any(?)", Sql.Array.ofUuids(chunk)));
    return old.size() == REMOVED_AT_ONCE;
  }

  private Instant oldest() {
    return clock.instant().minus(Duration.ofHours(Limits.TRIGGER_EVENT_HOURS));
  }

  /** Runs once the removed users' reports have been stopped. */
  void forgetRemovedUsers(@Observes @jakarta.annotation.Priority(9_100) AccessChanged change) {
    InList.forEachChunk(
        change.directory().removedParties(),
        chunk ->
            sql.defer(
                "delete from trigger_event where user_id = any(?)", Sql.Array.ofLongs(chunk)));
  }
}
