package mcx.lms.notification;

import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One try at posting a notification to a webhook. */
public record Attempt(
    UUID channelId, long number, String url, String secret, Notification notification) {

  /** The same for every retry of a notification. */
  String webhookId() {
    return channelId + "_" + notification.sequence();
  }

  /** How an attempt ended. {@code failure} is null when the receiver acknowledged. */
  public record Result(
      Attempt attempt, @Nullable String failure, Duration retryAfter, boolean gone) {

    static Result failed(Attempt attempt, String reason) {
      return new Result(attempt, reason, Duration.ZERO, false);
    }
  }
}
