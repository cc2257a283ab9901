package mcx.lms.administration;

import java.util.List;
import mcx.lms.directory.PartyEntry;
import mcx.lms.identity.McId;

/**
 * One row of a staff list.
 *
 * @param groups the groups that the user joins, as they were typed; empty for none
 * @param sipIdentities these replace the user's own, unless there are none
 */
public record ImportedUser(PartyEntry entry, String groups, List<McId> sipIdentities) {
  McId anyId() {
    return entry.userIds().values().iterator().next();
  }
}
