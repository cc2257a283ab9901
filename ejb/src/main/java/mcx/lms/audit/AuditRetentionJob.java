package mcx.lms.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.platform.timing.CatchUpJob;

/** Removes what is past the audit's retention, in small batches. */
@ApplicationScoped
class AuditRetentionJob extends CatchUpJob {

  @Inject private AuditUpkeep upkeep;

  AuditRetentionJob() {
    super(Duration.ofMillis(100), Duration.ofMinutes(1), true);
  }

  @Override
  public String name() {
    return "Audit retention";
  }

  @Override
  protected boolean runBatch() {
    return upkeep.removeOld();
  }
}
