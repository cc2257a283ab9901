package mcx.lms.subscription;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import mcx.lms.access.Reach;
import mcx.lms.location.ReportsStored;
import mcx.lms.location.Sighting;
import mcx.lms.notification.Disclosure;
import mcx.lms.notification.Entry;
import mcx.lms.storage.RuleCache;
import mcx.lms.watch.Coverages;
import mcx.lms.watch.NotificationRule;

/** Forwards each report to interval-0 subscribers, and an emergency to periodic ones too. */
@ApplicationScoped
class Forwarding implements NotificationRule {
  @Inject private Coverages coverages;

  private record Listener(UUID id, boolean immediate, Disclosure disclosure, Reach reach) {}

  private final RuleCache<Long, List<Listener>> listeners = new RuleCache<>();

  @Override
  public void apply(ReportsStored reports, BiConsumer<UUID, Entry> send) {
    Map<Long, List<Listener>> byUser =
        listeners.getAll(reports.rulesVersion(), reports.users(), this::load);
    for (Sighting sighting : reports.sightings()) {
      for (Listener listener : byUser.getOrDefault(sighting.userKey(), List.of())) {
        if (listener.immediate() || sighting.circumstances().emergency()) {
          listener
              .disclosure()
              .entry(listener.reach(), sighting)
              .ifPresent(entry -> send.accept(listener.id(), entry));
        }
      }
    }
  }

  private Map<Long, List<Listener>> load(Set<Long> users) {
    Map<Long, List<Listener>> loaded = new HashMap<>();
    coverages
        .watchersOf(Subscription.class, users)
        .forEach((user, all) -> loaded.put(user, all.stream().map(Forwarding::listener).toList()));
    return loaded;
  }

  private static Listener listener(Coverages.Watcher<Subscription> watcher) {
    Subscription watch = watcher.watch();
    return new Listener(
        watch.id(), watch.intervalSeconds() == 0, watch.disclosure(), watcher.reach());
  }
}
