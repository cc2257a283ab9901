package mcx.lms.health;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import mcx.lms.access.credential.Caller;
import mcx.lms.delivery.dispatch.Backlog;
import mcx.lms.delivery.dispatch.DeliveryMonitor;
import mcx.lms.directory.FeedFailure;
import mcx.lms.directory.FeedRecords;
import mcx.lms.emergency.EmergencySearch;
import mcx.lms.platform.settings.Settings;
import mcx.lms.platform.storage.Row;
import mcx.lms.platform.storage.Sql;

/** The state of the system, for its administrator. It holds no positions. */
@Stateless
public class SystemStatus {
  private static final int LISTED = 100;

  @Inject private DeliveryMonitor delivery;
  @Inject private BrokerCheckJob broker;
  @Inject private FeedRecords feeds;
  @Inject private EmergencySearch emergencies;
  @Inject private Settings settings;
  @Inject private Sql sql;

  /** A subscription, trigger or lookup whose receiver did not take its last notification. */
  public record FailingReceiver(
      UUID id,
      String kind,
      String ownerId,
      String reason,
      long consecutiveFailures,
      Instant lastFailureAt) {}

  /**
   * {@code receivers} has the first of {@code failingReceivers}, those that have failed most often.
   */
  public record State(
      boolean brokerReachable,
      boolean keepsUp,
      Backlog backlog,
      EmergencySearch.Tally emergencies,
      long failingReceivers,
      List<FailingReceiver> receivers,
      List<FeedFailure> feeds) {
    /** As for the health checks, a failing receiver is its owner's trouble. */
    public boolean isHealthy() {
      return brokerReachable && keepsUp && feeds.isEmpty();
    }
  }

  public State read(Caller caller) {
    caller.requireAdministrator();
    String failing =
        " from channel c join watch w on w.id = c.id where c.active = true and c.failures > 0 and c.callback_url is not null and c.last_failure_at is not null";
    Backlog backlog = delivery.backlog();
    return new State(
        broker.isReachable(),
        backlog.isWithin(settings.toleratedLag()),
        backlog,
        emergencies.tally(),
        sql.select("select count(*)" + failing, Row::number).get(0),
        sql.select(
            "select c.id, w.kind, w.requester_id, coalesce(c.last_failure_reason, ''), c.failures, c.last_failure_at"
                + failing
                + " order by c.failures desc, c.id limit "
                + LISTED,
            row ->
                new FailingReceiver(
                    row.uuid(), row.text(), row.text(), row.text(), row.number(), row.time())),
        feeds.failures());
  }
}
