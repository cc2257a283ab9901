package mcx.lms.notification;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.UUID;

/** One open stream on this node, and how far it has read. One write is in flight at a time. */
public final class StreamReader {
  private final UUID channelId;
  private final UUID credentialId;
  private final EventSink sink;
  private long sequence;
  private OptionalLong place = OptionalLong.empty();
  private boolean busy;
  private boolean wokenWhileBusy;
  private long lastWriteNanos = System.nanoTime();

  StreamReader(UUID channelId, UUID credentialId, long lastSeenSequence, EventSink sink) {
    this.channelId = channelId;
    this.credentialId = credentialId;
    this.sequence = lastSeenSequence;
    this.sink = sink;
  }

  /** Takes the reader for one write. If it is taken already, the wake-up is remembered. */
  synchronized boolean take() {
    wokenWhileBusy = busy;
    busy = true;
    return !wokenWhileBusy;
  }

  /** Returns whether a wake-up came meanwhile. */
  synchronized boolean release() {
    busy = false;
    return wokenWhileBusy;
  }

  synchronized void advanceTo(Notification last) {
    sequence = last.sequence();
    place = OptionalLong.of(last.lastPlace());
    startWrite();
  }

  synchronized void startWrite() {
    lastWriteNanos = System.nanoTime();
  }

  synchronized Duration sinceLastWrite() {
    return Duration.ofNanos(System.nanoTime() - lastWriteNanos);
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

  UUID credentialId() {
    return credentialId;
  }

  EventSink sink() {
    return sink;
  }
}
