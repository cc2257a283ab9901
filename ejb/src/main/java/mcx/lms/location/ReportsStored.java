package mcx.lms.location;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Fired inside the transaction that stores reports, under the flow lock, in order of arrival. */
public record ReportsStored(long rulesVersion, List<Sighting> sightings) {

  public Set<Long> users() {
    return sightings.stream().map(Sighting::userKey).collect(Collectors.toSet());
  }
}
