package mcx.lms.subscription;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class ScheduleTest {
  private static final Instant START = Instant.parse("2026-03-01T10:00:00.250Z");

  /** Negative delays are a clock that has stepped back; long ones are an outage. */
  @Property(seed = "5")
  void theNextTickIsOnTheGridAndWithinOneInterval(
      @ForAll @IntRange(min = 1, max = 3_600) int interval,
      @ForAll @Size(min = 1, max = 10)
          List<@LongRange(min = -9_000_000, max = 9_000_000) Long> delaysMillis) {
    Schedule schedule = new Schedule(UUID.randomUUID(), interval, START);
    for (long delay : delaysMillis) {
      Instant now = schedule.dueAt().plusMillis(delay);
      schedule.advance(now);
      assertThat(schedule.dueAt()).isAfter(now).isBeforeOrEqualTo(now.plusSeconds(interval));
      assertThat(Duration.between(START, schedule.dueAt()).toMillis() % (interval * 1_000L))
          .isZero();
    }
  }
}
