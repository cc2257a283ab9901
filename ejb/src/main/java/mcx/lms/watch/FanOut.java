package mcx.lms.watch;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import mcx.lms.location.ReportsStored;
import mcx.lms.notification.Entry;
import mcx.lms.notification.Outbox;

/** Writes the outbox in the transaction that stores the reports. */
@ApplicationScoped
class FanOut {
  @Inject private Instance<NotificationRule> found;
  @Inject private Outbox outbox;

  private List<NotificationRule> rules;

  @PostConstruct
  void start() {
    rules = found.stream().toList();
  }

  void distribute(@Observes ReportsStored reports) {
    Map<UUID, List<Entry>> entries = new HashMap<>();
    for (NotificationRule rule : rules) {
      rule.apply(
          reports, (id, entry) -> entries.computeIfAbsent(id, key -> new ArrayList<>()).add(entry));
    }
    outbox.append(entries);
  }
}
