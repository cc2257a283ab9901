package mcx.lms.notification;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import java.io.Serializable;
import java.util.UUID;
import mcx.lms.identity.McId;

/**
 * A user whose entries up to some place must not be sent on a channel. They are withheld when read,
 * so a cancellation costs the same however long the backlog is.
 */
@Entity
class Withdrawal {

  @Embeddable
  record Key(UUID channelId, String mcServiceId) implements Serializable {}

  @EmbeddedId private Key id;
  private long throughPlace;

  protected Withdrawal() {}

  Withdrawal(UUID channelId, McId user, long throughPlace) {
    this.id = new Key(channelId, user.uri());
    this.throughPlace = throughPlace;
  }

  String mcServiceId() {
    return id.mcServiceId();
  }

  long throughPlace() {
    return throughPlace;
  }
}
