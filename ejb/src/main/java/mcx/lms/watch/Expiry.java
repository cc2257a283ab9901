package mcx.lms.watch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.timing.Job;

/** Runs {@link Lifetimes}. */
@ApplicationScoped
class Expiry implements Job {
  @Inject private Lifetimes lifetimes;

  @Override
  public String name() {
    return "Expiry";
  }

  @Override
  public Duration pause() {
    return Duration.ofMillis(250);
  }

  @Override
  public void run() {
    boolean more;
    do {
      more = lifetimes.expire();
    } while (more);
    lifetimes.clearAway();
  }
}
