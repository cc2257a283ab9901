package mcx.lms.delivery.stream;

import java.util.OptionalLong;
import java.util.UUID;
import mcx.lms.delivery.protocol.Notification;

/** An open stream of one channel's notifications, and how far it has read. */
public final class StreamReader extends OpenStream {
  private final UUID channelId;
  private long sequence;
  private OptionalLong offset = OptionalLong.empty();

  StreamReader(UUID channelId, UUID credentialId, long lastSeenSequence, EventSink sink) {
    super(credentialId, sink);
    this.channelId = channelId;
    this.sequence = lastSeenSequence;
  }

  synchronized void advanceTo(Notification last) {
    sequence = last.sequence();
    offset = OptionalLong.of(last.lastOffset());
  }

  synchronized void forgetOffset() {
    offset = OptionalLong.empty();
  }

  public synchronized long sequence() {
    return sequence;
  }

  /** The outbox place of {@link #sequence}, once it is known. */
  public synchronized OptionalLong offset() {
    return offset;
  }

  public UUID channelId() {
    return channelId;
  }
}
