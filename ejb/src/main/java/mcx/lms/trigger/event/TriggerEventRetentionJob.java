package mcx.lms.trigger.event;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.platform.timing.CatchUpJob;

/** Removes the events that are listed no more, in small batches. */
@ApplicationScoped
class TriggerEventRetentionJob extends CatchUpJob {
  @Inject private TriggerEvents events;

  TriggerEventRetentionJob() {
    super(Duration.ofMillis(100), Duration.ofMinutes(1), false);
  }

  @Override
  public String name() {
    return "Trigger event retention";
  }

  @Override
  protected boolean runBatch() {
    return events.removeOld();
  }
}
