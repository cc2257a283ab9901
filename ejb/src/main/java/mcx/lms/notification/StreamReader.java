package mcx.lms.notification;

import java.util.OptionalLong;
import java.util.UUID;

/** An open stream of one channel's notifications, and how far it has read. */
public final class StreamReader extends OpenStream {
  private final UUID channelId;
  private long sequence;
  private OptionalLong place = OptionalLong.empty();

  StreamReader(UUID channelId, UUID credentialId, long lastSeenSequence, EventSink sink) {
    super(credentialId, sink);
    this.channelId = channelId;
    this.sequence = lastSeenSequence;
  }

  synchronized void advanceTo(Notification last) {
    sequence = last.sequence();
    place = OptionalLong.of(last.lastPlace());
  }

  synchronized long sequence() {
    return sequence;
  }

  /** The outbox place of {@link #sequence}, once it is known. */
  synchronized OptionalLong place() {
    return place;
  }

  UUID channelId() {
    return channelId;
  }
}
