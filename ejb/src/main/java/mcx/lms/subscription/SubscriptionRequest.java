package mcx.lms.subscription;

import mcx.lms.refusal.Refusal;
import mcx.lms.settings.Limits;
import mcx.lms.watch.Terms;

/** A location information subscription request (TS 23.280 10.9.2.5). */
public record SubscriptionRequest(Terms terms, int intervalSeconds, boolean initial) {

  public SubscriptionRequest {
    if (intervalSeconds < 0 || intervalSeconds > Limits.INTERVAL_SECONDS) {
      throw Refusal.invalid("intervalSeconds", "must be from 0 to " + Limits.INTERVAL_SECONDS);
    }
  }
}
