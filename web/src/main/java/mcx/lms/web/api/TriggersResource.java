package mcx.lms.web.api;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.UUID;
import mcx.lms.access.policy.Claim;
import mcx.lms.trigger.criteria.Conditions;
import mcx.lms.trigger.criteria.Criteria;
import mcx.lms.trigger.criteria.RadioOnlyCriteria;
import mcx.lms.trigger.lifecycle.TriggerCancellation;
import mcx.lms.trigger.lifecycle.Triggers;
import mcx.lms.web.binding.Default;
import mcx.lms.web.binding.Inline;
import mcx.lms.web.binding.JsonBody;
import mcx.lms.web.binding.LastEventId;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.http.EventStreams;
import mcx.lms.web.http.IdempotentCreations;
import mcx.lms.web.http.WithSubscriptionStatus;
import mcx.lms.web.model.ClaimParameters;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import mcx.lms.web.model.TargetLists;
import org.jspecify.annotations.Nullable;

/** Reporting triggers, their cancellation and their event streams. */
@Path("triggers")
@ApplicationScoped
public class TriggersResource {
  @Inject private CurrentCaller caller;
  @Inject private IdempotentCreations creations;
  @Inject private EventStreams streams;
  @Inject private Triggers triggers;

  /** A trigger's conditions and terms. */
  @JsonBody
  public record TriggerBody(
      @Nullable Criteria criteria,
      @Nullable Criteria emergencyCriteria,
      @Default("0") int minimumIntervalSeconds,
      @Default("false") boolean immediateReport,
      @Default("false") boolean historyReporting,
      @Inline WatchFields watch) {
    Conditions conditions() {
      return new Conditions(
          requireNonNullElse(criteria, Criteria.NONE),
          requireNonNullElse(emergencyCriteria, Criteria.NONE),
          minimumIntervalSeconds,
          immediateReport,
          historyReporting ? RadioOnlyCriteria.HISTORY : RadioOnlyCriteria.NOTHING);
    }
  }

  /** The targets to withdraw from triggers, and whose triggers (TS 23.280 10.9.2.4a). */
  @JsonBody
  public record CancellationBody(
      @Inline Claim claim,
      @Inline TargetLists named,
      @Default("OWN") TriggerCancellation.Owners owners) {}

  @POST
  @WithSubscriptionStatus
  public Response set(TriggerBody body) {
    return creations.created(
        () ->
            WatchAnswer.of(
                triggers.set(
                    caller.get(), body.watch().terms(LastEventId.NONE), body.conditions())));
  }

  @PUT
  @Path("{id}")
  @WithSubscriptionStatus
  public WatchAnswer replace(
      TriggerBody body,
      @PathParam("id") UUID id,
      @HeaderParam(LastEventId.HEADER) @DefaultValue("0") LastEventId read) {
    return WatchAnswer.of(
        triggers.replace(caller.get(), id, body.watch().terms(read), body.conditions()));
  }

  @POST
  @Path("cancel")
  public CancellationAnswer cancel(CancellationBody body) {
    return CancellationAnswer.of(
        triggers.cancel(
            caller.get(),
            new TriggerCancellation(body.claim(), body.named().targets(), body.owners())));
  }

  @GET
  public PageAnswer<WatchAnswer> list(
      @BeanParam ClaimParameters who, @BeanParam PageParameters page) {
    return PageAnswer.of(triggers.list(caller.get(), who.claim(), page.request()), WatchAnswer::of);
  }

  @GET
  @Path("{id}")
  public WatchAnswer show(@PathParam("id") UUID id) {
    return WatchAnswer.of(triggers.read(caller.get(), id));
  }

  @DELETE
  @Path("{id}")
  public CancellationAnswer cancelById(@PathParam("id") UUID id) {
    return CancellationAnswer.of(triggers.cancel(caller.get(), id));
  }

  @GET
  @Path("{id}/events")
  public void events(
      @PathParam("id") UUID id,
      @HeaderParam(LastEventId.HEADER) @DefaultValue("0") LastEventId read,
      @Suspended AsyncResponse response)
      throws IOException {
    streams.start(triggers.stream(caller.get(), id, read.sequence()), response);
  }
}
