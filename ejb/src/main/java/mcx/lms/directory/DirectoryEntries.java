package mcx.lms.directory;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mcx.lms.identity.McId;

/**
 * The users, servers, groups and aliases that one request adds or updates.
 *
 * @param newRosters the groups and aliases that are to be refused if they exist
 */
public record DirectoryEntries(
    List<PartyEntry> users,
    List<PartyEntry> servers,
    List<Roster> groups,
    List<Roster> aliases,
    Set<McId> newRosters) {

  public static DirectoryEntries ofUsers(List<PartyEntry> users) {
    return new DirectoryEntries(users, List.of(), List.of(), List.of(), Set.of());
  }

  Set<McId> ids() {
    Set<McId> ids = new HashSet<>();
    Stream.concat(users.stream(), servers.stream()).forEach(e -> ids.addAll(e.ids().values()));
    Stream.concat(groups.stream(), aliases.stream()).forEach(roster -> ids.add(roster.id()));
    return ids;
  }
}
