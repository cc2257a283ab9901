package mcx.lms.enquiry;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.Access;
import mcx.lms.access.policy.Admission;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.access.policy.Requester;
import mcx.lms.area.AreaAccess;
import mcx.lms.area.Fences;
import mcx.lms.audit.Action;
import mcx.lms.audit.Audit;
import mcx.lms.delivery.content.Disclosure;
import mcx.lms.geography.Fence;
import mcx.lms.geography.Position;
import mcx.lms.geography.Region;
import mcx.lms.geography.Shape;
import mcx.lms.identity.McId;
import mcx.lms.location.Element;
import mcx.lms.location.Presence;
import mcx.lms.location.Sighting;
import mcx.lms.location.latest.Devices;
import mcx.lms.location.latest.LatestLocations;
import mcx.lms.radio.RadioSignals;
import org.jspecify.annotations.Nullable;

/** Answers questions about users' latest locations. */
@Stateless
public class LocationQueries {
  /** A request that nobody waits for still stands this long, for every node to pass it on. */
  private static final Duration SHORTEST_CALL = Duration.ofSeconds(2);

  @Inject private Access access;
  @Inject private LatestLocations latest;
  @Inject private RadioSignals radios;
  @Inject private Audit audit;
  @Inject private AreaAccess areas;
  @Inject private Fences fences;
  @Inject private Clock clock;

  /** The answer to an on-demand request, with the users who were asked and stayed silent. */
  public record Fresh(LocationAnswer whereabouts, List<McId> unanswered) {}

  private record Look(
      Requester requester, Admission admission, Map<Long, Devices> known, @Nullable Presence area) {
    Devices devicesOf(long user) {
      return requireNonNull(known.get(user));
    }
  }

  public LocationAnswer locate(Caller caller, LocationQuery question) {
    return whereabouts(recorded(Action.READ_LOCATIONS, look(caller, question)), question);
  }

  /**
   * Asks the radios whose latest fix is too old to report. Returns each one's newest time of
   * measurement so far, which an answer will be later than.
   */
  public Map<Long, Instant> ask(
      Caller caller, LocationQuery question, Duration maxAge, Duration wait) {
    Look look = recorded(Action.REQUEST_LOCATIONS, look(caller, question));
    Instant now = clock.instant();
    Map<Long, Instant> asked = new HashMap<>();
    for (long user : look.admission().users().keySet()) {
      Devices devices = look.devicesOf(user);
      if (devices
          .best()
          .filter(best -> !best.best().isEmpty() && age(best, now).compareTo(maxAge) < 0)
          .isEmpty()) {
        asked.put(user, devices.newestAt());
      }
    }
    radios.askToReport(
        asked.keySet(), Collections.max(List.of(wait, SHORTEST_CALL)), look.requester().id());
    return asked;
  }

  public Map<Long, Instant> newestTimes(Collection<Long> users) {
    return latest.devicesOf(users).entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, user -> user.getValue().newestAt()));
  }

  /** Checks the key and the rights again, since either may have been revoked during the wait. */
  public Fresh conclude(Caller caller, LocationQuery question, Map<Long, Instant> asked) {
    Look look = look(access.reidentify(caller), question);
    List<McId> unanswered = new ArrayList<>();
    for (CoveredUser user : look.admission().users().values()) {
      Instant before = asked.get(user.userKey());
      if (before != null && !look.devicesOf(user.userKey()).newestAt().isAfter(before)) {
        unanswered.add(user.mcServiceId());
      }
    }
    Collections.sort(unanswered);
    return new Fresh(whereabouts(look, question), unanswered);
  }

  private Look recorded(Action action, Look look) {
    audit.record(
        look.requester().actor(), action, look.admission().named(), look.admission().summary());
    return look;
  }

  private Look look(Caller caller, LocationQuery question) {
    Requester requester = access.actingAs(caller, question.claim());
    Presence area = null;
    Fence searched = question.near() == null ? null : question.near().fence();
    if (question.areaId() != null || (question.targets().isEmpty() && searched != null)) {
      access.requireOverAnyone(requester, Right.REQUEST);
    }
    if (question.areaId() != null) {
      areas.requireUsable(requester.party(), Map.of("areaId", question.areaId()));
      area = new Presence(fences.of(new Region.Named(question.areaId())));
      searched = area.fence();
    }
    Admission admission =
        searched != null && question.targets().isEmpty()
            ? access.admitVisible(requester, Right.REQUEST, everyoneIn(searched))
            : access.admit(requester, Right.REQUEST, question.targets());
    return new Look(requester, admission, latest.devicesOf(admission.users().keySet()), area);
  }

  private Set<Long> everyoneIn(Fence fence) {
    return latest.positionsIn(fence.bounds()).stream()
        .filter(one -> fence.contains(one.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /**
   * In an area, a user's one location is that of a device, or else an emergency, which is inside.
   */
  private static List<Sighting> shown(Devices devices, @Nullable Presence area, boolean perDevice) {
    List<Sighting> all = perDevice ? devices.each() : devices.best().stream().toList();
    if (area == null) {
      return all;
    }
    List<Sighting> inside = all.stream().filter(one -> area.contains(one.best())).toList();
    return !inside.isEmpty()
        ? inside
        : area.inside(devices.inUse()).limit(1).map(devices::besideEmergency).toList();
  }

  private LocationAnswer whereabouts(Look look, LocationQuery question) {
    Disclosure disclosure = new Disclosure(Element.ALL, look.requester().viaServer());
    Shape.Circle near = question.near();
    String after = question.page().after("", Function.identity());
    Instant now = clock.instant();
    NavigableMap<String, LocationAnswer.Item> items = new TreeMap<>();
    for (CoveredUser coveredUser : look.admission().users().values()) {
      Devices devices = look.devicesOf(coveredUser.userKey());
      int device = 0;
      for (Sighting sighting : shown(devices, look.area(), question.perDevice())) {
        Position position = sighting.best().position();
        Double distance =
            near == null || position == null ? null : near.centre().metresTo(position);
        LocationAnswer.Item item =
            new LocationAnswer.Item(
                disclosure.event(coveredUser, sighting, List.of()),
                age(sighting, now),
                distance,
                device++);
        if (near == null || (distance != null && distance <= near.radiusMetres())) {
          items.put(item.sortKey(), item);
        }
      }
    }
    List<LocationAnswer.Item> rest = List.copyOf(items.tailMap(after, false).values());
    return new LocationAnswer(
        question.page().cut(rest, LocationAnswer.Item::sortKey), look.admission().rejected());
  }

  private static Duration age(Sighting sighting, Instant now) {
    Duration age = Duration.between(sighting.best().countedAt(), now);
    return age.isNegative() ? Duration.ZERO : age;
  }
}
