package mcx.lms.watch.area;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.area.Fences;
import mcx.lms.delivery.outbox.Arrivals;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryView;
import mcx.lms.emergency.Emergencies;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;
import mcx.lms.location.TrackStep;
import mcx.lms.location.intake.StoredReports;
import mcx.lms.location.latest.Devices;
import mcx.lms.platform.storage.UserLocks;
import mcx.lms.platform.storage.Versions;
import mcx.lms.watch.Watch;
import mcx.lms.watch.coverage.CoverageChange;
import mcx.lms.watch.coverage.CoverageIndex;
import mcx.lms.watch.coverage.OwnerPolicies;
import mcx.lms.watch.coverage.Watcher;
import org.jspecify.annotations.Nullable;

/**
 * Follows a batch of reports over the edges of watches' areas, in the batch's transaction. A watch
 * covers a user only while they are inside, so a report costs a search of the index, and nothing
 * for each watch whose area is elsewhere.
 */
@ApplicationScoped
public class AreaCrossings {

  @Inject private CoverageIndex coverageIndex;
  @Inject private OwnerPolicies policies;
  @Inject private Directory directory;
  @Inject private Fences fences;
  @Inject private Departures departures;
  @Inject private Jumps jumps;
  @Inject private UserLocks userLocks;
  @Inject private Arrivals outbox;
  @Inject private Emergencies emergencies;

  private volatile @Nullable AreaIndex cached;

  private record Visit(Watch watch, CoveredUser user, Passage passage) {}

  /**
   * Has {@code queue} queue the batch's entries, and then records who entered and left. It is given
   * each user's watchers, among them every watch in whose area the user was at any time.
   */
  public void follow(
      StoredReports reports,
      Versions versions,
      Map<Long, List<Watcher>> covering,
      Consumer<Map<Long, List<Watcher>>> queue) {
    AreaIndex index = index(versions);
    if (index.isEmpty()) {
      queue.accept(covering);
      return;
    }
    Map<Long, List<Sighting>> byUser =
        reports.sightings().stream().collect(Collectors.groupingBy(Sighting::userKey));
    Map<Long, List<Watcher>> watchers = new HashMap<>();
    List<Visit> visits = arrivals(index, versions, byUser, reports.devices(), covering);
    covering.forEach(
        (user, all) ->
            all.forEach(
                one -> {
                  if (one.watch().within() == null) {
                    watchers.computeIfAbsent(user, any -> new ArrayList<>()).add(one);
                  } else {
                    visits.add(
                        new Visit(
                            one.watch(),
                            one.coveredUser(),
                            new Passage(index.presenceIn(one.watch()), true)));
                  }
                }));
    for (Visit visit : visits) {
      long user = visit.user().userKey();
      walk(visit.passage(), byUser.getOrDefault(user, List.of()), reports, user);
      if (visit.passage().isSeen()) {
        watchers
            .computeIfAbsent(user, any -> new ArrayList<>())
            .add(
                new Watcher(
                    visit.watch(),
                    visit.watch().disclosure(),
                    visit.user(),
                    visit.passage()::shown));
      }
    }
    queue.accept(watchers);
    record(visits);
  }

  private AreaIndex index(Versions versions) {
    AreaIndex index = cached;
    if (index == null || !index.holdsFor(versions)) {
      index =
          new AreaIndex(
              versions,
              versions.areas() == 0
                  ? Map.of()
                  : AreaIndex.fencesOf(coverageIndex.withAreas(), fences));
      cached = index;
    }
    return index;
  }

