package mcx.lms.trigger;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import mcx.lms.access.Reach;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Location;
import mcx.lms.location.ReportsStored;
import mcx.lms.location.Sighting;
import mcx.lms.notification.Disclosure;
import mcx.lms.notification.Entry;
import mcx.lms.storage.InList;
import mcx.lms.storage.RuleCache;
import mcx.lms.watch.Coverages;
import mcx.lms.watch.NotificationRule;
import org.jspecify.annotations.Nullable;

/**
 * Judges incoming reports against each trigger's own conditions. So an owner gets what it asked for
 * however often the radio reports, and whether or not the radio follows its configuration.
 */
@ApplicationScoped
class Evaluation implements NotificationRule {
  @PersistenceContext private EntityManager store;
  @Inject private Coverages coverages;

  private record Armed(UUID id, Judge judge, Disclosure disclosure, Reach reach) {}

  private final RuleCache<Long, List<Armed>> armed = new RuleCache<>();
  private final RuleCache<UUID, Judge> judges = new RuleCache<>();

  @Override
  public void apply(ReportsStored reports, BiConsumer<UUID, Entry> send) {
    long version = reports.rulesVersion();
    Map<Long, List<Armed>> byUser =
        armed.getAll(version, reports.users(), users -> load(version, users));
    if (byUser.isEmpty()) {
      return;
    }
    Map<Progress.Key, Progress> progress = new HashMap<>();
    InList.select(
            store.createQuery("from Progress where id.userId in :keys", Progress.class),
            byUser.keySet())
        .forEach(row -> progress.put(row.key(), row));
    Map<Long, Location> previous = new HashMap<>(reports.latestBefore());
    for (Sighting sighting : reports.sightings()) {
      for (Armed trigger : byUser.getOrDefault(sighting.userKey(), List.of())) {
        Consumer<Entry> owner = entry -> send.accept(trigger.id(), entry);
        if (!sighting.late()) {
          Progress own =
              progress.computeIfAbsent(
                  new Progress.Key(sighting.userKey(), trigger.id()), this::begin);
          judge(trigger, own, sighting, previous.get(sighting.userKey()), owner);
        } else if (sighting.circumstances().emergency()) {
          // A late fix meets no criterion, but an emergency is never held back.
          trigger
              .disclosure()
              .entry(trigger.reach(), sighting.because("EMERGENCY"))
              .ifPresent(owner);
        }
      }
      if (!sighting.late()) {
        previous.put(sighting.userKey(), sighting.newest());
      }
    }
  }

  private Progress begin(Progress.Key key) {
    Progress progress = new Progress(key);
    store.persist(progress);
    return progress;
  }

  private static void judge(
      Armed trigger,
      Progress progress,
      Sighting sighting,
      @Nullable Location before,
      Consumer<Entry> owner) {
    Location previous = before;
    for (Location fix : sighting.locations()) {
      trigger
          .judge()
          .judge(progress, new Step(fix, previous, sighting.circumstances()))
          .map(
              verdict -> {
                Circumstances why = sighting.circumstances().because(verdict.triggeringEvent());
                Sighting told = new Sighting(sighting.userKey(), why, false, List.of(fix));
                return trigger.disclosure().event(trigger.reach(), told, verdict.areas());
              })
          .ifPresent(owner);
      previous = fix;
    }
  }

  private Map<Long, List<Armed>> load(long version, Set<Long> users) {
    Map<Long, List<Armed>> loaded = new HashMap<>();
    coverages
        .watchersOf(Trigger.class, users)
        .forEach(
            (user, all) ->
                loaded.put(user, all.stream().map(watcher -> arm(version, watcher)).toList()));
    return loaded;
  }

  private Armed arm(long version, Coverages.Watcher<Trigger> watcher) {
    Trigger trigger = watcher.watch();
    UUID id = trigger.id();
    Judge judge =
        judges
            .getAll(version, List.of(id), missing -> Map.of(id, new Judge(trigger.conditions())))
            .get(id);
    return new Armed(id, requireNonNull(judge), trigger.disclosure(), watcher.reach());
  }
}
