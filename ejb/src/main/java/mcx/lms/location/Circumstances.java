package mcx.lms.location;

import org.jspecify.annotations.Nullable;

/** What a report says besides its locations: which device sent it, and why. */
public record Circumstances(
    @Nullable String ueLabel, @Nullable String triggeringEvent, boolean emergency) {

  public Circumstances because(String event) {
    return new Circumstances(ueLabel, event, emergency);
  }
}
