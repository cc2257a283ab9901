package mcx.lms.notification;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import mcx.lms.access.Keys;
import mcx.lms.settings.Settings;
import mcx.lms.storage.InList;

/** The short transactions on either side of a delivery. None is open while a receiver thinks. */
@Stateless
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class Deliveries {
  /** How long a lease outlasts its attempt's time-out, for the result to be recorded. */
  private static final Duration LEASE_MARGIN = Duration.ofSeconds(3);

  @PersistenceContext private EntityManager store;
  @Inject private Items items;
  @Inject private Sealer sealer;
  @Inject private Overflow overflow;
  @Inject private Wakeups wakeups;
  @Inject private Keys keys;
  @Inject private Settings settings;
  @Inject private Clock clock;

  /** What to send now. */
  public record Claimed(List<Attempt> attempts, List<Reading> readings) {}

  /** Claims the next notification of each idle webhook, and the next for each given reader. */
  public Claimed claim(Collection<UUID> channelIds, List<StreamReader> readers) {
    Map<UUID, Channel> channels = new HashMap<>();
    List<Attempt> attempts = new ArrayList<>();
    for (Channel channel : items.lockChannels(channelIds)) {
      channels.put(channel.id(), channel);
      overflow.trim(channel);
      attempt(channel).ifPresent(attempts::add);
    }
    Set<UUID> valid = keys.valid(readers.stream().map(StreamReader::credentialId).toList());
    List<Reading> readings = new ArrayList<>();
    for (StreamReader reader : readers) {
      Channel channel = channels.get(reader.channelId());
      readings.add(
          channel != null && channel.callbackUrl() == null && valid.contains(reader.credentialId())
              ? read(channel, reader)
              : new Reading(reader, List.of(), false, true));
    }
    return new Claimed(attempts, readings);
  }

  private Optional<Attempt> attempt(Channel channel) {
    String url = channel.callbackUrl();
    Instant now = clock.instant();
    if (url == null || channel.isHeld(now)) {
      return Optional.empty();
    }
    Optional<Notification> next =
        channel.owesSealed()
            ? sealer.sealedAfter(channel, 0).stream().findFirst()
            : sealer.sealNext(channel);
    if (next.isEmpty()) {
      channel.release();
      return Optional.empty();
    }
    long number = channel.lease(now, settings.callbackTimeout().plus(LEASE_MARGIN));
    return Optional.of(new Attempt(channel.id(), number, url, channel.secret(), next.get()));
  }

  private Reading read(Channel channel, StreamReader reader) {
    List<Notification> next;
    if (reader.sequence() < channel.lastSequence()) {
      long place = reader.place().orElseGet(() -> items.placeOf(channel, reader.sequence()));
      next = sealer.sealedAfter(channel, place);
    } else {
      next = sealer.sealNext(channel).stream().toList();
    }
    if (next.isEmpty()) {
      return new Reading(reader, next, false, channel.isClosed());
    }
    Notification last = next.get(next.size() - 1);
    channel.sent(last.sequence(), clock.instant());
    boolean more = last.sequence() < channel.lastSequence() || channel.waitingWeight() > 0;
    return new Reading(reader, next, more, last.last());
  }

  /** Records how attempts ended. One whose lease has passed to a later attempt is ignored. */
  public void settle(List<Attempt.Result> results) {
    Map<UUID, Channel> channels = new HashMap<>();
    items
        .lockChannels(results.stream().map(r -> r.attempt().channelId()).distinct().toList())
        .forEach(channel -> channels.put(channel.id(), channel));
    for (Attempt.Result result : results) {
      Channel channel = channels.get(result.attempt().channelId());
      if (channel != null && channel.isCurrent(result.attempt().number())) {
        settle(channel, result);
      }
    }
  }

  private void settle(Channel channel, Attempt.Result result) {
    if (result.failure() != null) {
      channel.failed(result.failure(), result.retryAfter(), clock.instant());
      return;
    }
    Notification sent = result.attempt().notification();
    if (channel.callbackUrl() != null && channel.owesSealed()) {
      items.delete(channel, sent.firstPlace(), sent.lastPlace());
      channel.dropSealed(sent.weight());
      channel.sent(sent.sequence(), clock.instant());
    }
    channel.release();
    if (channel.waitingWeight() > 0) {
      wakeups.afterCommit(channel.id());
    }
  }

  /** The channels that are due a retry, whose wake-up was lost, or that are past their bound. */
  public List<UUID> overdue() {
    Instant now = clock.instant();
    return store
        .createQuery(
            """
            select id from Channel
            where waitingWeight > :bound
               or (callbackUrl is not null
                   and (waitingWeight > 0 or sentSequence < lastSequence or heldUntil is not null)
                   and (heldUntil is null or heldUntil <= :now or heldAt > :future))
            """,
            UUID.class)
        .setParameter("bound", (long) settings.backlogLocations())
        .setParameter("now", now)
        .setParameter("future", now.plus(Channel.CLOCK_TOLERANCE))
        .getResultList();
  }

  /** The channels of those readers that have something to read, or must be closed. */
  public Set<UUID> unattended(List<StreamReader> readers) {
    Map<UUID, Channel> channels = new HashMap<>();
    InList.select(
            store.createQuery("from Channel where id in :keys", Channel.class),
            readers.stream().map(StreamReader::channelId).distinct().toList())
        .forEach(channel -> channels.put(channel.id(), channel));
    Set<UUID> valid = keys.valid(readers.stream().map(StreamReader::credentialId).toList());
    Set<UUID> unattended = new HashSet<>();
    for (StreamReader reader : readers) {
      Channel channel = channels.get(reader.channelId());
      if (channel == null
          || channel.callbackUrl() != null
          || channel.waitingWeight() > 0
          || channel.lastSequence() > reader.sequence()
          || !valid.contains(reader.credentialId())) {
        unattended.add(reader.channelId());
      }
    }
    return unattended;
  }
}
