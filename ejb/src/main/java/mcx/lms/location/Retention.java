package mcx.lms.location;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.timing.Job;

/** Removes old history in small batches. Each user's latest location is kept apart, and stays. */
@ApplicationScoped
class Retention implements Job {
  @Inject private Fixes fixes;

  private volatile boolean behind;

  @Override
  public String name() {
    return "History retention";
  }

  @Override
  public Duration pause() {
    return behind ? Duration.ofMillis(20) : Duration.ofSeconds(5);
  }

  @Override
  public void run() {
    behind = false;
    behind = fixes.removeOld();
  }
}
