package mcx.lms.directory;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;

/**
 * What an edit did, so that whatever depends on the directory can follow.
 *
 * @param added the parties that are new
 * @param parties the others that were removed or changed in more than their name and kind, or whose
 *     membership changed
 * @param relabelled those whose name or kind alone changed
 * @param removedIds the ids that name nothing any more
 * @param removedParties the parties that are gone
 * @param renamings what became of those ids that a user has exchanged for another
 */
public record DirectoryChange(
    List<Party> added,
    Set<Long> parties,
    Set<Long> relabelled,
    Set<McId> removedIds,
    Set<Long> removedParties,
    List<Renaming> renamings) {

  public static final DirectoryChange NONE = of(Set.of());

  public static DirectoryChange of(Set<Long> parties) {
    return removal(parties, Set.of(), Set.of());
  }

  static DirectoryChange removal(Set<Long> parties, Set<McId> ids, Set<Long> removedParties) {
    return new DirectoryChange(List.of(), parties, Set.of(), ids, removedParties, List.of());
  }

  /** The same, and these users have joined or left something. */
  public DirectoryChange withMoved(Set<Long> users) {
    Set<Long> changed = new HashSet<>(parties);
    changed.addAll(users);
    return new DirectoryChange(added, changed, relabelled, removedIds, removedParties, renamings);
  }

  /** The keys of all the parties that it touched. */
  public Set<Long> all() {
    Set<Long> all = new HashSet<>(parties);
    all.addAll(relabelled);
    added.forEach(party -> all.add(party.key()));
    return all;
  }

  /** The new ids in one MC service, by the old. */
  public Map<McId, McId> newIds(McService service) {
    return renamings.stream()
        .filter(one -> one.service() == service)
        .collect(Collectors.toMap(Renaming::from, Renaming::to));
  }

  /** For each id that its user no longer has in any service, one that took its place. */
  public Map<McId, McId> successors() {
    return renamings.stream()
        .filter(one -> removedIds.contains(one.from()))
        .collect(Collectors.toMap(Renaming::from, Renaming::to, (first, second) -> first));
  }
}
