package mcx.lms.watch;

import java.util.UUID;
import java.util.function.BiConsumer;
import mcx.lms.location.ReportsStored;
import mcx.lms.notification.Entry;

/** One kind of watch's rule for which reports its owners hear of. */
public interface NotificationRule {

  /** Passes each entry to be sent, in order, with the id of its watch. */
  void apply(ReportsStored reports, BiConsumer<UUID, Entry> send);
}
