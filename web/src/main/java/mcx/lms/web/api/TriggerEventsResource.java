package mcx.lms.web.api;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.UUID;
import mcx.lms.trigger.event.TriggerEvent;
import mcx.lms.trigger.event.TriggerEvents;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.model.ClaimParameters;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import org.jspecify.annotations.Nullable;

/** The crossings and silences that the caller's triggers have told lately. */
@Path("trigger-events")
@ApplicationScoped
public class TriggerEventsResource {
  @Inject private CurrentCaller caller;
  @Inject private TriggerEvents events;

  /** One crossing or silence. */
  public record EventAnswer(
      UUID id,
      UUID triggerId,
      String mcServiceId,
      String event,
      @Nullable String area,
      Instant happenedAt,
      Instant toldAt) {
    static EventAnswer of(TriggerEvents.Shown shown) {
      TriggerEvent event = shown.event();
      return new EventAnswer(
          event.id(),
          event.triggerId(),
          shown.user().uri(),
          event.event(),
          event.area(),
          event.happenedAt(),
          event.toldAt());
    }
  }

  @GET
  public PageAnswer<EventAnswer> list(
      @BeanParam ClaimParameters who,
      @QueryParam("from") @Nullable Instant from,
      @BeanParam PageParameters page) {
    return PageAnswer.of(
        events.list(caller.get(), who.claim(), from, page.request()), EventAnswer::of);
  }
}
