package mcx.lms.location;

import java.util.Map;
import mcx.lms.identity.McId;
import mcx.lms.refusal.InvalidParam;
import org.jspecify.annotations.Nullable;

/**
 * A location information report as it arrived.
 *
 * @param path where it stands in the request, for naming faults
 * @param mcServiceId whom it is about, if it says
 * @param locations those that could be read, by their place in the report, in that order
 */
public record Report(
    String path,
    @Nullable McId mcServiceId,
    Circumstances circumstances,
    Map<Integer, Location> locations) {

  String pathOf(int index) {
    return InvalidParam.join(path, "locations[" + index + "]");
  }
}
