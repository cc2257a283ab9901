package mcx.lms.subscription;

import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Transient;
import java.time.Duration;
import java.util.Objects;
import mcx.lms.access.grant.Right;
import mcx.lms.geography.RegionJson;
import mcx.lms.watch.AdmittedRequest;
import mcx.lms.watch.Watch;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * A watch that only listens. With an interval of 0 it hears each report as it arrives (TS 23.280
 * 10.9.2.5 NOTE 1). With N, it is sent its users' latest locations every N seconds. One for
 * emergencies only hears neither, but each change of its users' emergencies.
 *
 * <p>With an area, it covers only those of its users who are inside.
 */
@Entity
@DiscriminatorValue("SUBSCRIPTION")
@DynamicUpdate
public class Subscription extends Watch {
  private int intervalSeconds;
  private boolean emergenciesOnly;
  private boolean initialPerDevice;
  private long leastGapMillis;
  private @Nullable String withinArea;

  /** Whether it has an area. The area's JSON is too long for an index. */
  private boolean bounded;

  @Transient private boolean wasBounded;

  protected Subscription() {}

  Subscription(AdmittedRequest opening, SubscriptionRequest request) {
    super(opening);
    change(request);
  }

  @Override
  public Right right() {
    return Right.SUBSCRIBE;
  }

  @Override
  public String idField() {
    return "subscriptionId";
  }

  @Override
  public boolean greetsNewcomers() {
    return !isPaced();
  }

  @Override
  public boolean greetsPerDevice() {
    return initialPerDevice;
  }

  @Override
  public @Nullable String within() {
    return withinArea;
  }

  @Override
  public boolean followsArea() {
    return bounded || wasBounded;
  }

  @Override
  public boolean isPaced() {
    return leastGapMillis > 0;
  }

  public Duration leastGap() {
    return Duration.ofMillis(leastGapMillis);
  }

  public int intervalSeconds() {
    return intervalSeconds;
  }

  @Override
  public boolean isForEmergenciesOnly() {
    return emergenciesOnly;
  }

  /** The seconds between its ticks, or 0 if it has none. */
  int tickSeconds() {
    return emergenciesOnly ? 0 : intervalSeconds;
  }

  final void change(SubscriptionRequest request) {
    String area = request.within() == null ? null : RegionJson.text(request.within());
    reviseIf(
        intervalSeconds != request.intervalSeconds()
            || emergenciesOnly != request.emergenciesOnly()
            || initialPerDevice != request.initialPerDevice()
            || !leastGap().equals(request.leastGap())
            || !Objects.equals(area, withinArea));
    leastGapMillis = request.leastGap().toMillis();
    withinArea = area;
    wasBounded |= bounded;
    bounded = area != null;
    use(request.namedAreas().values());
    intervalSeconds = request.intervalSeconds();
    emergenciesOnly = request.emergenciesOnly();
    initialPerDevice = request.initialPerDevice();
  }
}
