package mcx.lms.directory;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import java.io.Serializable;
import mcx.lms.identity.McId;

/** A user's affiliation to a group, or activation of a functional alias. */
@Entity
class Membership {

  @Embeddable
  record Key(String rosterUri, long userId) implements Serializable {}

  @SuppressWarnings("UnusedVariable") // Read by queries.
  @EmbeddedId
  private Key id;

  protected Membership() {}

  Membership(McId roster, long userId) {
    this.id = new Key(roster.uri(), userId);
  }
}
