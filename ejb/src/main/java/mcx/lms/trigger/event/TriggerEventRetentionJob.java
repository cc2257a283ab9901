package mcx.lms.trigger.event;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.platform.timing.Job;

/** Removes the events that are listed no more, in small batches. */
@ApplicationScoped
class TriggerEventRetentionJob implements Job {
  @Inject private TriggerEvents events;
  private volatile boolean behind;

  @Override
  public String name() {
    return "Trigger event retention";
  }

  @Override
  public Duration pause() {
    return behind ? Duration.ofMillis(100) : Duration.ofMinutes(1);
  }

  @Override
  public void run() {
    behind = false;
    behind = events.removeOld();
  }
}
