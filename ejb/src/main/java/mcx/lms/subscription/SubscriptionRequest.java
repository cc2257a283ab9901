package mcx.lms.subscription;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import mcx.lms.geography.Region;
import mcx.lms.geography.Shape;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import mcx.lms.watch.WatchTerms;
import org.jspecify.annotations.Nullable;

/**
 * A location information subscription request (TS 23.280 10.9.2.5).
 *
 * @param initialPerDevice whether a newly covered user's other devices are told of too
 * @param within the area to which it is confined, if it is
 * @param leastGap the least time between two notifications, or zero; see {@link PacedTicks}
 */
public record SubscriptionRequest(
    WatchTerms terms,
    int intervalSeconds,
    boolean initial,
    boolean initialPerDevice,
    boolean emergenciesOnly,
    @Nullable Region within,
    Duration leastGap) {

  public SubscriptionRequest(WatchTerms terms, int intervalSeconds, boolean initial) {
    this(terms, intervalSeconds, initial, false, false, null, Duration.ZERO);
  }

  public SubscriptionRequest {
    Refusal.unlessWithin("intervalSeconds", intervalSeconds, 0, Limits.INTERVAL_SECONDS);
    if (initialPerDevice && within != null) {
      throw Refusal.invalid("initialPerDevice", "cannot be used with within");
    }
    if (within instanceof Shape shape) {
      Refusal.at("within.polygon", shape::checked);
    }
  }

  /** The named area that it uses, if any, by the field that names it. */
  Map<String, UUID> namedAreas() {
    return within instanceof Region.Named named
        ? Map.of("within.areaId", named.areaId())
        : Map.of();
  }
}
