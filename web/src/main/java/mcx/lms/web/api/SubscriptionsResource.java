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
import java.time.Duration;
import java.util.UUID;
import mcx.lms.access.policy.Claim;
import mcx.lms.geography.Region;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.subscription.SubscriptionQueue;
import mcx.lms.subscription.SubscriptionRequest;
import mcx.lms.subscription.Subscriptions;
import mcx.lms.watch.WatchTerms;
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

/** Subscriptions, their cancellation and their event streams. */
@Path("subscriptions")
@ApplicationScoped
public class SubscriptionsResource {
  @Inject private CurrentCaller caller;
  @Inject private IdempotentCreations creations;
  @Inject private EventStreams streams;
  @Inject private Subscriptions subscriptions;
  @Inject private SubscriptionQueue newSubscriptions;

  /** A subscription's terms (TS 23.280 10.9.2.5). One to emergencies only needs no interval. */
  @JsonBody
  public record SubscriptionBody(
      @Nullable Integer intervalSeconds,
      @Default("true") boolean initial,
      @Default("false") boolean initialPerDevice,
      @Default("false") boolean emergenciesOnly,
      @Nullable Region within,
      @Inline WatchFields watch) {
    SubscriptionRequest request(LastEventId read) {
      WatchTerms terms = watch.terms(read);
      if (intervalSeconds == null && !emergenciesOnly) {
        throw Refusal.invalid("intervalSeconds", "is required");
      }
      return new SubscriptionRequest(
          terms,
          requireNonNullElse(intervalSeconds, 0),
          initial,
          initialPerDevice,
          emergenciesOnly,
          within,
          Duration.ZERO);
    }
  }

  /** The targets to withdraw from all of a requester's subscriptions (TS 23.280 10.9.2.8). */
  @JsonBody
  public record CancellationBody(@Inline Claim claim, @Inline TargetLists named) {}

  @POST
  @WithSubscriptionStatus
  public Response subscribe(SubscriptionBody body) {
    return creations.created(
        () ->
            WatchAnswer.of(
                newSubscriptions.subscribe(caller.get(), body.request(LastEventId.NONE))));
  }

  @PUT
  @Path("{id}")
  @WithSubscriptionStatus
  public WatchAnswer replace(
      SubscriptionBody body,
      @PathParam("id") UUID id,
      @HeaderParam(LastEventId.HEADER) @DefaultValue("0") LastEventId read) {
    return WatchAnswer.of(subscriptions.replace(caller.get(), id, body.request(read)));
  }

  @POST
  @Path("cancel")
  public CancellationAnswer cancel(CancellationBody body) {
    return CancellationAnswer.of(
        subscriptions.cancel(caller.get(), body.claim(), body.named().targets()));
  }

  @GET
  public PageAnswer<WatchAnswer> list(
      @BeanParam ClaimParameters who, @BeanParam PageParameters page) {
    return PageAnswer.of(
        subscriptions.list(caller.get(), who.claim(), page.request()), WatchAnswer::of);
  }

  @GET
  @Path("{id}")
  public WatchAnswer show(@PathParam("id") UUID id) {
    return WatchAnswer.of(subscriptions.read(caller.get(), id));
  }

  @DELETE
  @Path("{id}")
  public CancellationAnswer cancelById(@PathParam("id") UUID id) {
    return CancellationAnswer.of(subscriptions.cancel(caller.get(), id));
  }

  @GET
  @Path("{id}/events")
  public void events(
      @PathParam("id") UUID id,
      @HeaderParam(LastEventId.HEADER) @DefaultValue("0") LastEventId read,
      @Suspended AsyncResponse response)
      throws IOException {
    streams.start(subscriptions.stream(caller.get(), id, read.sequence()), response);
  }
}
