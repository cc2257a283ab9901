package mcx.lms.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import mcx.lms.identity.McId;
import mcx.lms.storage.InList;
import org.jspecify.annotations.Nullable;

/**
 * What the features above write to. Everything joins the caller's transaction, and delivery is
 * woken after its commit.
 *
 * <p>A transaction that touches several channels calls {@link #lock} for all of them first.
 */
@ApplicationScoped
public class Outbox {
  @PersistenceContext private EntityManager store;
  @Inject private Items items;
  @Inject private Wakeups wakeups;

  /**
   * Opens a channel, and returns the secret that signs its webhooks.
   *
   * @param idField the name under which notifications carry the id
   * @param callbackUrl null for an event stream
   */
  public String open(UUID id, String idField, McId subscriber, @Nullable String callbackUrl) {
    Channel channel = new Channel(id, idField, subscriber, callbackUrl);
    store.persist(channel);
    return channel.secret();
  }

  public void lock(Collection<UUID> ids) {
    items.lockChannels(ids);
  }

  /** Locks the channels and appends each one's entries. */
  public void append(Map<UUID, List<Entry>> entries) {
    for (Channel channel : items.lockChannels(entries.keySet())) {
      append(channel, entries.getOrDefault(channel.id(), List.of()));
    }
  }

  public void append(UUID id, List<Entry> entries) {
    append(channel(id), entries);
  }

  private void append(Channel channel, List<Entry> entries) {
    if (channel.isClosed()) {
      return;
    }
    int from = 0;
    int weight = 0;
    for (int i = 0; i < entries.size(); i++) {
      int size = entries.get(i).sighting().locations().size();
      if (i > from && weight + size > items.heaviestItem()) {
        add(channel, OutboxItem.entries(channel, entries.subList(from, i)));
        from = i;
        weight = 0;
      }
      weight += size;
    }
    if (from < entries.size()) {
      add(channel, OutboxItem.entries(channel, entries.subList(from, entries.size())));
    }
  }

  /** Withholds whatever is queued about these users, and tells the subscriber they are removed. */
  public void withdraw(UUID id, Collection<McId> users) {
    if (users.isEmpty()) {
      return;
    }
    Channel channel = channel(id);
    items.withdraw(channel, users);
    if (!channel.isClosed()) {
      add(channel, OutboxItem.removal(channel, users));
    }
  }

  /** Withholds everything that is queued. */
  public void withdrawAll(UUID id) {
    Channel channel = channel(id);
    channel.withdrawAll();
    if (!channel.isClosed()) {
      items.delete(channel, channel.sealedPlace() + 1, Long.MAX_VALUE);
      channel.dropWaiting(channel.waitingWeight());
    }
  }

  /** Appends ENDED, after which the channel takes nothing more. */
  public void end(UUID id, EndReason reason) {
    Channel channel = channel(id);
    if (!channel.isClosed()) {
      add(channel, OutboxItem.ended(channel, reason));
      channel.close();
    }
  }

  /** Closes a channel whose receiver wants nothing more, not even ENDED. */
  public void abandon(UUID id) {
    Channel channel = channel(id);
    items.delete(channel, 0, Long.MAX_VALUE);
    channel.abandon();
  }

  /** Sends what is not yet sent, and all that follows, to another URL, or to a stream if null. */
  public void redirect(UUID id, @Nullable String callbackUrl) {
    Channel channel = channel(id);
    if (channel.callbackUrl() == null && callbackUrl != null && !channel.owesSealed()) {
      items.delete(channel, 0, channel.sealedPlace());
      channel.dropSealed(channel.replayWeight());
    }
    channel.redirect(callbackUrl);
    wakeups.afterCommit(id);
  }

  /** Removes a channel with everything in it. Its streams close. */
  public void discard(UUID id) {
    Channel channel = channel(id);
    items.delete(channel, 0, Long.MAX_VALUE);
    items.forgetWithdrawals(channel);
    store.remove(channel);
    wakeups.afterCommit(id);
  }

  public Map<UUID, DeliveryHealth> health(Collection<UUID> ids) {
    return InList.select(store.createQuery("from Channel where id in :keys", Channel.class), ids)
        .stream()
        .collect(Collectors.toMap(Channel::id, Channel::health));
  }

  private Channel channel(UUID id) {
    return store.find(Channel.class, id);
  }

  private void add(Channel channel, OutboxItem item) {
    store.persist(item);
    if (!channel.isBusy()) {
      wakeups.afterCommit(channel.id());
    }
  }
}
