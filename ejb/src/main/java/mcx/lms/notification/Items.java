package mcx.lms.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import mcx.lms.identity.McId;
import mcx.lms.settings.Limits;
import mcx.lms.settings.Settings;
import mcx.lms.storage.InList;

/** The queries on the outbox tables. Callers hold the channel's lock. */
@ApplicationScoped
class Items {
  private static final String OF_CHANNEL = " OutboxItem where id.channelId = :channel and ";
  private static final int SUMMARIES = 5_000;

  @PersistenceContext private EntityManager store;
  @Inject private Settings settings;

  /** Locks those channels that exist, in the order that every transaction uses. */
  List<Channel> lockChannels(Collection<UUID> ids) {
    return InList.select(
        store
            .createQuery("from Channel where id in :keys order by id", Channel.class)
            .setLockMode(LockModeType.PESSIMISTIC_WRITE),
        ids.stream().sorted(Items::inDatabaseOrder).toList());
  }

  private static int inDatabaseOrder(UUID a, UUID b) {
    int high = Long.compareUnsigned(a.getMostSignificantBits(), b.getMostSignificantBits());
    return high != 0
        ? high
        : Long.compareUnsigned(a.getLeastSignificantBits(), b.getLeastSignificantBits());
  }

  /** An item fits a notification, and is small enough for an overflow to drop little. */
  int heaviestItem() {
    return Math.min(Limits.LOCATIONS_PER_NOTIFICATION, settings.backlogLocations() / 10);
  }

  /** About one notification's worth of the items after a place, and at least one if any. */
  List<OutboxItem> after(Channel channel, long place, long throughPlace) {
    long reach = Math.min(throughPlace, place + Limits.LOCATIONS_PER_NOTIFICATION);
    List<OutboxItem> items = between(channel, place, reach).getResultList();
    return items.isEmpty()
        ? between(channel, reach, throughPlace).setMaxResults(1).getResultList()
        : items;
  }

  /** The items of a sealed notification that come after this one. */
  List<OutboxItem> restOfNotification(Channel channel, OutboxItem item) {
    long reach = Math.min(channel.sealedPlace(), item.place() + Limits.LOCATIONS_PER_NOTIFICATION);
    return between(channel, item.place(), reach).getResultList().stream()
        .filter(next -> next.sequence() == item.sequence())
        .toList();
  }

  private TypedQuery<OutboxItem> between(Channel channel, long after, long through) {
    String range = "id.place > :after and id.place <= :through order by id.channelId, id.place";
    return store
        .createQuery("from" + OF_CHANNEL + range, OutboxItem.class)
        .setParameter("channel", channel.id())
        .setParameter("after", after)
        .setParameter("through", through);
  }

  /** The place at which a notification ends, or 0 if it is no longer kept. */
  long placeOf(Channel channel, long sequence) {
    return store
        .createQuery(
            "select coalesce(max(id.place), 0) from" + OF_CHANNEL + "sequenceNumber <= :sequence",
            Long.class)
        .setParameter("channel", channel.id())
        .setParameter("sequence", sequence)
        .getSingleResult();
  }

  /** The oldest items after a place, without their entries. */
  List<ItemSummary> summaries(Channel channel, long after) {
    return store
        .createQuery(
            "select new mcx.lms.notification.ItemSummary("
                + "id.place, sequenceNumber, weight, removed, earliest, latest) from"
                + OF_CHANNEL
                + "id.place > :after order by id.channelId, id.place",
            ItemSummary.class)
        .setParameter("channel", channel.id())
        .setParameter("after", after)
        .setMaxResults(SUMMARIES)
        .getResultList();
  }

  void delete(Channel channel, long firstPlace, long lastPlace) {
    store
        .createQuery("delete from" + OF_CHANNEL + "id.place between :first and :last")
        .setParameter("channel", channel.id())
        .setParameter("first", firstPlace)
        .setParameter("last", lastPlace)
        .executeUpdate();
  }

  void withdraw(Channel channel, Collection<McId> users) {
    InList.execute(
        store
            .createQuery(
                "delete from Withdrawal where id.channelId = :channel and id.mcServiceId in :keys")
            .setParameter("channel", channel.id()),
        McId.uris(users));
    long place = channel.markWithdrawal();
    users.forEach(user -> store.persist(new Withdrawal(channel.id(), user, place)));
  }

  /** For each user with entries withdrawn at or after a place, the place through which they are. */
  Map<String, Long> withdrawals(Channel channel, long fromPlace) {
    if (channel.withdrawnPlace() < fromPlace) {
      return Map.of();
    }
    return store
        .createQuery(
            "from Withdrawal where id.channelId = :channel and throughPlace >= :place",
            Withdrawal.class)
        .setParameter("channel", channel.id())
        .setParameter("place", fromPlace)
        .getResultList()
        .stream()
        .collect(Collectors.toMap(Withdrawal::mcServiceId, Withdrawal::throughPlace));
  }

  void forgetWithdrawals(Channel channel) {
    store
        .createQuery("delete from Withdrawal where id.channelId = :channel")
        .setParameter("channel", channel.id())
        .executeUpdate();
  }
}
