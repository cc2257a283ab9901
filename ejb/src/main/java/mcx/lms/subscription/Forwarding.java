package mcx.lms.subscription;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import mcx.lms.location.ReportsStored;
import mcx.lms.location.Sighting;
import mcx.lms.notification.Entry;
import mcx.lms.watch.NotificationRule;
import mcx.lms.watch.Watcher;

/** Forwards each report to interval-0 subscribers, and an emergency to periodic ones too. */
@ApplicationScoped
class Forwarding implements NotificationRule {

  @Override
  public void apply(
      ReportsStored reports, Map<Long, List<Watcher>> watchers, BiConsumer<UUID, Entry> send) {
    for (Sighting sighting : reports.sightings()) {
      for (Watcher watcher : watchers.getOrDefault(sighting.userKey(), List.of())) {
        if (watcher.watch() instanceof Subscription subscription
            && (subscription.intervalSeconds() == 0 || sighting.circumstances().emergency())) {
          watcher
              .disclosure()
              .entry(watcher.reach(), sighting)
              .ifPresent(entry -> send.accept(subscription.id(), entry));
        }
      }
    }
  }
}
