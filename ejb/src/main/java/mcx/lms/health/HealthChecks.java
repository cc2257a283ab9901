package mcx.lms.health;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import mcx.lms.delivery.dispatch.Backlog;
import mcx.lms.directory.FeedFailure;
import mcx.lms.platform.connection.Connections;
import mcx.lms.platform.settings.Settings;
import mcx.lms.probes.Examination;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;

/** Answers the health checks without ever waiting long. */
@ApplicationScoped
class HealthChecks {
  private static final int FEEDS_NAMED = 20;

  @Inject private StateSampler state;
  @Inject private BrokerCheckJob broker;
  @Inject private Settings settings;

  void examine(@Observes Examination examination) {
    HealthCheckResponseBuilder findings = examination.findings();
    boolean ofBroker = examination.part() == Examination.Part.BROKER;
    Optional<StateSampler.Sample> sample = ofBroker ? Optional.empty() : state.fresh();
    if (sample.isEmpty() && !ofBroker) {
      findings.withData("reason", "The database is not available");
      findings.withData("detail", Connections.fault().orElse("Its queries fail or do not finish"));
      return;
    }
    findings.status(
        switch (examination.part()) {
          case DATABASE -> true;
          case BROKER -> broker.isReachable();
          case DELIVERY -> keepsUp(sample.orElseThrow().backlog(), findings);
          case MEMBERSHIP_FEEDS -> allWork(sample.orElseThrow().failingFeeds(), findings);
        });
  }

  /** A failing receiver is that subscriber's trouble, and does not count. */
  private boolean keepsUp(Backlog backlog, HealthCheckResponseBuilder findings) {
    findings
        .withData("lagSeconds", backlog.lag().toSeconds())
        .withData("backlogLocations", backlog.locations())
        .withData("backlogAgeSeconds", backlog.age().toSeconds());
    return backlog.isWithin(settings.toleratedLag());
  }

  private static boolean allWork(List<FeedFailure> failures, HealthCheckResponseBuilder findings) {
    findings.withData("failing", failures.size());
    failures.stream()
        .limit(FEEDS_NAMED)
        .forEach(failure -> findings.withData(failure.roster().uri(), failure.reason()));
    return failures.isEmpty();
  }
}
