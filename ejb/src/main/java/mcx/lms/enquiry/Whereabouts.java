package mcx.lms.enquiry;

import java.time.Duration;
import java.util.List;
import mcx.lms.access.RejectedTarget;
import mcx.lms.notification.Entry;
import mcx.lms.storage.Page;

/** The answer to a question about latest locations. Users never heard from are left out. */
public record Whereabouts(Page<Whereabouts.Item> page, List<RejectedTarget> rejected) {

  /** {@code age} is that of the position, if there is one, so an old one never looks fresh. */
  public record Item(Entry entry, Duration age) {}
}
