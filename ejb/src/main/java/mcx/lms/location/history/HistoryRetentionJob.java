package mcx.lms.location.history;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.platform.timing.CatchUpJob;

/**
 * Removes old and erased history in small batches. Each user's latest location is kept apart, and
 * stays.
 */
@ApplicationScoped
class HistoryRetentionJob extends CatchUpJob {
  @Inject private HistoryStore fixes;
  @Inject private HistoryErasure erasures;

  HistoryRetentionJob() {
    super(Duration.ofMillis(20), Duration.ofSeconds(2), false);
  }

  @Override
  public String name() {
    return "History retention";
  }

  @Override
  protected boolean runBatch() {
    boolean erasing = erasures.eraseSome();
    return fixes.removeOld() || erasing;
  }
}
