package mcx.lms.subscription;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import mcx.lms.timing.Job;

/** Runs {@link Ticks} until nothing is due. */
@ApplicationScoped
class PeriodicNotification implements Job {
  private static final int TRANSACTIONS_PER_RUN = 50;

  @Inject private Ticks ticks;

  @Override
  public String name() {
    return "Periodic notification";
  }

  @Override
  public Duration pause() {
    return Duration.ofMillis(50);
  }

  @Override
  public void run() {
    int served = 0;
    while (served < TRANSACTIONS_PER_RUN && ticks.serveDue()) {
      served++;
    }
  }
}
