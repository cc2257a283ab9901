package mcx.lms.administration;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.ActingLimits;
import mcx.lms.access.grant.GrantEntry;
import mcx.lms.audit.Action;
import mcx.lms.audit.Audit;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.DirectoryEditor;
import mcx.lms.directory.DirectoryEntries;
import mcx.lms.directory.Party;
import mcx.lms.directory.SipIdentities;
import mcx.lms.identity.McId;
import mcx.lms.identity.Target;
import mcx.lms.platform.refusal.Refusal;

/** Adds, changes and removes users, servers, groups and functional aliases. */
@Stateless
public class DirectoryAdministration {
  @Inject private Audit audit;
  @Inject private Event<Party.Erased> erased;
  @Inject private Directory directory;
  @Inject private SipIdentities sipIdentities;
  @Inject private DirectoryEditor editor;

  @Inject private AccessChangePublisher changes;

  /** Adds or updates everything named, or nothing. */
  public void put(
      Caller caller,
      DirectoryEntries entries,
      List<GrantEntry> newGrants,
      List<ActingLimits.Entry> limits,
      List<SipIdentities.Entry> identities) {
    caller.requireAdministrator();
    editor.lockFor(entries);
    DirectoryChange change = editor.put(entries);
    Collection<Party> touched = directory.partiesByKey(change.all()).values();
    audit.record(
        caller.actor(),
        Action.CHANGE_DIRECTORY,
        AuditSpanRecorder.describe(touched, sipIdentities.set(identities)));
    sipIdentities.requireDistinct(touched);
    audit.record(
        caller.actor(),
        Action.CHANGE_DIRECTORY,
        Stream.concat(entries.groups().stream(), entries.aliases().stream())
            .map(
                roster ->
                    new Audit.Item(
                        List.of(roster.id()), roster.target().kind() + " of " + roster.mcService()))
            .toList());
    AccessChangePublisher.NewRights given = changes.publishEdit(change, newGrants, limits);
    audit.record(
        caller.actor(),
        Action.GRANT,
        given.grants().stream().map(AuditSpanRecorder::describe).toList());
    audit.record(
        caller.actor(),
        Action.CHANGE_DIRECTORY,
        given.actsFor().entrySet().stream()
            .map(one -> AuditSpanRecorder.describe(one.getKey(), one.getValue()))
            .toList());
  }

  public void removeUser(Caller caller, McId id) {
    removeParty(caller, id, party -> !party.isServer());
  }

  /** Removes a user, whose stored positions are then erased. The audit's records of them stay. */
  public void eraseUser(Caller caller, McId id) {
    Party user = removeParty(caller, id, party -> !party.isServer());
    audit.record(caller.actor(), Action.ERASE_POSITIONS, user.ids(), "");
    erased.fire(new Party.Erased(user));
  }

  public void removeServer(Caller caller, McId id) {
    removeParty(caller, id, Party::isServer);
  }

  private Party removeParty(Caller caller, McId id, Predicate<Party> ofKind) {
    caller.requireAdministrator();
    editor.lockToRemove(id);
    Party party = directory.party(id).filter(ofKind).orElseThrow(absent(id));
    audit.record(
        caller.actor(), Action.REMOVE_FROM_DIRECTORY, List.of(AuditSpanRecorder.describe(party)));
    changes.publishRemoval(editor.remove(party));
    return party;
  }

  public void removeRoster(Caller caller, Target roster) {
    caller.requireAdministrator();
    editor.lockToRemove(roster.id());
    audit.record(
        caller.actor(), Action.REMOVE_FROM_DIRECTORY, List.of(roster.id()), roster.kind().name());
    changes.publishRemoval(
        editor.remove(directory.roster(roster).orElseThrow(absent(roster.id()))));
  }

  static Supplier<Refusal> absent(McId id) {
    return () -> Refusal.notFound(id + " is not in the directory as that kind");
  }
}
