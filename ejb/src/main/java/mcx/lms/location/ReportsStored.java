package mcx.lms.location;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Fired inside the transaction that stores reports, under the flow lock.
 *
 * @param sightings in order of arrival
 * @param latestBefore each user's newest location before them, if there was one
 */
public record ReportsStored(
    long rulesVersion, List<Sighting> sightings, Map<Long, Location> latestBefore) {

  public Set<Long> users() {
    return sightings.stream().map(Sighting::userKey).collect(Collectors.toSet());
  }
}
