package mcx.lms.notification;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSContext;
import jakarta.jms.Queue;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.storage.Drain;
import mcx.lms.timing.Workers;

/**
 * Sends the JMS message "these channels have work". It is neither persistent nor part of a
 * transaction, because the outbox is the durable part and the timer makes up for a lost message.
 */
@ApplicationScoped
class Wakeups {
  static final String QUEUE = "java:/jms/queue/LmsDelivery";

  @Resource(lookup = "java:/jms/LmsConnectionFactory")
  private ConnectionFactory connections;

  @Resource(lookup = QUEUE)
  private Queue queue;

  @Resource(lookup = "java:jboss/TransactionSynchronizationRegistry")
  private TransactionSynchronizationRegistry transaction;

  @Inject private Workers workers;

  private Drain<UUID> outgoing;

  @PostConstruct
  void start() {
    outgoing = new Drain<>("Waking delivery", workers, 1_000, this::publish);
  }

  /** Returns at once, so a slow broker holds up no report. */
  void now(Collection<UUID> channels) {
    if (!channels.isEmpty()) {
      outgoing.offer(channels);
    }
  }

  void afterCommit(UUID channel) {
    Pending pending = (Pending) transaction.getResource(Pending.class);
    if (pending == null) {
      pending = new Pending();
      transaction.putResource(Pending.class, pending);
      transaction.registerInterposedSynchronization(pending);
    }
    pending.channels.add(channel);
  }

  static List<UUID> parse(String message) {
    return Stream.of(message.split(" ")).map(UUID::fromString).toList();
  }

  private void publish(List<UUID> channels) {
    String message = channels.stream().map(UUID::toString).collect(Collectors.joining(" "));
    try (JMSContext jms = connections.createContext()) {
      jms.createProducer().setDeliveryMode(DeliveryMode.NON_PERSISTENT).send(queue, message);
    }
  }

  private final class Pending implements Synchronization {
    final Set<UUID> channels = new HashSet<>();

    @Override
    public void beforeCompletion() {
      // Nothing is sent until the outcome is known.
    }

    @Override
    public void afterCompletion(int status) {
      if (status == Status.STATUS_COMMITTED) {
        now(channels);
      }
    }
  }
}
