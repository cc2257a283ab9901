package mcx.lms.watch;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.access.grant.Right;
import mcx.lms.access.grant.StoredTarget;
import mcx.lms.access.policy.CoveredUser;
import mcx.lms.access.policy.Requester;
import mcx.lms.audit.AuditSpan;
import mcx.lms.delivery.content.Disclosure;
import mcx.lms.delivery.content.EndReason;
import mcx.lms.delivery.protocol.Protocol;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.Targets;
import mcx.lms.location.Element;
import mcx.lms.platform.storage.EnumColumn;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * A standing interest in some users' locations.
 *
 * <p>It lives until its owner cancels it, and then is gone. If it expires or its rights are revoked
 * it ends instead: it stays for a day, so that the subscriber can still be told. A target that the
 * owner may not see for the moment stays, and is covered again when that changes.
 */
@Entity
@Inheritance
@DiscriminatorColumn(name = "kind")
@DynamicUpdate
public abstract class Watch {
  @Id private UUID id;

  /** Rises with every change, so that a node knows whether its copy is current. */
  @Version private long revision;

  /** Whether this transaction has changed what it is told of reports. */
  @Transient private boolean revised;

  private long ownerId;
  private String requesterId;
  private @Nullable String requesterAlias;

  /** The party that made it: the owner, or a server that acted for the owner. */
  private long creatorId;

  /** The key that last set where its notifications go. */
  @SuppressWarnings("UnusedVariable") // Read by queries.
  private UUID credentialId;

  private boolean forServer;

  @Enumerated(EnumType.STRING)
  private McService mcService;

  @Enumerated(EnumType.STRING)
  private Protocol protocol;

  private @Nullable String callbackUrl;
  private String elements = "";

  /** The ids of the named areas that it uses, if any. */
  private @Nullable String namedAreas;

  /** Counts the changes of their shapes, so that each is a new revision. */
  @SuppressWarnings("UnusedVariable")
  private long areaEdits;

  private Instant createdAt;
  private @Nullable Instant expiresAt;
  private @Nullable Instant endedAt;

  @Enumerated(EnumType.STRING)
  private @Nullable EndReason endReason;

  @ElementCollection
  @CollectionTable(name = "watch_target", joinColumns = @JoinColumn(name = "watch_id"))
  private Set<StoredTarget> targets = new HashSet<>();

  protected Watch() {}

  protected Watch(AdmittedRequest opening) {
    Requester requester = opening.requester();
    this.id = UUID.randomUUID();
    this.ownerId = requester.party().key();
    this.requesterId = requester.id().uri();
    this.creatorId = requester.caller().party().key();
    this.credentialId = requester.caller().credentialId();
    this.forServer = requester.viaServer();
    this.mcService = opening.admission().service();
    this.createdAt = opening.at();
    this.protocol = opening.terms().protocol();
  }

  /** The right that its owner needs over each user, for as long as it lasts. */
  public abstract Right right();

  /** The name under which notifications carry its id. */
  public abstract String idField();

  /** Whether a newly covered user's known location is sent at once. */
  public abstract boolean greetsNewcomers();

  /** Whether a newly covered user's other devices in use are told of, beside their location. */
  public boolean greetsPerDevice() {
    return false;
  }

  /** Whether its owner hears of the changes of emergencies, and of nothing else. */
  public boolean isForEmergenciesOnly() {
    return false;
  }

  /** The JSON of the area to which it is confined, if it is. */
  public @Nullable String within() {
    return null;
  }

  /** Whether whom it covers depends on where they are, or did until this transaction. */
  public boolean followsArea() {
    return false;
  }

  /** Whether it is told nothing between its ticks, except that an emergency begins or ends. */
  public boolean isPaced() {
    return false;
  }

  protected final void use(Collection<UUID> areas) {
    namedAreas =
        areas.isEmpty()
            ? null
            : areas.stream().map(UUID::toString).distinct().collect(Collectors.joining(" "));
  }

