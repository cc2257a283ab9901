package mcx.lms.watch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import mcx.lms.access.Reach;
import mcx.lms.location.LatestLocations;
import mcx.lms.location.Sighting;
import mcx.lms.notification.EndReason;
import mcx.lms.notification.Entry;
import mcx.lms.notification.Outbox;
import mcx.lms.storage.Locks;

/**
 * The last step of a change to watches. From here to the commit no report is stored, so a
 * subscriber misses nothing after what is sent first, and gets nothing after what is withdrawn.
 */
@ApplicationScoped
class Announcer {
  @Inject private Locks locks;
  @Inject private Event<WatchesChanged> changed;
  @Inject private Outbox outbox;
  @Inject private LatestLocations latest;

  void announce(News news) {
    locks.publishRules();
    outbox.lock(news.channels());
    news.redirections().forEach(watch -> outbox.redirect(watch.id(), watch.callbackUrl()));
    List<Shift> shifts = news.shiftsToTell();
    for (Shift shift : shifts) {
      outbox.withdraw(shift.watch().id(), shift.lost().stream().map(Reach::mcServiceId).toList());
    }
    news.greeting().ifPresent(event -> greet(shifts, event));
    news.endings().forEach((watch, reason) -> end(watch.id(), reason));
    news.discards().forEach(outbox::discard);
    changed.fire(new WatchesChanged(news.shifts(), news.recast()));
  }

  private void greet(List<Shift> all, String event) {
    List<Shift> shifts = all.stream().filter(shift -> shift.watch().greetsNewcomers()).toList();
    Map<Long, Sighting> known =
        latest.of(
            shifts.stream()
                .flatMap(shift -> shift.gained().stream())
                .map(Reach::userKey)
                .collect(Collectors.toSet()));
    Map<UUID, List<Entry>> entries = new HashMap<>();
    for (Shift shift : shifts) {
      entries.put(
          shift.watch().id(), shift.watch().disclosure().entries(shift.gained(), known, event));
    }
    outbox.append(entries);
  }

  /** What was queued before an expiry is still owed. After any other end, it is withdrawn. */
  private void end(UUID id, EndReason reason) {
    if (reason == EndReason.RECEIVER_GONE) {
      outbox.abandon(id);
      return;
    }
    if (reason != EndReason.EXPIRED) {
      outbox.withdrawAll(id);
    }
    outbox.end(id, reason);
  }
}
