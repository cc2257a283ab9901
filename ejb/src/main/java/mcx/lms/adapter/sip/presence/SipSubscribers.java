package mcx.lms.adapter.sip.presence;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.policy.Claim;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.access.rate.RateLimiter;
import mcx.lms.adapter.sip.message.SipCallers;
import mcx.lms.adapter.sip.message.SipDialog;
import mcx.lms.adapter.sip.message.SipRefusal;
import mcx.lms.adapter.sip.message.SipReply;
import mcx.lms.adapter.sip.transport.SipEndpoint;
import mcx.lms.adapter.sip.transport.SipTransport;
import mcx.lms.delivery.channel.DeliveryHealth;
import mcx.lms.delivery.content.NotificationEntry;
import mcx.lms.delivery.outbox.Outbox;
import mcx.lms.delivery.protocol.Protocol;
import mcx.lms.directory.Directory;
import mcx.lms.identity.McId;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.identity.Targets;
import mcx.lms.location.latest.LatestLocations;
import mcx.lms.platform.storage.Locks;
import mcx.lms.platform.storage.RowStatement;
import mcx.lms.platform.storage.Sql;
import mcx.lms.subscription.PacedTicks;
import mcx.lms.subscription.Subscription;
import mcx.lms.subscription.SubscriptionRequest;
import mcx.lms.subscription.Subscriptions;
import mcx.lms.watch.WatchTerms;
import mcx.lms.watch.coverage.CoverageIndex;
import mcx.lms.watch.lifecycle.FinalNotifications;
import org.jspecify.annotations.Nullable;

/** Makes, refreshes and cancels subscriptions for SUBSCRIBE requests (RFC 6665). */
@Stateless
public class SipSubscribers {

  private static final String SELECT =
      "select " + SipSubscriber.COLUMNS + " from sip_subscriber where ";

  /** A subscriber, its subscription, and what is still to be sent to it. */
  public record Recipient(SipSubscriber subscriber, Subscription subscription, long pending) {}

  @PersistenceContext private EntityManager store;
  @Inject private SipEndpoint endpoint;
  @Inject private Directory directory;
  @Inject private SipCallers callers;
  @Inject private PacedTicks pacing;
  @Inject private Subscriptions subscriptions;
  @Inject private CoverageIndex coverageIndex;
  @Inject private LatestLocations latest;
  @Inject private FinalNotifications finalNotifications;
  @Inject private Outbox outbox;
  @Inject private Locks locks;
  @Inject private RateLimiter rates;
  @Inject private Sql sql;
  @Inject private Clock clock;

  public SipReply subscribe(SubscribeRequest request) {
    // The next hop's name is looked up before the lock is taken, since that can be slow.
    line()
        .requireReachable(
            known(request).map(one -> retargeted(one, request)).orElseGet(request::dialog));
    locks.rulesToAdd();
    Caller caller = callers.recognise(request.asserted()).caller();
    rates.admit(caller, false);
    Optional<SipSubscriber> known = known(request);
    if (known.isEmpty() && !request.opens()) {
      throw new SipRefusal(481, "There is no such subscription");
    }
    SipDialog dialog =
        known.isPresent() ? refresh(caller, known.get(), request) : open(caller, request);
    return new SipReply(
        200,
        dialog.localTag(),
        List.of(
            "Expires: " + request.length().toSeconds(),
            "Contact: " + line().settings().contact(request.dialog().transport())));
  }

  private Optional<SipSubscriber> known(SubscribeRequest request) {
    return sql
        .select(
            SELECT + "call_id = ? and remote_tag = ?",
            SipSubscriber::read,
            request.dialog().callId(),
            request.dialog().remoteTag())
        .stream()
        .filter(
            one ->
                request.opens()
                    ? one.remoteSequence() == request.sequence()
                    : one.dialog().localTag().equals(request.dialog().localTag()))
        .findAny();
  }

  private static SipDialog retargeted(SipSubscriber known, SubscribeRequest request) {
    return known.dialog().retargeted(request.dialog().remoteTarget());
  }

