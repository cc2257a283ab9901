package mcx.lms.watch.lifecycle;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.credential.KeyRotated;
import mcx.lms.access.policy.Access;
import mcx.lms.access.policy.Admission;
import mcx.lms.access.policy.Claim;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.access.policy.Requester;
import mcx.lms.area.AreaAccess;
import mcx.lms.delivery.channel.DeliveryHealth;
import mcx.lms.delivery.outbox.Outbox;
import mcx.lms.delivery.protocol.Protocol;
import mcx.lms.delivery.stream.NotificationStreams;
import mcx.lms.directory.Directory;
import mcx.lms.directory.FeedFailure;
import mcx.lms.directory.FeedRecords;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.watch.AdmittedRequest;
import mcx.lms.watch.Watch;
import mcx.lms.watch.WatchTerms;
import mcx.lms.watch.WatchView;
import mcx.lms.watch.area.Allowed;
import mcx.lms.watch.area.CoveragePlanner;
import mcx.lms.watch.change.WatchChangePublisher;
import mcx.lms.watch.change.WatchChangeSet;
import mcx.lms.watch.coverage.CoverageChange;
import mcx.lms.watch.coverage.CoverageIndex;
import org.jspecify.annotations.Nullable;

/** Opens, finds and changes watches of any kind, in the transaction of the bean that calls it. */
@ApplicationScoped
public class Watches {
  /**
   * SQL for a watch {@code w} that is live, or has expired and still owes its receiver a backlog.
   */
  public static final String STILL_DELIVERS =
      "(w.ended_at is null or (w.end_reason = 'EXPIRED' and exists (select 1 from channel c where c.id = w.id and (c.waiting_weight > 0 or (c.callback_url is not null and c.replay_weight > 0)))))";

  @PersistenceContext private EntityManager store;

  @Inject private Access access;
  @Inject private WatchAdmission admissions;
  @Inject private CoverageIndex coverageIndex;
  @Inject private CoveragePlanner planner;
  @Inject private WatchChangePublisher publisher;
  @Inject private Outbox outbox;
  @Inject private WatchAudit audit;
  @Inject private NotificationStreams streams;
  @Inject private FeedRecords feeds;
  @Inject private Directory directory;
  @Inject private AreaAccess areas;

  /** A watch to be stored. {@code initial} first sends what is known of its users. */
  public record Opening<W extends Watch>(W watch, AdmittedRequest request, boolean initial) {}

  public <W extends Watch> WatchView<W> open(W watch, AdmittedRequest request, boolean initial) {
    return requireNonNull(open(List.of(new Opening<>(watch, request, initial))).get(watch));
  }

  /** Stores new watches, which share every statement. */
  public <W extends Watch> Map<W, WatchView<W>> open(List<Opening<W>> openings) {
    WatchChangeSet changeSet = new WatchChangeSet();
    Map<Watch, Allowed> coverage = new LinkedHashMap<>();
    Map<Watch, String> secrets = new HashMap<>();
    for (Opening<W> opening : openings) {
      W watch = opening.watch();
      watch.agree(opening.request());
      store.persist(watch);
      audit.opened(watch, opening.request());
      secrets.put(
          watch,
          outbox.open(
              watch.id(),
              watch.idField(),
              watch.requesterId(),
              watch.callbackUrl(),
              opening.request().terms().callback(),
              watch.protocol()));
      changeSet.initial(watch, opening.initial());
      coverage.put(watch, Allowed.of(opening.request().admission().users()));
    }
    List<FeedFailure> failures = feeds.failures();
    publisher.publish(changeSet.coverageChanged(planner.open(coverage)));
    return openings.stream()
        .collect(
            Collectors.toMap(
                Opening::watch,
                one ->
                    view(
                        one.watch(),
                        one.request().admission(),
                        secrets.get(one.watch()),
                        failures)));
  }

  /** Whose known state is sent first when a watch is given new terms. */
  public enum Greeting {
    NOBODY,
    NEWCOMERS,
    EVERYONE
  }

