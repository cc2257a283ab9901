package mcx.lms.notification;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open event stream, as the web module provides it. No method blocks. */
public interface EventSink {

  /** One event: its id, if it can be resumed from, and a single line of data. */
  record Item(@Nullable Long id, String data) {}

  /** Writes events, then calls back. The next write comes only after that. */
  void send(List<Item> events, Runnable whenWritten);

  /** Writes something that readers ignore, then calls back. */
  void heartbeat(Runnable whenWritten);

  /** Pushes on whatever a full connection left in the buffer. */
  void flush();

  boolean isOpen();

  void close();
}
