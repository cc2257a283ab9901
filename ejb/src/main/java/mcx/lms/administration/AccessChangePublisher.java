package mcx.lms.administration;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.access.grant.ActingLimits;
import mcx.lms.access.grant.Grant;
import mcx.lms.access.grant.GrantEntry;
import mcx.lms.access.grant.Grants;
import mcx.lms.access.grant.Right;
import mcx.lms.access.grant.Scope;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.MembershipDraft;
import mcx.lms.directory.Party;
import mcx.lms.platform.storage.Locks;
import mcx.lms.platform.storage.UserLocks;

/** Ends an administrative transaction: whatever depends on its change follows before the commit. */
@ApplicationScoped
public class AccessChangePublisher {
  /** Those of an edit's grants and limits that were not there before. */
  public record NewRights(List<Grant> grants, Map<Party, Scope> actsFor) {}

  @Inject private Event<AccessChanged> changed;
  @Inject private Grants grants;
  @Inject private ActingLimits acting;
  @Inject private WatchedIds watched;
  @Inject private AuditSpanRecorder spanRecorder;
  @Inject private Locks locks;
  @Inject private UserLocks userLocks;

  /**
   * For an edit of the directory that has been written, and the rights that came with it. Only here
   * is the rules lock taken.
   */
  public NewRights publishEdit(
      DirectoryChange edit, List<GrantEntry> newGrants, List<ActingLimits.Entry> limits) {
    spanRecorder.followTraits(edit.all());
    return publishUnderRules(edit, newGrants, limits);
  }

  /**
   * A large import can take seconds to commit, so it goes without the rules lock if nothing depends
   * on its users. A watch may still name a new id from its last holder, but cannot come to name one
   * meanwhile: an unknown target is rejected.
   */
  void publishImport(DirectoryChange edit) {
    spanRecorder.followTraits(edit.all());
    if (!edit.parties().isEmpty()
        || !watched
            .named(edit.added().stream().flatMap(user -> user.ids().stream()).toList())
            .isEmpty()) {
      publishUnderRules(edit, List.of(), List.of());
    }
  }

  /**
   * For an import with joins, which {@code joining} writes under the rules lock. Reports are
   * stopped once.
   */
  MembershipDraft publishImport(DirectoryChange edit, Supplier<MembershipDraft> joining) {
    spanRecorder.followTraits(edit.all());
    locks.rules();
    MembershipDraft draft = joining.get();
    Set<Long> joined =
        draft.begun().stream().map(MembershipDraft.Member::user).collect(Collectors.toSet());
    spanRecorder.follow(draft);
    userLocks.changing(joined);
    publishUnderRules(edit.withMoved(joined), List.of(), List.of());
    return draft;
  }

  private NewRights publishUnderRules(
      DirectoryChange edit, List<GrantEntry> newGrants, List<ActingLimits.Entry> limits) {
    locks.rules();
    NewRights given = new NewRights(grants.give(newGrants), acting.set(limits));
    Set<Long> holders =
        Stream.concat(
                given.grants().stream().map(Grant::holderKey),
                given.actsFor().keySet().stream().map(Party::key))
            .collect(Collectors.toSet());
    publish(new AccessChanged(edit, holders, Map.of(), Set.of()));
    return given;
  }

  /** For a party, a group or an alias that has been removed under the rules lock. */
  void publishRemoval(DirectoryChange removal) {
    // In this order, a hidden user is at no moment a member and no longer hidden.
    spanRecorder.followMembership(removal.parties());
    spanRecorder.followTraits(removal.removedParties());
    publish(new AccessChanged(removal, Set.of(), Map.of(), Set.of()));
    userLocks.delete(removal.removedParties());
  }

  void publishRevocation(Map<Long, Set<Right>> holders) {
    publish(new AccessChanged(DirectoryChange.NONE, Set.of(), holders, Set.of()));
  }

  void publish(AccessChanged change) {
    Set<Long> granted = new HashSet<>(change.granted());
    granted.addAll(grants.follow(change.directory()));
    granted.addAll(acting.follow(change.directory()));
    // A transaction revokes grants or removes ids, never both.
    Map<Long, Set<Right>> revoked = new HashMap<>(change.revoked());
    revoked.putAll(grants.forget(change.directory().removedIds()));
    Set<Long> holders = new HashSet<>(granted);
    holders.addAll(revoked.keySet());
    holders.addAll(change.directory().removedParties());
    spanRecorder.followGrants(holders);
    // New parties alone outdate nothing that a node has cached.
    if (!holders.isEmpty()
        || !change.revokedKeys().isEmpty()
        || !change.directory().parties().isEmpty()) {
      userLocks.changingAccess();
    }
    if (!change.directory().removedIds().isEmpty()) {
      userLocks.changing(change.directory().parties());
    }
    changed.fire(new AccessChanged(change.directory(), granted, revoked, change.revokedKeys()));
    userLocks.publish();
  }

  /**
   * For joins and leaves that have been written under the rules lock. Only those users' reports
   * wait.
   */
  void publishMembership(MembershipDraft draft) {
    Set<Long> users =
        Stream.concat(draft.begun().stream(), draft.ended().stream())
            .map(MembershipDraft.Member::user)
            .collect(Collectors.toSet());
    if (!users.isEmpty()) {
      spanRecorder.follow(draft);
      userLocks.changing(users);
      changed.fire(new AccessChanged(DirectoryChange.of(users), Set.of(), Map.of(), Set.of()));
      userLocks.publish();
    }
  }
}