  /** Gives a watch new terms, checked like a new one's. Its owner and service stay. */
  public <W extends Watch> WatchView<W> amend(
      Caller caller, W watch, WatchTerms terms, Greeting greeting) {
    if (watch.hasEnded()) {
      throw new Refusal(Cause.CONFLICT, "It has ended (" + watch.endReason() + "); make a new one");
    }
    if (watch.protocol() != terms.protocol()) {
      throw new Refusal(
          Cause.CONFLICT, "It was made through " + watch.protocol() + ", and is changed there");
    }
    Claim claim = terms.claim();
    if (claim.mcService() != null && claim.mcService() != watch.mcService()) {
      throw Refusal.invalid("mcService", "cannot change from " + watch.mcService());
    }
    McId named = requireNonNullElse(claim.requesterId(), watch.requesterId());
    Requester requester =
        access.actingAs(caller, new Claim(named, claim.requesterAlias(), watch.mcService()));
    if (requester.party().key() != watch.ownerKey()) {
      throw Refusal.invalid("requesterId", "cannot change from " + watch.requesterId());
    }
    AdmittedRequest request = admissions.readmit(requester, watch.right(), terms);
    watch.agree(request);
    audit.changed(watch, request);
    Map<Long, CoveredUser> users = request.admission().users();
    CoverageChange change = planner.replace(Map.of(watch, Allowed.of(users))).get(0);
    List<FeedFailure> failures = feeds.failures();
    publisher.publish(
        new WatchChangeSet()
            .initial(watch, greeting != Greeting.NOBODY)
            .redirected(watch, terms.callback())
            // A SIP refresh is followed by all that is known (RFC 6665 4.2.1.2).
            .restating(watch.protocol() == Protocol.SIP ? users.keySet() : Set.of())
            .coverageChanged(
                List.of(
                    greeting == Greeting.EVERYONE
                        ? change.gaining(
                            coverageIndex
                                .coveredBy(List.of(watch.id()))
                                .getOrDefault(watch.id(), List.of()))
                        : change)));
    return view(watch, request.admission(), null, failures);
  }

  private <W extends Watch> WatchView<W> view(
      W watch, Admission admission, @Nullable String secret, List<FeedFailure> failures) {
    DeliveryHealth health = requireNonNull(outbox.health(List.of(watch.id())).get(watch.id()));
    return new WatchView<>(
        watch, admission.accepted(), health, admission.rejected(), secret, failures);
  }

  /** Refuses named areas, by their fields, that the watch's owner may not use. */
  public void requireUsable(Watch watch, Map<String, UUID> namedAreas) {
    if (!namedAreas.isEmpty()) {
      directory
          .partiesByKey(List.of(watch.ownerKey()))
          .values()
          .forEach(owner -> areas.requireUsable(owner, namedAreas));
    }
  }

  /** The caller's watch. Someone else's looks the same as one that does not exist. */
  public <W extends Watch> W owned(Caller caller, Class<W> kind, UUID id) {
    Party party = caller.asHolder().party();
    Watch watch = store.find(Watch.class, id);
    if (!kind.isInstance(watch) || !watch.belongsTo(party)) {
      throw Refusal.notFound("You have no such " + noun(kind));
    }
    return kind.cast(watch);
  }

  public <W extends Watch> WatchView<W> read(Caller caller, Class<W> kind, UUID id) {
    return views(List.of(owned(caller, kind, id))).stream()
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("You have no such " + noun(kind)));
  }

  /** The requester's live watches; of a user's, a server is shown those that it made. */
  public <W extends Watch> Page<WatchView<W>> list(
      Caller caller, Claim claim, Class<W> kind, PageRequest page) {
    Requester requester = access.actingAs(caller, claim);
    Page<W> watches =
        page.fetch(
            store
                .createQuery(
                    "from "
                        + kind.getSimpleName()
                        + " where ownerId = :owner and (ownerId = :caller or creatorId = :caller)"
                        + " and endedAt is null and id > :after order by id",
                    kind)
                .setParameter("owner", requester.party().key())
                .setParameter("caller", requester.caller().party().key())
                .setParameter("after", page.afterUuid()),
            Watch::id);
    return new Page<>(views(watches.items()), watches.next());
  }

  /** A watch that was cancelled since it was read has no health, and is left out. */
  private <W extends Watch> List<WatchView<W>> views(List<W> watches) {
    Map<UUID, DeliveryHealth> health = outbox.health(watches.stream().map(Watch::id).toList());
    List<FeedFailure> failures = feeds.failures();
    List<WatchView<W>> views = new ArrayList<>();
    for (W watch : watches) {
      DeliveryHealth own = health.get(watch.id());
      if (own != null) {
        views.add(new WatchView<>(watch, watch.targets(), own, List.of(), null, failures));
      }
    }
    return views;
  }

  public Optional<NotificationStreams.Opening> stream(
      Caller caller, Class<? extends Watch> kind, UUID id, long lastSeenSequence) {
    Watch watch = owned(caller, kind, id);
    Optional<NotificationStreams.Opening> stream =
        streams.open(watch.id(), caller.credentialId(), lastSeenSequence);
    audit.read(caller, watch);
    return stream;
  }

  void follow(@Observes KeyRotated rotation) {
    store
        .createQuery("update Watch set credentialId = :new where credentialId = :old")
        .setParameter("new", rotation.newKey())
        .setParameter("old", rotation.oldKey())
        .executeUpdate();
  }

  static String noun(Class<? extends Watch> kind) {
    return kind.getSimpleName().toLowerCase(Locale.ROOT);
  }
}
