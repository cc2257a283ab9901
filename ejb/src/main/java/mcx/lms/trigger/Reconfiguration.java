package mcx.lms.trigger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import mcx.lms.access.Reach;
import mcx.lms.radio.Radios;
import mcx.lms.storage.InList;
import mcx.lms.storage.Sql;
import mcx.lms.watch.Coverages;
import mcx.lms.watch.Shift;
import mcx.lms.watch.Watch;
import mcx.lms.watch.WatchesChanged;

/** Follows every change in whom triggers cover: tells those users' radios, and only those. */
@ApplicationScoped
class Reconfiguration {
  private static final Duration IMMEDIATE_WITHIN = Duration.ofSeconds(30);

  @Inject private Sql sql;
  @Inject private Coverages coverages;
  @Inject private Radios radios;

  void follow(@Observes WatchesChanged change) {
    Set<Long> affected = new HashSet<>();
    Set<Long> toAsk = new HashSet<>();
    BiConsumer<Trigger, List<Reach>> start =
        (trigger, users) -> {
          affected.addAll(keys(users));
          if (trigger.wantsImmediateReport() && !trigger.hasEnded()) {
            toAsk.addAll(keys(users));
          }
        };
    for (Shift shift : change.shifts()) {
      if (shift.watch() instanceof Trigger trigger) {
        start.accept(trigger, shift.gained());
        affected.addAll(keys(shift.lost()));
        forgetProgress(trigger, shift.lost());
      }
    }
    for (Watch watch : change.recast()) {
      if (watch instanceof Trigger trigger) {
        List<Reach> users =
            coverages.coveredBy(List.of(watch.id())).getOrDefault(watch.id(), List.of());
        start.accept(trigger, users);
        forgetProgress(trigger, users);
      }
    }
    radios.reconfigure(affected);
    radios.askToReport(toAsk, IMMEDIATE_WITHIN);
  }

  private void forgetProgress(Trigger trigger, List<Reach> users) {
    InList.forEachChunk(
        keys(users),
        chunk ->
            sql.execute(
                "delete from trigger_progress where trigger_id = ? and user_id = any(?)",
                trigger.id(),
                Sql.Array.ofLongs(chunk)));
  }

  private static List<Long> keys(List<Reach> users) {
    return users.stream().map(Reach::userKey).toList();
  }
}
