package mcx.lms.trigger.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.delivery.content.EndReason;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;
import mcx.lms.radio.RadioSignals;
import mcx.lms.trigger.Trigger;
import mcx.lms.trigger.criteria.Conditions;
import mcx.lms.trigger.evaluation.Silences;
import mcx.lms.trigger.evaluation.TriggerProgressRows;
import mcx.lms.trigger.event.TriggerEventStore;
import mcx.lms.watch.Watch;
import mcx.lms.watch.change.WatchesChanged;
import mcx.lms.watch.coverage.CoverageChange;
import mcx.lms.watch.coverage.CoverageIndex;

/**
 * Follows every change in triggers and in whom they cover: keeps their state in step, and tells
 * those users' radios, and only those. It runs while none of their reports can be stored.
 */
@ApplicationScoped
class TriggerChangeHandler {
  private static final Duration IMMEDIATE_WITHIN = Duration.ofSeconds(30);

  private static final RowStatement FORGET =
      RowStatement.delete("trigger_progress", "user_id = ? and trigger_id = ?");

  @Inject private Sql sql;
  @Inject private CoverageIndex coverageIndex;
  @Inject private Silences silences;
  @Inject private RadioSignals radios;
  @Inject private TriggerEventStore events;

  void follow(@Observes WatchesChanged change) {
    Set<Long> affected = new HashSet<>();

    for (CoverageChange coverageChange : change.coverageChanges()) {
      if (coverageChange.watch() instanceof Trigger trigger) {
        affected.addAll(keys(coverageChange.gained()));
        affected.addAll(keys(coverageChange.lost()));
        forget(trigger, keys(coverageChange.lost()));
        events.forget(trigger, keys(coverageChange.lost()));
        if (!trigger.hasEnded()) {
          silences.begin(trigger, keys(coverageChange.gained()));
          ask(trigger, keys(coverageChange.gained()));
        }
      }
    }
    for (Watch watch : change.withNewTerms()) {
      if (watch instanceof Trigger trigger) {
        List<Long> users = usersOf(trigger);
        affected.addAll(users);
        forget(trigger, trigger.hasEnded() ? users : List.of());
        if (trigger.hasEnded() && trigger.endReason() != EndReason.EXPIRED) {
          events.forget(trigger, users);
        }
      }
    }
    radios.reconfigure(affected);
  }

  /** For a trigger that has just been given new terms. Unchanged criteria keep their state. */
  void carryOver(Trigger trigger, Conditions before) {
    Conditions after = trigger.conditions();
    if (after.equals(before)) {
      return;
    }
    List<Long> users = usersOf(trigger);
    TriggerProgressRows rows = TriggerProgressRows.ofUsers(sql, users);
    rows.all().stream()
        .filter(row -> row.key().triggerId().equals(trigger.id()))
        .forEach(row -> row.carryOver(before, after));
    rows.save();
    Integer silence = after.inEmergency().silenceSeconds();
    if (silence != null && before.inEmergency().silenceSeconds() != null) {
      silences.retime(trigger, silence);
    } else {
      silences.forget(trigger, users);
      silences.begin(trigger, users);
    }
    ask(trigger, users);
  }

  private void ask(Trigger trigger, List<Long> users) {
    radios.askToReport(
        trigger.wantsImmediateReport() ? users : List.of(),
        IMMEDIATE_WITHIN,
        trigger.requesterId());
  }

  private void forget(Trigger trigger, List<Long> users) {
    silences.forget(trigger, users);
    sql.write(FORGET, users, user -> List.of(user, trigger.id()));
  }

  private List<Long> usersOf(Trigger trigger) {
    return keys(
        coverageIndex.coveredBy(List.of(trigger.id())).getOrDefault(trigger.id(), List.of()));
  }

  private static List<Long> keys(List<CoveredUser> users) {
    return users.stream().map(CoveredUser::userKey).toList();
  }
}
