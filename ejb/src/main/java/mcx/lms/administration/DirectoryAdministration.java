package mcx.lms.administration;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mcx.lms.access.AccessChanged;
import mcx.lms.access.Caller;
import mcx.lms.access.GrantEntry;
import mcx.lms.access.Grants;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.DirectoryEditor;
import mcx.lms.directory.DirectoryEntries;
import mcx.lms.directory.Party;
import mcx.lms.directory.Roster;
import mcx.lms.identity.McId;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.refusal.Refusal;
import mcx.lms.storage.Page;
import mcx.lms.storage.PageRequest;

/** Adds, lists and removes users, servers, groups and functional aliases. */
@Stateless
public class DirectoryAdministration {
  @Inject private Directory directory;
  @Inject private DirectoryEditor editor;
  @Inject private Grants grants;
  @Inject private Changes changes;

  /** Adds or updates everything named, or nothing. */
  public void put(Caller caller, DirectoryEntries entries, List<GrantEntry> newGrants) {
    changes.begin(caller);
    DirectoryChange change = editor.put(entries);
    changes.publish(new AccessChanged(change, grants.add(newGrants), Map.of(), Set.of()));
  }

  public Page<Party> users(Caller caller, PageRequest page) {
    caller.requireAdministrator();
    return directory.users(page);
  }

  public Page<Party> servers(Caller caller, PageRequest page) {
    caller.requireAdministrator();
    return directory.servers(page);
  }

  public Page<Roster> rosters(Caller caller, TargetKind kind, PageRequest page) {
    caller.requireAdministrator();
    return directory.rosters(kind, page);
  }

  public void removeUser(Caller caller, McId id) {
    removeParty(caller, id, party -> !party.isServer());
  }

  public void removeServer(Caller caller, McId id) {
    removeParty(caller, id, Party::isServer);
  }

  private void removeParty(Caller caller, McId id, Predicate<Party> ofKind) {
    changes.begin(caller);
    changes.publish(editor.remove(directory.party(id).filter(ofKind).orElseThrow(absent(id))));
  }

  public void removeRoster(Caller caller, Target roster) {
    changes.begin(caller);
    changes.publish(editor.remove(directory.roster(roster).orElseThrow(absent(roster.id()))));
  }

  static Supplier<Refusal> absent(McId id) {
    return () -> Refusal.notFound(id + " is not in the directory as that kind");
  }
}
