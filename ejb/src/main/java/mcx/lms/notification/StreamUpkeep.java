package mcx.lms.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import mcx.lms.timing.Job;

/** Keeps this node's streams alive, and wakes any whose wake-up was lost. */
@ApplicationScoped
class StreamUpkeep implements Job {
  @Inject private Streams streams;
  @Inject private Deliveries deliveries;
  @Inject private Wakeups wakeups;

  @Override
  public String name() {
    return "Stream upkeep";
  }

  @Override
  public Duration pause() {
    return Duration.ofSeconds(1);
  }

  @Override
  public void run() {
    List<StreamReader> readers = streams.tend();
    if (!readers.isEmpty()) {
      wakeups.recover(deliveries.unattended(readers));
    }
  }
}
