package mcx.lms.delivery.stream;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.delivery.channel.Channel;
import mcx.lms.delivery.channel.ChannelStore;
import mcx.lms.delivery.channel.Wakeups;
import mcx.lms.delivery.protocol.Notification;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import mcx.lms.platform.storage.DatabaseIdentity;

/** The streams of notifications that are open on this node. */
@ApplicationScoped
public class NotificationStreams {
  @Inject private ChannelStore channels;
  @Inject private Wakeups wakeups;
  @Inject private DatabaseIdentity identity;

  private final StreamTable<UUID, StreamReader> readers =
      new StreamTable<>(
          StreamReader::channelId, id -> wakeups.now(List.of(id)), Limits.READERS_PER_STREAM);

  /** A checked request to read a stream, waiting for its connection. */
  public interface Opening {
    void connect(EventSink sink);
  }

  /** Checks a request to read after a sequence number. Empty when ENDED has been read already. */
  public Optional<Opening> open(UUID channelId, UUID credentialId, long lastSeenSequence) {
    Channel channel = channels.peek(List.of(channelId)).get(channelId);
    if (channel == null) {
      throw Refusal.notFound("It has just been cancelled");
    }
    if (channel.callbackUrl() != null) {
      throw new Refusal(Cause.CONFLICT, "Its notifications go to its callbackUrl, not to a stream");
    }
    if (!channel.mayHaveGiven(lastSeenSequence)) {
      identity.check().run();
      throw Refusal.invalid("Last-Event-ID", "the last event so far is " + channel.lastSequence());
    }
    boolean allRead = lastSeenSequence >= channel.lastSequence() && channel.waitingLocations() == 0;
    return channel.isClosed() && allRead
        ? Optional.empty()
        : Optional.of(
            sink -> readers.add(new StreamReader(channelId, credentialId, lastSeenSequence, sink)));
  }

  public int count() {
    return readers.size();
  }

  public boolean hasReaders(UUID channel) {
    return readers.keys().contains(channel);
  }

  public List<StreamReader> takeIdleReaders(Collection<UUID> channels) {
    return readers.takeIdle(channels);
  }

  public void send(StreamBatch reading) {
    StreamReader reader = reading.reader();
    Runnable done =
        reading.finished()
            ? () -> readers.close(reader)
            : () -> readers.release(reader, reading.more());
    List<Notification> notifications = reading.notifications();
    if (notifications.isEmpty()) {
      done.run();
      return;
    }
    reader.advanceTo(notifications.get(notifications.size() - 1));
    reader.send(
        notifications.stream().map(n -> new EventSink.Item(n.sequence(), null, n.body())).toList(),
        done);
  }

  public List<StreamReader> tend() {
    return readers.tend();
  }

  void closeRevoked(@Observes(during = TransactionPhase.AFTER_SUCCESS) AccessChanged change) {
    if (!change.revokedKeys().isEmpty()) {
      readers.closeIf(reader -> change.revokedKeys().contains(reader.credentialId()));
    }
  }

  void follow(@Observes DatabaseIdentity.Replaced failover) {
    readers.all().forEach(StreamReader::forgetOffset);
  }

  /** For a deployment that is stopping. Readers resume on another node, or after the restart. */
  public void closeAll() {
    readers.closeIf(reader -> true);
  }
}
