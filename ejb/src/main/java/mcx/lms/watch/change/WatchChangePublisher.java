package mcx.lms.watch.change;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.delivery.content.Disclosure;
import mcx.lms.delivery.content.EndReason;
import mcx.lms.delivery.content.NotificationEntry;
import mcx.lms.delivery.outbox.Outbox;
import mcx.lms.emergency.Emergencies;
import mcx.lms.emergency.EmergencyState;
import mcx.lms.identity.McId;
import mcx.lms.location.latest.Devices;
import mcx.lms.location.latest.LatestLocations;
import mcx.lms.platform.storage.Sql;
import mcx.lms.platform.storage.UserLocks;
import mcx.lms.watch.Watch;
import mcx.lms.watch.area.AreaSightings;
import mcx.lms.watch.coverage.CoverageChange;
import mcx.lms.watch.coverage.CoverageIndex;

/**
 * The last step of a change to watches. From here to the commit no report of the users concerned is
 * stored, so a subscriber misses nothing after what is sent first, and gets nothing after what is
 * withdrawn.
 */
@ApplicationScoped
public class WatchChangePublisher {
  @PersistenceContext private EntityManager store;
  @Inject private Sql sql;
  @Inject private UserLocks userLocks;
  @Inject private CoverageIndex coverageIndex;
  @Inject private Event<WatchesChanged> changed;
  @Inject private Outbox outbox;
  @Inject private LatestLocations latest;
  @Inject private Emergencies emergencies;
  @Inject private AreaSightings sightings;

  public void publish(WatchChangeSet changeSet) {
    store.flush();
    stopReports(changeSet);
    List<CoverageChange> coverageChanges = changeSet.coverageChangesToTell();
    List<CoverageChange> greeted =
        coverageChanges.stream()
            .filter(one -> changeSet.greeting(one.watch()).isPresent())
            .toList();
    Supplier<Map<Long, Devices>> known = latest.devicesLater(newcomers(greeted, false));
    outbox.lock(changeSet.channels());
    if (coverageChanges.stream().anyMatch(one -> one.watch().isForEmergenciesOnly())) {
      // JPA reads the emergencies, and does not send the users' locks by itself.
      sql.send();
    }
    changeSet
        .redirections()
        .forEach((watch, options) -> outbox.redirect(watch.id(), watch.callbackUrl(), options));
    changeSet
        .withRenamedOwner()
        .forEach(watch -> outbox.renameSubscriber(watch.id(), watch.requesterId()));
    outbox.withhold(
        coverageChanges.stream()
            .collect(Collectors.toMap(one -> one.watch().id(), one -> one.backlog().withheld())));
    coverageChanges.forEach(this::partWith);
    greet(greeted, changeSet, known.get());
    changeSet.endings().forEach((watch, reason) -> end(watch.id(), reason));
    changeSet.discards().forEach(outbox::discard);
    changed.fire(new WatchesChanged(changeSet.coverageChanges(), changeSet.withNewTerms()));
  }

  private void stopReports(WatchChangeSet changeSet) {
    userLocks.changing(changeSet.users());
    coverageIndex
        .coveredBy(
            changeSet.withNewTerms().stream()
                .filter(watch -> watch.isRevised() && watch.concernsReports())
                .map(Watch::id)
                .toList())
        .values()
        .forEach(users -> userLocks.changing(users.stream().map(CoveredUser::userKey).toList()));
    userLocks.publish();
  }

  /** What is queued about a renamed user is still owed. Only their old id is removed. */
  private void partWith(CoverageChange coverageChange) {
    UUID id = coverageChange.watch().id();

    Map<McId, McId> newIds = new HashMap<>(coverageChange.backlog().newIds());
    coverageChange.renamed().forEach((old, user) -> newIds.put(old, user.mcServiceId()));
    outbox.follow(id, newIds);
    if (!coverageChange.watch().isPaced()) {
      outbox.remove(id, coverageChange.removals(emergencies::usersWithAny));
    }
  }

  private void greet(
      List<CoverageChange> greeted, WatchChangeSet changeSet, Map<Long, Devices> known) {
    Map<Long, List<EmergencyState>> open =
        emergencies.openOf(newcomers(greeted, true)).stream()
            .collect(Collectors.groupingBy(EmergencyState::userKey));
    Map<UUID, List<NotificationEntry>> entries = new HashMap<>();
    for (CoverageChange coverageChange : greeted) {
      Watch watch = coverageChange.watch();
      Disclosure disclosure = watch.disclosure();
      String event = changeSet.greeting(watch).orElseThrow();
      entries.put(
          watch.id(),
          watch.isForEmergenciesOnly()
              ? coverageChange.newcomers().stream()
                  .flatMap(
                      user ->
                          open.getOrDefault(user.userKey(), List.of()).stream()
                              .map(one -> disclosure.emergency(user, one, event)))
                  .toList()
              : locations(watch, coverageChange.newcomers(), known, event));
    }
    outbox.append(entries);
  }

  /** Each user's one location comes after those of their other devices. */
  private List<NotificationEntry> locations(
      Watch watch, List<CoveredUser> users, Map<Long, Devices> known, String event) {
    Disclosure disclosure = watch.disclosure();
    List<NotificationEntry> entries = new ArrayList<>();
    if (watch.greetsPerDevice()) {
      for (CoveredUser user : users) {
        requireNonNull(known.get(user.userKey()))
            .outranked()
            .forEach(one -> disclosure.entry(user, one.because(event)).ifPresent(entries::add));
      }
    }
    entries.addAll(disclosure.entries(users, sightings.of(watch, users, known), event));
    return entries;
  }

  private static Set<Long> newcomers(
      List<CoverageChange> coverageChanges, boolean forEmergenciesOnly) {
    return coverageChanges.stream()
        .filter(
            coverageChange -> coverageChange.watch().isForEmergenciesOnly() == forEmergenciesOnly)
        .flatMap(coverageChange -> coverageChange.newcomers().stream())
        .map(CoveredUser::userKey)
        .collect(Collectors.toSet());
  }

  /** What was queued before an expiry is still owed. After any other end, it is withdrawn. */
  private void end(UUID id, EndReason reason) {
    if (reason == EndReason.RECEIVER_GONE) {
      outbox.abandon(id);
      return;
    }
    if (reason != EndReason.EXPIRED) {
      outbox.withdrawAll(id);
    }
    outbox.end(id, reason);
  }
}
