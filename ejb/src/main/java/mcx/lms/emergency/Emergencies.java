package mcx.lms.emergency;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.access.policy.Requester;
import mcx.lms.audit.Action;
import mcx.lms.audit.Actor;
import mcx.lms.audit.Audit;
import mcx.lms.identity.McId;
import mcx.lms.platform.storage.InList;
import org.jspecify.annotations.Nullable;

/**
 * Makes every change to an emergency, whichever way its cause came in. It checks no rights. The
 * caller has locked the users, so each one's changes are stored, and told, in one order.
 */
@ApplicationScoped
public class Emergencies {
  @PersistenceContext private EntityManager store;
  @Inject private Event<EmergencyChange> changed;
  @Inject private Audit audit;
  @Inject private Clock clock;

  /** For a batch of reports: the open emergencies of those users whose reports may touch one. */
  public OpenEmergencies begin(Collection<Long> users) {
    return new OpenEmergencies(open(users));
  }

  public void save(OpenEmergencies batch) {
    batch.created().forEach(store::persist);
    batch.changes().forEach(changed::fire);
    if (!batch.isEmpty()) {
      store.flush();
    }
  }

  /** The open emergencies of these users, oldest first. */
  public List<EmergencyState> openOf(Collection<Long> users) {
    return open(users).stream()
        .map(Emergency::state)
        .sorted(Comparator.comparing(EmergencyState::raisedAt))
        .toList();
  }

  /**
   * Those of the users who have an emergency, even a closed one, that a subscriber may still show.
   */
  public Set<Long> usersWithAny(Collection<Long> users) {
    return new HashSet<>(
        InList.select(
            store.createQuery(
                "select distinct userId from Emergency where userId in :keys", Long.class),
            users));
  }

  private List<Emergency> open(Collection<Long> users) {
    return users.isEmpty()
        ? List.of()
        : InList.select(
            store.createQuery(
                "from Emergency where userId in :keys and closedAt is null", Emergency.class),
            users);
  }

  /** Whose it is, or nobody. It may be asked before the user is locked. */
  public Set<Long> userOf(UUID id) {
    return Set.copyOf(
        store
            .createQuery("select userId from Emergency where id = :id", Long.class)
            .setParameter("id", id)
            .getResultList());
  }

  /** {@code user} is the id under which the audit names the user in the emergency. */
  public EmergencyState acknowledge(UUID id, McId user, Requester person, @Nullable String note) {
    Emergency emergency = store.find(Emergency.class, id);
    emergency
        .acknowledge(handling(person, note))
        .ifPresent(change -> tell(change, Action.ACKNOWLEDGE_EMERGENCY, user, person, note));
    return emergency.state();
  }

  public EmergencyState close(UUID id, McId user, Requester person, @Nullable String note) {
    Emergency emergency = store.find(Emergency.class, id);
    emergency
        .close(handling(person, note))
        .ifPresent(change -> tell(change, Action.CLOSE_EMERGENCY, user, person, note));
    return emergency.state();
  }

  private Handling handling(Requester person, @Nullable String note) {
    return new Handling(person.id().uri(), person.party().name(), clock.instant(), note);
  }

  private void tell(
      EmergencyChange change, Action action, McId user, Requester person, @Nullable String note) {
    audit.record(
        person.actor(),
        action,
        List.of(user),
        "Emergency " + change.state().id() + (note == null ? "" : ": " + note));
    changed.fire(change);
  }

  /**
   * Nobody may see a removed user, so nobody else could ever close their emergencies. It runs after
   * reports have been stopped for the removal.
   */
  void forgetRemovedUsers(@Observes @jakarta.annotation.Priority(9_100) AccessChanged change) {
    for (long user : change.directory().removedParties()) {
      for (EmergencyState open : openOf(List.of(user))) {
        audit.record(
            Actor.ADMINISTRATOR,
            Action.CLOSE_EMERGENCY,
            change.directory().removedIds(),
            "Emergency " + open.id() + ", by the removal of its user");
      }
      store
          .createQuery("delete from Emergency where userId = :user")
          .setParameter("user", user)
          .executeUpdate();
    }
  }
}
