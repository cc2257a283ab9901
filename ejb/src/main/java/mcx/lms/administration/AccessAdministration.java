package mcx.lms.administration;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import mcx.lms.access.AccessChanged;
import mcx.lms.access.ApiKey;
import mcx.lms.access.Caller;
import mcx.lms.access.Grants;
import mcx.lms.access.Keys;
import mcx.lms.access.Right;
import mcx.lms.access.Scope;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.refusal.Cause;
import mcx.lms.refusal.Refusal;
import mcx.lms.storage.Page;
import mcx.lms.storage.PageRequest;
import org.jspecify.annotations.Nullable;

/** Issues, lists and revokes keys, and lists and revokes grants. */
@Stateless
public class AccessAdministration {

  /** A grant as it is listed. */
  public record GrantSummary(UUID id, McId to, Set<Right> rights, Scope over) {}

  @Inject private Directory directory;
  @Inject private Grants grants;
  @Inject private Keys keys;
  @Inject private Changes changes;

  public Keys.Issued issueKey(Caller caller, McId holder, boolean reportOnly) {
    changes.begin(caller);
    String reason = holder + " is not a user or a server";
    Party party =
        directory
            .party(holder)
            .orElseThrow(() -> Refusal.of(Cause.UNKNOWN_TARGET, "holder", reason));
    return keys.issue(party, holder, reportOnly);
  }

  public Page<ApiKey> keys(Caller caller, @Nullable McId holder, PageRequest page) {
    caller.requireAdministrator();
    return keys.list(holder == null ? null : party(holder), page);
  }

  public void revokeKey(Caller caller, UUID id) {
    changes.begin(caller);
    keys.revoke(id);
    changes.publish(new AccessChanged(DirectoryChange.NONE, Set.of(), Map.of(), Set.of(id)));
  }

  public Page<GrantSummary> grants(Caller caller, @Nullable McId holder, PageRequest page) {
    caller.requireAdministrator();
    return grants
        .list(holder == null ? null : party(holder), page)
        .map(g -> new GrantSummary(g.id(), g.holderId(), g.rights(), g.scope()));
  }

  public void revokeGrants(Caller caller, McId holder) {
    changes.begin(caller);
    changes.publishRevocation(grants.revokeAll(party(holder)));
  }

  public void revokeGrant(Caller caller, UUID id) {
    changes.begin(caller);
    changes.publishRevocation(grants.revoke(id));
  }

  private Party party(McId id) {
    return directory.party(id).orElseThrow(DirectoryAdministration.absent(id));
  }
}
