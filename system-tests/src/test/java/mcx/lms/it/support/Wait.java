package mcx.lms.it.support;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.WebDriverException;

/** Waits on conditions. The limit is only there to end a failing test. */
public final class Wait {
  private Wait() {}

  private static ConditionFactory patiently() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(Integer.getInteger("lms.patience", 45)));
  }

  /** A page that is still loading, or has just redrawn an element, is asked again too. */
  public static void until(ThrowingRunnable assertion) {
    patiently().ignoreExceptionsInstanceOf(WebDriverException.class).untilAsserted(assertion);
  }

  /** For showing that something does not happen, where no later event could show it. */
  public static void stays(Duration period, ThrowingRunnable assertion) {
    long end = System.nanoTime() + period.toNanos();
    patiently().failFast(assertion).until(() -> System.nanoTime() - end > 0);
  }
}
