package mcx.lms.administration;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.ActingLimits;
import mcx.lms.access.grant.Scope;
import mcx.lms.audit.Action;
import mcx.lms.audit.Audit;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectorySearch;
import mcx.lms.directory.Party;
import mcx.lms.directory.Roster;
import mcx.lms.directory.SipIdentities;
import mcx.lms.identity.McId;
import mcx.lms.identity.TargetKind;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.storage.Sql;
import org.jspecify.annotations.Nullable;

/** Shows the administrator what the directory holds. */
@Stateless
public class DirectoryLists {
  /** A user, their public SIP identities, and their groups and aliases. */
  public record User(Party party, List<McId> sipIdentities, List<Roster> rosters) {
    public List<Roster> rosters(TargetKind kind) {
      return rosters.stream().filter(roster -> roster.target().kind() == kind).toList();
    }
  }

  /** When a device's latest report arrived. Its label is empty if it has none. */
  public record Heard(String device, Instant at) {}

  /** A user, and when each of their devices was last heard. It says nothing of where. */
  public record Profile(User user, List<Heard> devices) {}

  /** A server, and whom it may act for unless it has the default. */
  public record Server(Party party, @Nullable Scope actsFor) {}

  @Inject private Audit audit;
  @Inject private Directory directory;
  @Inject private DirectorySearch search;
  @Inject private ActingLimits acting;
  @Inject private SipIdentities sipIdentities;
  @Inject private Sql sql;

  /** A page of an export. The first is recorded. */
  public Page<User> export(Caller caller, PageRequest page) {
    caller.requireAdministrator();
    if (page.cursor() == null) {
      audit.record(caller.actor(), Action.EXPORT_DIRECTORY, List.of(), "All users");
    }
    Page<Party> users = directory.users(page);
    return users.map(details(users.items()));
  }

  public Page<User> users(
      Caller caller, @Nullable String sought, @Nullable McId memberOf, PageRequest page) {
    caller.requireAdministrator();
    Page<Party> users = search.users(sought, memberOf, page);
    return users.map(details(users.items()));
  }

  public Profile profile(Caller caller, McId id) {
    caller.requireAdministrator();
    Party user =
        directory
            .party(id)
            .filter(party -> !party.isServer())
            .orElseThrow(DirectoryAdministration.absent(id));
    return new Profile(
        details(List.of(user)).apply(user),
        sql.select(
            "select device, max(arrived_at) from latest_fix where user_id = ? group by device order by device",
            row -> new Heard(row.text(), row.time()),
            user.key()));
  }

  private Function<Party, User> details(List<Party> users) {
    List<Long> keys = users.stream().map(Party::key).toList();
    Map<Long, List<McId>> identities = sipIdentities.of(keys);
    Map<Long, List<Roster>> rosters = search.rostersOf(keys);
    return user ->
        new User(
            user,
            identities.getOrDefault(user.key(), List.of()),
            rosters.getOrDefault(user.key(), List.of()));
  }

  public Page<Server> servers(Caller caller, @Nullable String sought, PageRequest page) {
    caller.requireAdministrator();
    Page<Party> servers = search.servers(sought, page);
    Map<Long, Scope> limits = acting.of(servers.items().stream().map(Party::key).toList());
    return servers.map(server -> new Server(server, limits.get(server.key())));
  }

  public Page<Roster> rosters(
      Caller caller, TargetKind kind, @Nullable String sought, PageRequest page) {
    caller.requireAdministrator();
    return search.rosters(kind, sought, page);
  }
}
