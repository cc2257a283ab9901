package mcx.lms.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.Set;
import java.util.UUID;
import mcx.lms.access.grant.Right;
import mcx.lms.administration.AccessAdministration;
import mcx.lms.identity.McId;
import mcx.lms.web.binding.Required;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import org.jspecify.annotations.Nullable;

/** Lists and revokes grants. They are given through {@code POST /directory}. */
@Path("grants")
@ApplicationScoped
public class GrantsResource {
  @Inject private CurrentCaller caller;
  @Inject private AccessAdministration access;

  /** Rights that a user or server holds. */
  public record GrantAnswer(
      UUID id, String to, Set<Right> rights, ScopeAnswer over, boolean historyWhileMember) {
    static GrantAnswer of(AccessAdministration.GrantSummary grant) {
      return new GrantAnswer(
          grant.id(),
          grant.to().uri(),
          grant.rights(),
          ScopeAnswer.of(grant.over()),
          grant.historyWhileMember());
    }
  }

  @GET
  public PageAnswer<GrantAnswer> list(
      @QueryParam("to") @Nullable McId holder,
      @QueryParam("search") @Nullable String sought,
      @BeanParam PageParameters page) {
    return PageAnswer.of(
        access.grants(caller.get(), holder, sought, page.request()), GrantAnswer::of);
  }

  @DELETE
  public void revokeAll(@QueryParam("to") @Required McId holder) {
    access.revokeGrants(caller.get(), holder);
  }

  @DELETE
  @Path("{id}")
  public void revoke(@PathParam("id") UUID id) {
    access.revokeGrant(caller.get(), id);
  }
}