  /**
   * The users who have a fix in the area of a watch that allows them, and does not cover them yet.
   */
  private List<Visit> arrivals(
      AreaIndex index,
      Versions versions,
      Map<Long, List<Sighting>> byUser,
      Map<Long, Devices> devices,
      Map<Long, List<Watcher>> covering) {
    Map<Long, Set<UUID>> refusals = index.refusals(versions, byUser.keySet());
    Map<Watch, Set<Long>> reached = new LinkedHashMap<>();
    byUser.forEach(
        (user, sightings) -> {
          Set<UUID> settled = new HashSet<>(requireNonNull(refusals.get(user)));
          covering.getOrDefault(user, List.of()).forEach(one -> settled.add(one.watch().id()));
          sightings.stream()
              .flatMap(one -> Passage.waysIn(one, requireNonNull(devices.get(user))))
              .forEach(
                  fix ->
                      index.near(fix).stream()
                          .filter(
                              watch ->
                                  !settled.contains(watch.id())
                                      && index.presenceIn(watch).contains(fix))
                          .forEach(
                              watch ->
                                  reached
                                      .computeIfAbsent(watch, any -> new HashSet<>())
                                      .add(user)));
        });
    List<Visit> visits = new ArrayList<>();
    if (reached.isEmpty()) {
      return visits;
    }
    Supplier<DirectoryView> view =
        directory.viewOfUsers(
            reached.values().stream().flatMap(Set::stream).collect(Collectors.toSet()));
    Allowed.by(policies.of(reached.keySet(), view))
        .forEach(
            (watch, allowed) ->
                requireNonNull(reached.get(watch))
                    .forEach(
                        user ->
                            allowed
                                .one(user)
                                .ifPresentOrElse(
                                    one ->
                                        visits.add(
                                            new Visit(
                                                watch,
                                                one,
                                                new Passage(index.presenceIn(watch), false))),
                                    () -> requireNonNull(refusals.get(user)).add(watch.id()))));
    return visits;
  }

  private static void walk(
      Passage passage, List<Sighting> sightings, StoredReports reports, long user) {
    List<Sighting> inUse = requireNonNull(reports.devices().get(user)).inUse();
    Map<Device, Location> moved = new HashMap<>();
    for (Sighting sighting : sightings) {
      Location previous =
          moved.getOrDefault(sighting.device(), reports.previous().get(sighting.device()));
      passage.follow(sighting, previous, inUse);
      if (sighting.isMeasuredNow()) {
        moved.put(sighting.device(), TrackStep.lastPosition(previous, sighting.best()));
      }
    }
  }

  /**
   * One who passes right through within the batch is covered and uncovered, so that the audit shows
   * it.
   */
  private void record(List<Visit> visits) {
    Map<Long, Duration> waits = new HashMap<>();
    visits.forEach(
        one -> one.passage().jump().ifPresent(wait -> waits.put(one.user().userKey(), wait)));
    jumps.await(waits);
    List<Visit> entered = visits.stream().filter(one -> one.passage().isNew()).toList();
    List<Visit> left = visits.stream().filter(one -> one.passage().hasLeft()).toList();
    if (entered.isEmpty() && left.isEmpty()) {
      return;
    }
    coverageIndex.write(changes(entered, CoverageChange::gain));
    departures.forget(
        entered.stream().map(one -> new Departures.Departure(one.watch(), one.user())).toList());
    List<CoverageChange> losses = changes(left, CoverageChange::loss);
    coverageIndex.write(losses);
    departures.add(
        left.stream().map(one -> new Departures.Departure(one.watch(), one.user())).toList());
    userLocks.watchersChanged(
        Stream.concat(entered.stream(), left.stream())
            .map(one -> one.user().userKey())
            .distinct()
            .toList());
    losses.forEach(
        change ->
            outbox.remove(
                change.watch().id(),
                change.removals(emergencies::usersWithAny),
                change.watch().protocol()));
  }

  private static List<CoverageChange> changes(
      List<Visit> visits, BiFunction<Watch, List<CoveredUser>, CoverageChange> kind) {
    return visits.stream()
        .collect(
            Collectors.groupingBy(
                Visit::watch, Collectors.mapping(Visit::user, Collectors.toList())))
        .entrySet()
        .stream()
        .map(one -> kind.apply(one.getKey(), one.getValue()))
        .toList();
  }
}
