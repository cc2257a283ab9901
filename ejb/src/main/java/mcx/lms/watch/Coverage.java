package mcx.lms.watch;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import java.io.Serializable;
import java.util.UUID;
import mcx.lms.access.Reach;
import mcx.lms.identity.McId;

/**
 * A user whom a watch covers now: one of its targets stands for them, and its owner may see them.
 * These rows change in the same transaction as the rights or membership behind them, and are the
 * index from a user to their watchers.
 */
@Entity
class Coverage {

  @Embeddable
  record Key(UUID watchId, long userId) implements Serializable {}

  @EmbeddedId private Key id;
  private String mcServiceId;
  private String groupIds;
  private String functionalAliases;

  protected Coverage() {}

  Coverage(UUID watchId, Reach reach) {
    this.id = new Key(watchId, reach.userKey());
    follow(reach);
  }

  final void follow(Reach reach) {
    mcServiceId = reach.mcServiceId().uri();
    groupIds = McId.pack(reach.groupIds());
    functionalAliases = McId.pack(reach.aliases());
  }

  UUID watchId() {
    return id.watchId();
  }

  Reach reach() {
    return new Reach(
        id.userId(), new McId(mcServiceId), McId.unpack(groupIds), McId.unpack(functionalAliases));
  }
}
