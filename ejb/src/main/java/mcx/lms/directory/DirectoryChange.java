package mcx.lms.directory;

import java.util.Set;
import mcx.lms.identity.McId;

/**
 * What an edit did, so that whatever depends on the directory can follow.
 *
 * @param parties the parties that were added, changed or removed, or whose membership changed
 * @param removedIds the ids that name nothing any more
 * @param removedParties the parties that are gone
 */
public record DirectoryChange(Set<Long> parties, Set<McId> removedIds, Set<Long> removedParties) {
  public static final DirectoryChange NONE = of(Set.of());

  static DirectoryChange of(Set<Long> parties) {
    return new DirectoryChange(parties, Set.of(), Set.of());
  }
}
