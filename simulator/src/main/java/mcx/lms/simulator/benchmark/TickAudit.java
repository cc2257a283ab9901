package mcx.lms.simulator.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import mcx.lms.simulator.load.Arrival;
import mcx.lms.simulator.load.Sink;
import org.HdrHistogram.Histogram;

/** Checks periodic notifications against their schedules: one tick for each second, on time. */
final class TickAudit implements Sink.Listener {
  private static final long SECOND_MICROS = 1_000_000;

  private final Map<String, Instant> starts = new HashMap<>();
  private final Map<String, Long> lastTicks = new HashMap<>();
  private final Histogram lateness = new Histogram(3);
  private boolean counting;
  private long missed;
  private long doubled;

  synchronized void expect(JsonNode subscription) {
    starts.put(
        subscription.path("id").asText(), Instant.parse(subscription.path("createdAt").asText()));
  }

  /** Starts counting. */
  synchronized void begin() {
    counting = true;
  }

  @Override
  public synchronized void arrived(Arrival arrival) {
    Instant start = starts.get(arrival.subscriptionId());
    if (start == null) {
      return;
    }
    long micros = ChronoUnit.MICROS.between(start, Instant.now());
    long tick = micros / SECOND_MICROS;
    Long last = lastTicks.put(arrival.subscriptionId(), tick);
    if (counting) {
      long unaccounted = last == null ? 0 : tick - last - arrival.positions().size();
      missed += Math.max(0, unaccounted);
      doubled += Math.max(0, -unaccounted);
      lateness.recordValue(micros % SECOND_MICROS);
    }
  }

  /** A subscription that has gone quiet has missed ticks too. */
  synchronized String summary() {
    Instant now = Instant.now();
    long silent =
        starts.entrySet().stream()
            .mapToLong(
                start ->
                    Duration.between(start.getValue(), now).toSeconds()
                        - 1
                        - lastTicks.getOrDefault(start.getKey(), 0L))
            .filter(ticks -> ticks > 0)
            .sum();
    return String.format(
        Locale.ROOT,
        "%,d ticks, missed %d, doubled %d, late by p50 %.0f ms, p99 %.0f ms",
        lateness.getTotalCount(),
        missed + silent,
        doubled,
        lateness.getValueAtPercentile(50) / 1e3,
        lateness.getValueAtPercentile(99) / 1e3);
  }
}
