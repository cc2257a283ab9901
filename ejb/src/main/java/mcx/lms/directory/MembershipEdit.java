package mcx.lms.directory;

import java.util.List;
import mcx.lms.identity.McId;

/** A change to who is affiliated to a group, or has an alias active. */
public sealed interface MembershipEdit {

  /** These are the members now. */
  record Replace(List<McId> members) implements MembershipEdit {}

  /** Some join and some leave. */
  record Adjust(List<McId> add, List<McId> remove) implements MembershipEdit {}
}
