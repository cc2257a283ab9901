package mcx.lms.trigger.event;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import mcx.lms.access.policy.Requester;
import mcx.lms.audit.Action;
import mcx.lms.audit.Actor;
import mcx.lms.audit.Audit;
import mcx.lms.identity.McId;

/**
 * Records whose crossings and silences were read. Readers poll, so a node records each reader and
 * user once in ten minutes.
 */
@ApplicationScoped
class TriggerEventAudit {
  private record Reading(Actor reader, McId user) {}

  @Inject private Audit audit;

  private final Cache<Reading, Boolean> recorded =
      Caffeine.newBuilder()
          .maximumSize(100_000)
          .expireAfterWrite(Duration.ofMinutes(10))
          .executor(Runnable::run)
          .build();

  void read(Requester requester, List<McId> users) {
    Actor reader = requester.actor();
    List<McId> unrecorded =
        users.stream()
            .distinct()
            .filter(user -> recorded.getIfPresent(new Reading(reader, user)) == null)
            .toList();
    if (!unrecorded.isEmpty()) {
      audit.record(reader, Action.READ_LOCATIONS, unrecorded, "Crossings and silences");
      unrecorded.forEach(user -> recorded.put(new Reading(reader, user), true));
    }
  }
}
