package mcx.lms.trigger.evaluation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import mcx.lms.area.Fences;
import mcx.lms.delivery.content.NotificationEntry;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;
import mcx.lms.location.TrackStep;
import mcx.lms.location.intake.StoredReports;
import mcx.lms.platform.settings.Settings;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;
import mcx.lms.trigger.Trigger;
import mcx.lms.trigger.event.TriggerEventStore;
import mcx.lms.watch.coverage.Watcher;
import mcx.lms.watch.fanout.NotificationRule;

/**
 * Judges incoming reports against each trigger's own conditions. So an owner gets what it asked for
 * however often the radio reports, and whether or not the radio follows its configuration.
 */
@ApplicationScoped
class TriggerEvaluation implements NotificationRule {
  /** A radio that reports at least this often is waited for, and not asked. */
  private static final int SOON_SECONDS = 60;

  private static final RowStatement FORGET_DEVICE =
      RowStatement.delete("trigger_progress", "user_id = ? and device = ?");

  @Inject private Sql sql;
  @Inject private Silences silences;
  @Inject private TriggerEventStore events;
  @Inject private Fences fences;
  @Inject private Settings settings;

  /** For each copy of a trigger. A changed trigger is another copy. */
  private final Cache<Trigger, CriteriaEvaluator> evaluators =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  @Override
  public void apply(
      StoredReports reports,
      Map<Long, List<Watcher>> watchers,
      BiConsumer<UUID, NotificationEntry> send) {
    Map<Long, List<Watcher>> triggered = new HashMap<>();
    watchers.forEach(
        (user, all) ->
            all.stream()
                .filter(watcher -> watcher.watch() instanceof Trigger trigger && trigger.notifies())
                .forEach(
                    watcher ->
                        triggered.computeIfAbsent(user, any -> new ArrayList<>()).add(watcher)));
    if (triggered.isEmpty()) {
      return;
    }
    Batch batch = new Batch(reports, triggered, send);
    silences.hear(reports.heard(), batch.watchingForSilence(), send);
    reports.sightings().forEach(batch::see);
    batch.progress.save();
    sql.write(
        FORGET_DEVICE, reports.forgotten(), device -> List.of(device.userKey(), device.label()));
  }

  private final class Batch {
    private final Map<Long, List<Watcher>> watchers;

    private final BiConsumer<UUID, NotificationEntry> send;
    private final TriggerProgressRows progress;
    private final Map<Device, Location> previous;

    Batch(
        StoredReports reports,
        Map<Long, List<Watcher>> watchers,
        BiConsumer<UUID, NotificationEntry> send) {
      this.watchers = watchers;
      this.send = send;
      this.previous = new HashMap<>(reports.previous());
      this.progress = TriggerProgressRows.ofUsers(sql, watchers.keySet());
    }

    private CriteriaEvaluator judge(Watcher watcher) {
      return evaluators.get(
          (Trigger) watcher.watch(),
          trigger -> new CriteriaEvaluator(trigger.conditions(), fences::of));
    }

    List<Watcher> watchingForSilence() {
      return watchers.values().stream()
          .flatMap(List::stream)
          .filter(watcher -> judge(watcher).silenceSeconds() != null)
          .toList();
    }

    void see(Sighting sighting) {
      boolean measuredNow = sighting.isMeasuredNow();
      for (Watcher watcher : watchers.getOrDefault(sighting.userKey(), List.of())) {
        if (measuredNow) {
          follow(watcher, sighting);
        } else if (sighting.circumstances().emergency()) {
          // An old fix meets no criterion, but an emergency is never held back.
          send.accept(
              watcher.watch().id(),
              watcher
                  .disclosure()
                  .event(watcher.coveredUser(), sighting.because("EMERGENCY"), List.of()));
        }
      }
      if (measuredNow) {
        previous.merge(sighting.device(), sighting.best(), TrackStep::lastPosition);
      }
    }

    private void follow(Watcher watcher, Sighting sighting) {
      UUID id = watcher.watch().id();
      TriggerProgress own = progress.of(new TriggerProgress.Key(sighting.device(), id));
      if (sighting.is(Sighting.Mark.EMERGENCY_CHANGE)) {
        // A person may have closed the device's last emergency, unseen by this trigger.
        own.beginsEmergency(false);
      }
      Location before = previous.get(sighting.device());
      for (Location fix : sighting.locations()) {
        judge(watcher)
            .judge(own, new TrackStep(fix, before, sighting.circumstances()))
            .map(
                verdict ->
                    watcher
                        .disclosure()
                        .event(
                            watcher.coveredUser(),
                            sighting.because(verdict.triggeringEvent()).with(List.of(fix)),
                            verdict.areas()))
            .ifPresent(
                entry -> {
                  events.note(watcher.watch(), entry);
                  send.accept(id, entry);
                });
        before = TrackStep.lastPosition(before, fix);
      }
      own.planAsking(
          sighting.newest().arrivedAt(), own.isInDoubt() ? nextReport(watcher) : Duration.ZERO);
    }

    /** How long to wait for the radio's own next report, or for the minimum interval to pass. */
    private Duration nextReport(Watcher watcher) {
      int period =
          Stream.concat(
                  watchers.getOrDefault(watcher.coveredUser().userKey(), List.of()).stream()
                      .map(one -> judge(one).conditions().criteria().forRadio().periodSeconds()),
                  settings.defaultPeriodSeconds().stream())
              .filter(seconds -> seconds != null && seconds <= SOON_SECONDS)
              .min(Integer::compare)
              .orElse(0);
      return Duration.ofMillis(
          Math.max(period * 1_500L, judge(watcher).conditions().minimumIntervalSeconds() * 1_000L));
    }
  }
}
