package mcx.lms.emergency;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import mcx.lms.geography.Position;
import mcx.lms.location.Accuracy;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Device;
import mcx.lms.location.FixColumns;
import mcx.lms.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * A call for help from one device.
 *
 * <p>It is <em>active</em> from the device's alarm until the device sends an ordinary report that
 * is not older than its newest. It is <em>open</em>, active or not, until a person closes it. A
 * device has at most one open: a further alarm makes that one active again, and it must be
 * acknowledged anew.
 */
@Entity
public class Emergency {
  @Id private UUID id;
  private long userId;
  private String device;
  private int revision;
  private boolean active;
  private Instant raisedAt;
  private Instant lastRaisedAt;

  /** Since when it has waited for a person. Null once it is acknowledged or closed. */
  private @Nullable Instant awaitingSince;

  private @Nullable String acknowledgedBy;
  private @Nullable String acknowledgedByName;
  private @Nullable Instant acknowledgedAt;
  private @Nullable String acknowledgementNote;
  private @Nullable String closedBy;
  private @Nullable String closedByName;
  private @Nullable Instant closedAt;
  private @Nullable String closureNote;

  /** The times of the newest fix that came with an alarm. */
  private @Nullable Instant signalMeasuredAt;

  private @Nullable Instant signalArrivedAt;
  private @Nullable Double undatedLatitude;
  private @Nullable Double undatedLongitude;

  /** Whether its position came with one of its alarms, and is not just the last known. */
  private boolean located;

  /** Null while no location is known. */
  private @Nullable Instant measuredAt;

  @Embedded private FixColumns location;

  protected Emergency() {}

  Emergency(Device device, Instant now) {
    this.id = UUID.randomUUID();
    this.userId = device.userKey();
    this.device = device.label();
    this.raisedAt = now;
    this.lastRaisedAt = now;
    this.location = columns(Location.unknownAt(now));
  }

  /** Takes an alarm, and returns the change that it makes, if it makes one. */
  Optional<EmergencyChange> hear(Alarm alarm) {
    boolean raises = !active;
    if (raises) {
      raise(alarm.arrivedAt());
    }
    boolean wasLocated = located;
    Location fix = alarm.fix();
    boolean newest = fix != null && signal().filter(fix::isOlderThan).isEmpty();
    boolean newPosition = newest && alarm.hasOwnPosition() && !outranks(fix);
    // A position of its own never gives way to an older one, a far coarser one or a mere cell.
    if (!located || newPosition) {
      locate(alarm);
    }
    noteUndated(alarm.undated(), newPosition);
    if (fix != null && newest) {
      signalMeasuredAt = fix.measuredAt();
      signalArrivedAt = fix.arrivedAt();
    }
    if (raises) {
      return changed(EmergencyChange.Kind.RAISED);
    }
    return located && !wasLocated ? changed(EmergencyChange.Kind.LOCATED) : Optional.empty();
  }

  private void raise(Instant now) {
    active = true;
    lastRaisedAt = now;
    awaitingSince = requireNonNullElse(awaitingSince, now);
    acknowledgedBy = null;
    acknowledgedByName = null;
    acknowledgedAt = null;
    acknowledgementNote = null;
    signalMeasuredAt = null;
    signalArrivedAt = null;
    located = false;
    noteUndated(null, true);
  }

  private void locate(Alarm alarm) {
    Location where = alarm.location();

    located = alarm.hasOwnPosition();
    if (where != null) {
      measuredAt = where.measuredAt();
      location = columns(where);
    }
  }

  private boolean outranks(@Nullable Location fix) {
    return fix != null && measuredAt != null && Accuracy.outranks(location.at(measuredAt), fix);
  }

  private void noteUndated(@Nullable Position undated, boolean superseded) {
    if (undated != null || superseded) {
      undatedLatitude = undated == null ? null : undated.latitude();
      undatedLongitude = undated == null ? null : undated.longitude();
    }
  }

  private FixColumns columns(Location fix) {
    return FixColumns.of(Circumstances.ofAlarm(device), fix);
  }

  /** The newest fix that came with an alarm, as far as its times go. */
  Optional<Location> signal() {
    return signalMeasuredAt == null || signalArrivedAt == null
        ? Optional.empty()
        : Optional.of(Location.unknownAt(signalMeasuredAt).arrivingAt(signalArrivedAt));
  }

  Optional<EmergencyChange> end() {
    if (!active) {
      return Optional.empty();
    }
    active = false;
    return changed(EmergencyChange.Kind.ENDED);
  }

  /** The first acknowledgement stands. */
  Optional<EmergencyChange> acknowledge(Handling handling) {
    if (awaitingSince == null) {
      return Optional.empty();
    }
    awaitingSince = null;
    acknowledgedBy = handling.by();
    acknowledgedByName = handling.byName();
    acknowledgedAt = handling.at();
    acknowledgementNote = handling.note();
    return changed(EmergencyChange.Kind.ACKNOWLEDGED);
  }

  /** If its device goes on signalling, that raises a new one. */
  Optional<EmergencyChange> close(Handling handling) {
    if (closedAt != null) {
      return Optional.empty();
    }
    active = false;
    awaitingSince = null;
    closedBy = handling.by();
    closedByName = handling.byName();
    closedAt = handling.at();
    closureNote = handling.note();
    return changed(EmergencyChange.Kind.CLOSED);
  }

  private Optional<EmergencyChange> changed(EmergencyChange.Kind kind) {
    revision++;
    return Optional.of(new EmergencyChange(kind, state()));
  }

  boolean isActive() {
    return active;
  }

  Device device() {
    return new Device(userId, device);
  }

  EmergencyState state() {
    return new EmergencyState(
        id,
        device(),
        revision,
        raisedAt,
        lastRaisedAt,
        active,
        handling(acknowledgedBy, acknowledgedByName, acknowledgedAt, acknowledgementNote),
        handling(closedBy, closedByName, closedAt, closureNote),
        measuredAt == null ? null : location.at(measuredAt),
        Position.reported(undatedLatitude, undatedLongitude));
  }

  private static @Nullable Handling handling(
      @Nullable String by, @Nullable String name, @Nullable Instant at, @Nullable String note) {
    return by == null || at == null ? null : new Handling(by, name, at, note);
  }
}