  private SipDialog open(Caller caller, SubscribeRequest request) {
    Target target =
        request.candidates().stream()
            .flatMap(id -> target(id).stream())
            .findFirst()
            .orElseGet(
                () ->
                    new Target(
                        TargetKind.USER,
                        request.candidates().get(request.candidates().size() - 1)));
    Subscription subscription =
        subscriptions
            .subscribe(caller, terms(request, request.actingFor(), Targets.of(List.of(target))))
            .watch();
    boolean oneOff = request.length().isZero();
    sql.write(
        RowStatement.insert("sip_subscriber", SipSubscriber.COLUMNS),
        List.of(
            new SipSubscriber(
                subscription.id(),
                request.dialog(),
                request.sequence(),
                target.id().uri(),
                request.eventId(),
                oneOff)),
        SipSubscriber::values);
    if (oneOff) {
      finalNotifications.expire(Map.of(subscription, known(subscription)));
    } else {
      restate(subscription);
    }
    return request.dialog();
  }

  private Optional<Target> target(McId id) {
    return Stream.of(TargetKind.values())
        .map(kind -> new Target(kind, id))
        .filter(
            target ->
                target.kind() == TargetKind.USER
                    ? directory.party(id).filter(party -> !party.isServer()).isPresent()
                    : directory.roster(target).isPresent())
        .findFirst();
  }

  private SipDialog refresh(Caller caller, SipSubscriber known, SubscribeRequest request) {
    Subscription subscription = subscriptions.read(caller, known.watchId()).watch();
    if (subscription.hasEnded()) {
      throw new SipRefusal(481, "The subscription has ended");
    }
    if (request.sequence() < known.remoteSequence()) {
      throw new SipRefusal(500, "The CSeq is lower than an earlier one");
    }
    SipDialog dialog = retargeted(known, request);
    sql.execute(
        "update sip_subscriber set remote_target = ?, remote_sequence = ? where watch_id = ?",
        dialog.remoteTarget(),
        request.sequence(),
        known.watchId());
    if (request.length().isZero()) {
      subscriptions.cancel(caller, known.watchId());
    } else {
      restate(
          subscriptions
              .replace(
                  caller,
                  known.watchId(),
                  terms(request, subscription.requesterId(), subscription.targets()))
              .watch());
    }
    return dialog;
  }

  private SubscriptionRequest terms(
      SubscribeRequest request, @Nullable McId requester, Targets targets) {
    Instant expiresAt = request.length().isZero() ? null : clock.instant().plus(request.length());
    return new SubscriptionRequest(
        new WatchTerms(
            new Claim(requester, null, null),
            targets,
            request.dialog().remoteTarget(),
            expiresAt,
            null,
            Protocol.SIP),
        request.rates().intervalSeconds(),
        false,
        false,
        false,
        null,
        request.rates().leastGap());
  }

  /** Every SUBSCRIBE is followed by a NOTIFY of what is known, even if that is nothing. */
  private void restate(Subscription subscription) {
    List<NotificationEntry> entries = known(subscription);
    if (entries.isEmpty()) {
      outbox.confirm(subscription.id());
    } else {
      outbox.append(Map.of(subscription.id(), entries));
    }
    pacing.restated(subscription, entries);
  }

  private List<NotificationEntry> known(Subscription subscription) {
    List<CoveredUser> users =
        coverageIndex
            .coveredBy(List.of(subscription.id()))
            .getOrDefault(subscription.id(), List.of());
    return subscription
        .disclosure()
        .entries(users, latest.of(users.stream().map(CoveredUser::userKey).toList()), "INITIAL");
  }

  public Optional<Recipient> recipient(UUID watchId) {
    Subscription subscription = store.find(Subscription.class, watchId);
    DeliveryHealth health = outbox.health(List.of(watchId)).get(watchId);
    return subscription == null || health == null
        ? Optional.empty()
        : sql.select(SELECT + "watch_id = ?", SipSubscriber::read, watchId).stream()
            .findAny()
            .map(subscriber -> new Recipient(subscriber, subscription, health.pending()));
  }

  private SipTransport line() {
    return endpoint.line().orElseThrow(() -> SipRefusal.busy("SIP is starting or stopping"));
  }
}
