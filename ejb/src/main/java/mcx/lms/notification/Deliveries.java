package mcx.lms.notification;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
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

/** The short transactions on either side of a delivery. None is open while a receiver thinks. */
@Stateless
@TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
public class Deliveries {
  /** How long a lease outlasts its attempt's time-out, for the result to be recorded. */
  private static final Duration LEASE_MARGIN = Duration.ofSeconds(3);

  @Inject private Channels channels;
  @Inject private Items items;
  @Inject private Sealer sealer;
  @Inject private Overflow overflow;
  @Inject private Wakeups wakeups;
  @Inject private Keys keys;
  @Inject private Settings settings;
  @Inject private Clock clock;

  /** What to send now, and which of the channels are webhooks. */
  public record Claimed(List<Attempt> attempts, List<Reading> readings, Set<UUID> webhooks) {}

  /** Claims the next notification of each idle webhook, and the next for each given reader. */
  public Claimed claim(Collection<UUID> channelIds, List<StreamReader> readers) {
    Map<UUID, Channel> locked = new HashMap<>();
    List<Attempt> attempts = new ArrayList<>();
    for (Channel channel : channels.lock(channelIds)) {
      locked.put(channel.id(), channel);
      overflow.trim(channel);
      attempt(channel).ifPresent(attempts::add);
    }
    Set<UUID> valid = keys.valid(readers.stream().map(StreamReader::credentialId).toList());
    List<Reading> readings = new ArrayList<>();
    for (StreamReader reader : readers) {
      Channel channel = locked.get(reader.channelId());
      readings.add(
          channel != null && channel.callbackUrl() == null && valid.contains(reader.credentialId())
              ? read(channel, reader)
              : new Reading(reader, List.of(), false, true));
    }
    locked.values().removeIf(channel -> channel.callbackUrl() == null);
    return new Claimed(attempts, readings, locked.keySet());
  }

  private Optional<Attempt> attempt(Channel channel) {
    String url = channel.callbackUrl();
    Instant now = clock.instant();
    if (url == null || channel.isHeld(now)) {
      return Optional.empty();
    }
    Optional<Notification> next =
        channel.owesSealed()
            ? Optional.of(sealer.unacknowledged(channel))
            : sealer.sealNext(channel);
    if (next.isEmpty()) {
      channel.release();
      return Optional.empty();
    }
    long number = channel.lease(now, settings.callbackTimeout().plus(LEASE_MARGIN));
    return Optional.of(new Attempt(channel.id(), number, url, channel.secret(), next.get()));
  }

  private Reading read(Channel channel, StreamReader reader) {
    List<Notification> next = List.of();
    if (reader.sequence() < channel.lastSequence()) {
      long place = reader.place().orElseGet(() -> items.placeOf(channel, reader.sequence()));
      next = sealer.sealedAfter(channel, place);
    }
    // A reader can be behind with nothing to replay: a webhook took those before the stream began.
    if (next.isEmpty()) {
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
    Map<UUID, Channel> locked = new HashMap<>();
    channels
        .lock(results.stream().map(r -> r.attempt().channelId()).distinct().toList())
        .forEach(channel -> locked.put(channel.id(), channel));
    List<Attempt> acknowledged = new ArrayList<>();
    for (Attempt.Result result : results) {
      Channel channel = locked.get(result.attempt().channelId());
      if (channel != null && channel.isCurrent(result.attempt().number())) {
        settle(channel, result, acknowledged);
      }
    }
    items.deleteAcknowledged(acknowledged);
  }

  private void settle(Channel channel, Attempt.Result result, List<Attempt> acknowledged) {
    if (result.failure() != null) {
      channel.failed(result.failure(), result.retryAfter(), clock.instant());
      return;
    }
    Notification sent = result.attempt().notification();
    if (channel.callbackUrl() != null && channel.owesSealed()) {
      acknowledged.add(result.attempt());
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
    return channels.overdue(settings.backlogLocations(), clock.instant());
  }

  /** The channels of those readers that have something to read, or must be closed. */
  public Set<UUID> unattended(List<StreamReader> readers) {
    Map<UUID, Channel> found =
        channels.peek(readers.stream().map(StreamReader::channelId).distinct().toList());
    Set<UUID> valid = keys.valid(readers.stream().map(StreamReader::credentialId).toList());
    Set<UUID> unattended = new HashSet<>();
    for (StreamReader reader : readers) {
      Channel channel = found.get(reader.channelId());
      if (channel == null
          || channel.callbackUrl() != null
          || channel.waitingWeight() > 0
          || (channel.lastSequence() > reader.sequence() && channel.replayWeight() > 0)
          || !valid.contains(reader.credentialId())) {
        unattended.add(reader.channelId());
      }
    }
    return unattended;
  }
}
