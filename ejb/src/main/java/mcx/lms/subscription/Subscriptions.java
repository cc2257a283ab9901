package mcx.lms.subscription;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.Access;
import mcx.lms.access.policy.Claim;
import mcx.lms.access.policy.Requester;
import mcx.lms.area.AreaAccess;
import mcx.lms.delivery.stream.NotificationStreams;
import mcx.lms.identity.Targets;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Outcome;
import mcx.lms.watch.AdmittedRequest;
import mcx.lms.watch.WatchView;
import mcx.lms.watch.lifecycle.Cancellation;
import mcx.lms.watch.lifecycle.Cancellations;
import mcx.lms.watch.lifecycle.WatchAdmission;
import mcx.lms.watch.lifecycle.Watches;

/** The subscription and cancellation procedures. */
@Stateless
public class Subscriptions {
  @PersistenceContext private EntityManager store;
  @Inject private Access access;
  @Inject private Watches watches;
  @Inject private WatchAdmission admissions;
  @Inject private Cancellations cancellations;
  @Inject private AreaAccess areas;
  @Inject private Clock clock;

  /** One caller's request for a subscription. */
  public record Order(Caller caller, SubscriptionRequest request) {}

  /** TS 23.280 10.9.3.5, as part of a larger transaction. */
  public WatchView<Subscription> subscribe(Caller caller, SubscriptionRequest request) {
    admissions.check(caller, request.terms());
    return subscribe(List.of(new Order(caller, request))).get(0).get();
  }

  /**
   * Carries out checked orders in one transaction, for {@link SubscriptionQueue}. It returns the
   * outcomes of as many as that can take, and at least of the first.
   */
  public List<Outcome<WatchView<Subscription>>> subscribe(List<Order> orders) {
    List<Outcome<Watches.Opening<Subscription>>> openings = new ArrayList<>();
    for (Outcome<AdmittedRequest> admitted :
        admissions.admit(
            orders.stream()
                .map(order -> new WatchAdmission.Request(order.caller(), order.request().terms()))
                .toList(),
            Right.SUBSCRIBE,
            Subscription.class)) {
      SubscriptionRequest request = orders.get(openings.size()).request();
      openings.add(
          admitted.then(
              one -> {
                areas.requireUsable(one.requester().party(), request.namedAreas());
                return new Watches.Opening<>(
                    new Subscription(one, request), one, request.initial());
              }));
    }
    List<Watches.Opening<Subscription>> accepted =
        openings.stream().flatMap(Outcome::stream).toList();
    accepted.forEach(one -> schedule(one.watch(), one.watch().createdAt()));
    Map<Subscription, WatchView<Subscription>> views = watches.open(accepted);
    return openings.stream()
        .map(outcome -> outcome.then(one -> requireNonNull(views.get(one.watch()))))
        .toList();
  }

  /** Replaces a subscription's terms. Its id, secret and sequence go on. */
  public WatchView<Subscription> replace(Caller caller, UUID id, SubscriptionRequest request) {
    Caller current = admissions.checkThenLock(caller, request.terms());
    Subscription subscription = watches.owned(current, Subscription.class, id);
    watches.requireUsable(subscription, request.namedAreas());
    int tickSeconds = subscription.tickSeconds();
    Duration leastGap = subscription.leastGap();
    // What it was told so far is of another kind, once it turns to or from emergencies only.
    Watches.Greeting greeting =
        subscription.isForEmergenciesOnly() == request.emergenciesOnly()
            ? Watches.Greeting.NEWCOMERS
            : Watches.Greeting.EVERYONE;
    subscription.change(request);
    if (subscription.tickSeconds() != tickSeconds || !subscription.leastGap().equals(leastGap)) {
      store
          .createQuery("delete from Schedule where subscriptionId = :id")
          .setParameter("id", id)
          .executeUpdate();
      schedule(subscription, clock.instant());
    }
    return watches.amend(
        current,
        subscription,
        request.terms(),
        request.initial() ? greeting : Watches.Greeting.NOBODY);
  }

  private void schedule(Subscription subscription, Instant start) {
    if (subscription.tickSeconds() > 0) {
      Schedule schedule = new Schedule(subscription.id(), subscription.tickSeconds(), start);
      if (subscription.isPaced()) {
        schedule.lookAgain(start, subscription.leastGap());
      }
      store.persist(schedule);
    }
  }

  /** TS 23.280 10.9.3.7. */
  public Cancellation cancel(Caller caller, Claim claim, Targets targets) {
    Requester requester = access.actingAs(access.lockRulesFor(caller), claim);
    return cancellations.withdraw(new Cancellations.Order(requester, Subscription.class, targets));
  }

  public Cancellation cancel(Caller caller, UUID id) {
    return cancellations.cancel(
        caller, watches.owned(access.lockRulesFor(caller), Subscription.class, id));
  }

  public WatchView<Subscription> read(Caller caller, UUID id) {
    return watches.read(caller, Subscription.class, id);
  }

  public Page<WatchView<Subscription>> list(Caller caller, Claim claim, PageRequest page) {
    return watches.list(caller, claim, Subscription.class, page);
  }

  public Optional<NotificationStreams.Opening> stream(
      Caller caller, UUID id, long lastSeenSequence) {
    return watches.stream(caller, Subscription.class, id, lastSeenSequence);
  }
}
