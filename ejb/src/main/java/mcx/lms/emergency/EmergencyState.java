package mcx.lms.emergency;

import java.time.Instant;
import java.util.UUID;
import mcx.lms.geography.Position;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.platform.paging.TimeCursor;
import org.jspecify.annotations.Nullable;

/**
 * An emergency at one moment.
 *
 * @param revision counts its changes, from 1
 * @param active whether its device still signals it
 */
public record EmergencyState(
    UUID id,
    Device device,
    int revision,
    Instant raisedAt,
    Instant lastRaisedAt,
    boolean active,
    @Nullable Handling acknowledgement,
    @Nullable Handling closure,
    @Nullable Location location,
    @Nullable Position undated) {

  public long userKey() {
    return device.userKey();
  }

  /** Its place in the order in which emergencies were raised. */
  public TimeCursor cursor() {
    return new TimeCursor(raisedAt, id);
  }
}
