package mcx.lms.web.page;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.TargetSearch;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.TargetKind;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import org.jspecify.annotations.Nullable;

/**
 * What a control room's page needs to know besides locations: who is signed in, and whom they may
 * choose.
 */
@Path("")
@ApplicationScoped
public class PageResource {
  @Inject private CurrentCaller caller;
  @Inject private TargetSearch search;

  /** The caller, and the rights that it has over anyone. */
  public record MeAnswer(
      String kind,
      @Nullable String id,
      @Nullable String name,
      Set<Right> rights,
      List<McService> mcServices,
      boolean mayAdminister) {}

  /** A user, group or alias that the caller may name. */
  public record TargetAnswer(
      TargetKind kind,
      String id,
      McService mcService,
      @Nullable String name,
      @Nullable String unitKind,
      @Nullable String firstId) {}

  @GET
  @Path("me")
  public MeAnswer me() {
    return caller.get() instanceof Caller.Holder holder
        ? new MeAnswer(
            holder.party().isServer() ? "SERVER" : "USER",
            holder.id().uri(),
            holder.party().name(),
            search.rights(holder),
            Stream.of(McService.values())
                .filter(service -> holder.party().idIn(service).isPresent())
                .toList(),
            caller.mayAlsoAdminister())
        : new MeAnswer(
            "ADMINISTRATOR",
            null,
            ((Caller.Administrator) caller.get()).name(),
            Set.of(),
            List.of(),
            true);
  }

  @GET
  @Path("targets")
  public PageAnswer<TargetAnswer> targets(
      @QueryParam("search") @Nullable String text,
      @QueryParam("id") List<McId> ids,
      @QueryParam("kind") @Nullable TargetKind kind,
      @QueryParam("memberOf") List<McId> memberOf,
      @QueryParam("shortestFirst") @DefaultValue("false") Boolean shortestFirst,
      @BeanParam PageParameters page) {
    return PageAnswer.of(
        search.find(
            caller.get(),
            new TargetSearch.Query(
                requireNonNullElse(text, ""), ids, kind, memberOf, shortestFirst),
            page.request()),
        match ->
            new TargetAnswer(
                match.target().kind(),
                match.target().id().uri(),
                match.service(),
                match.name(),
                match.unitKind(),
                match.firstId()));
  }
}
