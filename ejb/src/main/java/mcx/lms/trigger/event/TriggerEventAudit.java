package mcx.lms.trigger.event;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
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
  record Reading(Actor reader, McId user) {}

  /** The readings that a transaction has recorded. */
  record Recorded(List<Reading> readings) {}

  @Inject private Audit audit;
  @Inject private Event<Recorded> recording;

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
      recording.fire(
          new Recorded(unrecorded.stream().map(user -> new Reading(reader, user)).toList()));
    }
  }

  void remember(@Observes(during = TransactionPhase.AFTER_SUCCESS) Recorded committed) {
    committed.readings().forEach(reading -> recorded.put(reading, true));
  }
}
