package mcx.lms.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import mcx.lms.health.SystemStatus;
import mcx.lms.platform.metrics.Meters;
import mcx.lms.platform.settings.MapSettings;
import mcx.lms.tiles.TileFile;
import mcx.lms.web.http.CurrentCaller;

/** The state of the system, for its administrator. */
@Path("status")
@ApplicationScoped
public class StatusResource {
  private static final UUID NODE = UUID.randomUUID();

  @Inject private CurrentCaller caller;
  @Inject private SystemStatus status;
  @Inject private Meters meters;
  private final MapSettings map = MapSettings.read();
  private final boolean hasMap =
      map.backdrop() != null || !map.tileSource().isEmpty() || TileFile.isConfigured();

  /** What the answering node has counted since it started, which is when {@code run} changes. */
  public record TotalsAnswer(
      UUID run, long acceptedLocations, long rejectedLocations, long deliveryRetries, long gaps) {}

  /** A group or alias whose members are not arriving. */
  public record FeedAnswer(String id, String reason, Instant since) {}

  /** The database works, or there would be no answer. */
  public record StatusAnswer(
      String health,
      boolean brokerReachable,
      boolean deliveryKeepsUp,
      long lagSeconds,
      long backlogLocations,
      long openEmergencies,
      long unacknowledgedEmergencies,
      long failingSubscriptionCount,
      List<SystemStatus.FailingReceiver> failingSubscriptions,
      List<FeedAnswer> failingFeeds,
      TotalsAnswer totals,
      boolean hasMap) {}

  @GET
  public StatusAnswer status() {
    SystemStatus.State state = status.read(caller.get());
    return new StatusAnswer(
        state.isHealthy() ? "UP" : "DOWN",
        state.brokerReachable(),
        state.keepsUp(),
        state.backlog().lag().toSeconds(),
        state.backlog().locations(),
        state.emergencies().open(),
        state.emergencies().unacknowledged(),
        state.failingReceivers(),
        state.receivers(),
        state.feeds().stream()
            .map(one -> new FeedAnswer(one.roster().uri(), one.reason(), one.since()))
            .toList(),
        new TotalsAnswer(
            NODE,
            meters.total(Meters.Count.REPORTS_ACCEPTED),
            meters.total(Meters.Count.REPORTS_REJECTED),
            meters.total(Meters.Count.RETRIES),
            meters.total(Meters.Count.GAPS)),
        hasMap);
  }
}
