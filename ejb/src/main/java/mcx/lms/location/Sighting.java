package mcx.lms.location;

import java.util.List;

/**
 * Stored locations of one user, oldest first, as subscribers hear of them.
 *
 * @param late whether they were older than the user's latest when they arrived
 */
public record Sighting(
    long userKey, Circumstances circumstances, boolean late, List<Location> locations) {

  public Sighting because(String triggeringEvent) {
    return new Sighting(userKey, circumstances.because(triggeringEvent), late, locations);
  }

  public Location newest() {
    return locations.get(locations.size() - 1);
  }

  /** The newest location that has a position, or else the newest. */
  public Location best() {
    return locations.stream()
        .filter(location -> location.position() != null)
        .reduce((older, newer) -> newer)
        .orElseGet(this::newest);
  }
}
