package mcx.lms.location;

import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import java.io.Serializable;
import java.time.Instant;

/**
 * A user's newest fix with a position, or newest without. The two are kept apart so that a
 * cell-only report neither hides the last position nor makes it look fresh.
 */
@Entity
@org.hibernate.annotations.Immutable
class LatestFix {

  @Embeddable
  record Key(long userId, boolean positioned) implements Serializable {

    static Key of(Fix fix) {
      return new Key(fix.key().userId(), fix.columns().latitude() != null);
    }
  }

  @EmbeddedId private Key id;
  private Instant measuredAt;
  @Embedded private FixColumns columns;

  protected LatestFix() {}

  Key key() {
    return id;
  }

  Instant measuredAt() {
    return measuredAt;
  }

  Location location() {
    return columns.at(measuredAt);
  }

  Circumstances circumstances() {
    return columns.circumstances();
  }
}
