package mcx.lms.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import mcx.lms.access.AccessChanged;
import mcx.lms.refusal.Cause;
import mcx.lms.refusal.Refusal;
import mcx.lms.settings.Limits;

/** The event streams that are open on this node. */
@ApplicationScoped
public class Streams {
  private static final Duration HEARTBEAT = Duration.ofSeconds(10);

  /** A reader that has not taken one write in this time is cut off. It can resume. */
  private static final Duration STALLED = Duration.ofSeconds(40);

  @PersistenceContext private EntityManager store;
  @Inject private Wakeups wakeups;

  private final Map<UUID, List<StreamReader>> readers = new ConcurrentHashMap<>();

  /** A checked request to read a channel, waiting for its connection. */
  public interface Opening {
    void connect(EventSink sink);
  }

  /** Checks a request to read after a sequence number. Empty when ENDED has been read already. */
  public Optional<Opening> open(UUID channelId, UUID credentialId, long lastSeenSequence) {
    Channel channel = store.find(Channel.class, channelId);
    if (channel == null) {
      throw Refusal.notFound("It has just been cancelled");
    }
    if (channel.callbackUrl() != null) {
      throw new Refusal(Cause.CONFLICT, "Its notifications go to its callbackUrl, not to a stream");
    }
    if (lastSeenSequence > channel.lastSequence()) {
      throw Refusal.invalid("Last-Event-ID", "the last event so far is " + channel.lastSequence());
    }
    boolean allRead = lastSeenSequence == channel.lastSequence() && channel.waitingWeight() == 0;
    return channel.isClosed() && allRead
        ? Optional.empty()
        : Optional.of(
            sink -> add(new StreamReader(channelId, credentialId, lastSeenSequence, sink)));
  }

  private void add(StreamReader reader) {
    List<StreamReader> all =
        readers.merge(
            reader.channelId(),
            List.of(reader),
            (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
    all.stream().limit(Math.max(0, all.size() - Limits.READERS_PER_STREAM)).forEach(this::close);
    wakeups.now(List.of(reader.channelId()));
  }

  List<StreamReader> takeIdleReaders(Collection<UUID> channels) {
    return channels.stream()
        .flatMap(id -> readers.getOrDefault(id, List.of()).stream())
        .filter(reader -> reader.sink().isOpen() && reader.take())
        .toList();
  }

  void send(Reading reading) {
    StreamReader reader = reading.reader();
    Runnable done =
        reading.finished() ? () -> close(reader) : () -> release(reader, reading.more());
    List<Notification> notifications = reading.notifications();
    if (notifications.isEmpty()) {
      done.run();
      return;
    }
    reader.advanceTo(notifications.get(notifications.size() - 1));
    reader
        .sink()
        .send(
            notifications.stream().map(n -> new EventSink.Item(n.sequence(), n.body())).toList(),
            done);
  }

  private void release(StreamReader reader, boolean more) {
    if (reader.release() || more) {
      wakeups.now(List.of(reader.channelId()));
    }
  }

  /** Sends heartbeats, drops dead and stalled readers, and returns the others. */
  List<StreamReader> tend() {
    for (StreamReader reader : all()) {
      reader.sink().flush();
      Duration quiet = reader.sinceLastWrite();
      if (!reader.sink().isOpen() || quiet.compareTo(STALLED) > 0) {
        close(reader);
      } else if (quiet.compareTo(HEARTBEAT) > 0 && reader.take()) {
        reader.startWrite();
        reader.sink().heartbeat(() -> release(reader, false));
      }
    }
    return all();
  }

  void closeRevoked(@Observes(during = TransactionPhase.AFTER_SUCCESS) AccessChanged change) {
    if (!change.revokedKeys().isEmpty()) {
      all().stream()
          .filter(reader -> change.revokedKeys().contains(reader.credentialId()))
          .forEach(this::close);
    }
  }

  /** For a deployment that is stopping. Readers resume on another node, or after the restart. */
  public void closeAll() {
    all().forEach(this::close);
  }

  private List<StreamReader> all() {
    return readers.values().stream().flatMap(List::stream).toList();
  }

  private void close(StreamReader reader) {
    readers.computeIfPresent(
        reader.channelId(),
        (id, all) -> {
          List<StreamReader> rest = all.stream().filter(other -> !other.equals(reader)).toList();
          return rest.isEmpty() ? null : rest;
        });
    reader.sink().close();
  }
}
