package mcx.lms.subscription;

import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import mcx.lms.access.Right;
import mcx.lms.watch.Opening;
import mcx.lms.watch.Watch;
import org.hibernate.annotations.DynamicUpdate;

/**
 * A watch that only listens. With an interval of 0 it hears each report as it arrives (TS 23.280
 * 10.9.2.5 NOTE 1). With N, it is sent its users' latest locations every N seconds.
 */
@Entity
@DiscriminatorValue("SUBSCRIPTION")
@DynamicUpdate
public class Subscription extends Watch {
  private int intervalSeconds;

  protected Subscription() {}

  Subscription(Opening opening, int intervalSeconds) {
    super(opening);
    this.intervalSeconds = intervalSeconds;
  }

  @Override
  public Right right() {
    return Right.SUBSCRIBE;
  }

  @Override
  protected String idField() {
    return "subscriptionId";
  }

  @Override
  protected boolean greetsNewcomers() {
    return true;
  }

  public int intervalSeconds() {
    return intervalSeconds;
  }

  void changeInterval(int seconds) {
    intervalSeconds = seconds;
  }
}
