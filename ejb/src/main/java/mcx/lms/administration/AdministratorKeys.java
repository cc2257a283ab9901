package mcx.lms.administration;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import mcx.lms.access.credential.ApiKey;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.credential.Keys;
import mcx.lms.access.grant.AccessChanged;
import mcx.lms.access.policy.Access;
import mcx.lms.audit.Action;
import mcx.lms.audit.Actor;
import mcx.lms.audit.Audit;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.storage.Locks;
import org.jspecify.annotations.Nullable;

/** The keys of administrators who have a name, so that the audit says which of them acted. */
@Stateless
public class AdministratorKeys {
  @Inject private Keys keys;
  @Inject private AccessChangePublisher changes;
  @Inject private Access access;
  @Inject private Locks locks;
  @Inject private Audit audit;

  /** The caller is checked again under the lock, so that a revoked key cannot leave a successor. */
  public Keys.Issued issue(Caller caller, String name, @Nullable Instant expiresAt) {
    begin(caller);
    if (name.isBlank()) {
      throw Refusal.invalid("name", "must not be blank");
    }
    Keys.Issued issued = keys.issueToAdministrator(name, expiresAt);
    audit.record(caller.actor(), Action.ISSUE_KEY, List.of(), describe(issued.key().id(), name));
    return issued;
  }

  public Page<ApiKey> list(Caller caller, @Nullable String sought, PageRequest page) {
    caller.requireAdministrator();
    return keys.listAdministrators(sought, page);
  }

  public void revoke(Caller caller, UUID id) {
    begin(caller);
    audit.record(
        caller.actor(), Action.REVOKE_KEY, List.of(), describe(id, keys.revokeAdministrators(id)));
    changes.publish(new AccessChanged(DirectoryChange.NONE, Set.of(), Map.of(), Set.of(id)));
  }

  private void begin(Caller caller) {
    caller.requireAdministrator();
    locks.rules();
    access.reidentifyAll(Stream.of(caller)).apply(caller).requireAdministrator();
  }

  private static String describe(UUID key, String name) {
    return "Key " + key + ", which acts as " + Actor.administratorKey(name).name();
  }
}
