package mcx.lms.administration;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import mcx.lms.access.credential.ApiKey;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.credential.CertificateSubject;
import mcx.lms.access.credential.KeyRotated;
import mcx.lms.access.credential.Keys;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.access.grant.Grants;
import mcx.lms.access.grant.Right;
import mcx.lms.access.grant.Scope;
import mcx.lms.audit.Action;
import mcx.lms.audit.Audit;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import mcx.lms.platform.storage.Locks;
import mcx.lms.platform.storage.UserLocks;
import org.jspecify.annotations.Nullable;

/** Issues, lists and revokes keys, and lists and revokes grants. */
@Stateless
public class AccessAdministration {

  /** A grant as it is listed. */
  public record GrantSummary(
      UUID id, McId to, Set<Right> rights, Scope over, boolean historyWhileMember) {}

  /** A key as it is listed. */
  public record HeldKey(ApiKey key, McId holder) {}

  @Inject private Directory directory;
  @Inject private Grants grants;
  @Inject private Keys keys;
  @Inject private AccessChangePublisher changes;
  @Inject private Event<KeyRotated> rotated;
  @Inject private Locks locks;
  @Inject private UserLocks userLocks;
  @Inject private Audit audit;

  public Keys.Issued issueKey(Caller caller, McId holder, boolean reportOnly) {
    return issueKey(caller, holder, reportOnly, null);
  }

  public Keys.Issued issueKey(
      Caller caller, McId holder, boolean reportOnly, @Nullable Instant expiresAt) {
    caller.requireAdministrator();
    locks.rulesToAdd();
    String reason = holder + " is not a user or a server";
    Party party =
        directory
            .party(holder)
            .orElseThrow(() -> Refusal.of(Cause.UNKNOWN_TARGET, "holder", reason));
    Keys.Issued issued = keys.issue(party, holder, reportOnly, expiresAt);
    audit.record(
        caller.actor(),
        Action.ISSUE_KEY,
        List.of(holder),
        "Key " + issued.key().id() + (reportOnly ? ", for reports only" : ""));
    return issued;
  }

  /**
   * Lets a server be known by its client certificate, which is then listed and revoked like any
   * key.
   */
  public ApiKey bindCertificate(
      Caller caller, McId holder, CertificateSubject subject, @Nullable Instant expiresAt) {
    caller.requireAdministrator();
    locks.rulesToAdd();
    Party server =
        directory
            .party(holder)
            .filter(Party::isServer)
            .orElseThrow(
                () ->
                    Refusal.of(
                        Cause.UNKNOWN_TARGET,
                        "holder",
                        holder + " is not a server in the directory"));
    ApiKey key = keys.bind(server, holder, subject, expiresAt);
    audit.record(
        caller.actor(),
        Action.ISSUE_KEY,
        List.of(holder),
        "Key " + key.id() + ", the client certificate " + subject.name());
    return key;
  }

  /** What the old key set up passes to the new one, so revoking the old one then ends nothing. */
  public Keys.Issued rotateKey(
      Caller caller, UUID id, int graceSeconds, @Nullable Instant expiresAt) {
    begin(caller);
    Refusal.unlessWithin("graceSeconds", graceSeconds, 0, 30 * Limits.INTERVAL_SECONDS);
    Keys.Issued issued = keys.rotate(id, Duration.ofSeconds(graceSeconds), expiresAt);
    audit.record(
        caller.actor(),
        Action.ROTATE_KEY,
        List.of(issued.key().holderId()),
        "Key " + id + " gives way to " + issued.key().id() + " within " + graceSeconds + " s");
    rotated.fire(new KeyRotated(id, issued.key().id()));
    userLocks.changingAccess();
    userLocks.publish();
    return issued;
  }

  public Page<HeldKey> keys(
      Caller caller, @Nullable McId holder, @Nullable String sought, PageRequest page) {
    caller.requireAdministrator();
    Page<ApiKey> found = keys.list(holder == null ? null : party(holder), sought, page);
    Function<ApiKey, McId> holderIds = keys.holderIds(found.items());
    return found.map(key -> new HeldKey(key, holderIds.apply(key)));
  }

  public void revokeKey(Caller caller, UUID id) {
    begin(caller);
    audit.record(
        caller.actor(), Action.REVOKE_KEY, List.of(keys.issued(id).holderId()), "Key " + id);
    keys.revoke(id);
    changes.publish(new AccessChanged(DirectoryChange.NONE, Set.of(), Map.of(), Set.of(id)));
  }

  public Page<GrantSummary> grants(
      Caller caller, @Nullable McId holder, @Nullable String sought, PageRequest page) {
    caller.requireAdministrator();
    return grants
        .list(holder == null ? null : party(holder), sought, page)
        .map(
            g ->
                new GrantSummary(
                    g.id(), g.holderId(), g.rights(), g.scope(), g.historyWhileMember()));
  }

  public void revokeGrants(Caller caller, McId holder) {
    begin(caller);
    Party party = party(holder);
    audit.record(
        caller.actor(),
        Action.REVOKE_GRANT,
        grants.heldBy(List.of(party.key())).stream().map(AuditSpanRecorder::describe).toList());
    changes.publishRevocation(grants.revokeAll(party));
  }

  public void revokeGrant(Caller caller, UUID id) {
    begin(caller);
    audit.record(
        caller.actor(), Action.REVOKE_GRANT, List.of(AuditSpanRecorder.describe(grants.find(id))));
    changes.publishRevocation(grants.revoke(id));
  }

  private void begin(Caller caller) {
    caller.requireAdministrator();
    locks.rules();
  }

  private Party party(McId id) {
    return directory.party(id).orElseThrow(DirectoryAdministration.absent(id));
  }
}