  public boolean usesAny(Set<UUID> areas) {
    return namedAreas != null
        && Stream.of(namedAreas.split(" ")).map(UUID::fromString).anyMatch(areas::contains);
  }

  /** For a new shape of one of its named areas. */
  public void followAreaEdit() {
    areaEdits++;
    revised = true;
  }

  /** Follows users to their new ids in its own MC service. Returns whether its owner is one. */
  public boolean follow(Map<McId, McId> newIds) {
    StoredTarget.rename(targets, newIds);
    McId owner = newIds.get(requesterId());
    requesterId = owner == null ? requesterId : owner.uri();
    return owner != null;
  }

  public void agree(AdmittedRequest opening) {
    WatchTerms terms = opening.terms();
    McId alias = opening.requester().alias();
    requesterAlias = alias == null ? null : alias.uri();
    credentialId = opening.requester().caller().credentialId();
    callbackUrl = terms.callbackUrl();
    expiresAt = terms.expiresAt();
    String chosen = EnumColumn.pack(requireNonNullElse(terms.elements(), Element.ALL));
    reviseIf(!chosen.equals(elements));
    elements = chosen;
    Set<StoredTarget> accepted = new HashSet<>(StoredTarget.of(opening.admission().accepted()));
    targets.retainAll(accepted);
    targets.addAll(accepted);
  }

  /** Drops those of the given targets that it has, and returns them. */
  public Set<Target> withdraw(Targets unwanted) {
    Set<Target> dropped = new HashSet<>(targets().all());
    dropped.retainAll(unwanted.all());
    StoredTarget.of(new Targets(dropped)).forEach(targets::remove);
    return dropped;
  }

  public void end(EndReason reason, Instant now) {
    if (endedAt == null) {
      endedAt = now;
      endReason = reason;
      revised = true;
    }
  }

  protected final void reviseIf(boolean changed) {
    revised |= changed;
  }

  /** Whether what it is told of reports has just changed. A mere renewal leaves that as it is. */
  public boolean isRevised() {
    return revised;
  }

  /** Whether reports reach it, or did until this transaction. */
  public boolean concernsReports() {
    return endedAt == null || revised;
  }

  public long revision() {
    return revision;
  }

  /** For the audit: that it shows this user to its owner. */
  public AuditSpan span(CoveredUser user) {
    return new AuditSpan(
        AuditSpan.Kind.WATCH,
        user.userKey(),
        id.toString(),
        McId.pack(user.rosters().stream().map(Target::id).toList()),
        requesterId,
        kind());
  }

  /** SUBSCRIPTION, TRIGGER or LOOKUP. */
  public String kind() {
    return getClass().getAnnotation(DiscriminatorValue.class).value();
  }

  public boolean belongsTo(Party party) {
    return party.key() == ownerId || party.key() == creatorId;
  }

  /** False once it has ended by anything but expiry: nothing is left to withdraw, or to cover. */
  public boolean mayStillDeliver() {
    return endedAt == null || endReason == EndReason.EXPIRED;
  }

  public boolean hasEnded() {
    return endedAt != null;
  }

  public UUID id() {
    return id;
  }

  public long ownerKey() {
    return ownerId;
  }

  public McId requesterId() {
    return new McId(requesterId);
  }

  public @Nullable String requesterAlias() {
    return requesterAlias;
  }

  public McService mcService() {
    return mcService;
  }

  public Protocol protocol() {
    return protocol;
  }

  public Targets targets() {
    return StoredTarget.toTargets(targets);
  }

  public @Nullable String callbackUrl() {
    return callbackUrl;
  }

  public Disclosure disclosure() {
    return new Disclosure(EnumColumn.unpack(Element.class, elements), forServer);
  }

  public Instant createdAt() {
    return createdAt;
  }

  public @Nullable Instant expiresAt() {
    return expiresAt;
  }

  public @Nullable EndReason endReason() {
    return endReason;
  }
}
