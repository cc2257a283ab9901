package mcx.lms.directory;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.platform.paging.Listing;
import mcx.lms.platform.storage.Row;
import org.jspecify.annotations.Nullable;

/**
 * A user or an MC service server. A user has an id in one to three services; a server has one id,
 * which serves for all.
 *
 * @param key the internal number, which stays when an id changes and is never reused
 * @param kind what sort of unit a user is, such as a car, in the administrator's own word
 */
public record Party(
    long key,
    @Nullable String serverId,
    @Nullable String mcpttId,
    @Nullable String mcvideoId,
    @Nullable String mcdataId,
    @Nullable String name,
    @Nullable String organisation,
    boolean sharesLocation,
    @Nullable String kind) {

  /** The columns of the table {@code party p} that {@link #read} takes. */
  public static final String COLUMNS =
      "p.id, p.server_id, p.mcptt_id, p.mcvideo_id, p.mcdata_id, p.name, p.organisation, p.shares_location, p.kind";

  /** The text that a search of the entity {@code PartyRow p} looks through. */
  public static final String SEARCHED =
      Listing.joined(
          "p.serverId",
          "p.mcpttId",
          "p.mcvideoId",
          "p.mcdataId",
          "p.name",
          "p.organisation",
          "p.kind");

  /** Fired when a user is removed, if their positions are to go too. */
  public record Erased(Party user) {}

  public static Party read(Row row) throws SQLException {
    return new Party(
        row.number(),
        row.optionalText(),
        row.optionalText(),
        row.optionalText(),
        row.optionalText(),
        row.optionalText(),
        row.optionalText(),
        row.flag(),
        row.optionalText());
  }

  /** All of it that rules depend on. */
  Party unnamed() {
    return new Party(
        key, serverId, mcpttId, mcvideoId, mcdataId, null, organisation, sharesLocation, null);
  }

  public boolean isServer() {
    return serverId != null;
  }

  public Optional<McId> idIn(McService service) {
    String id =
        switch (service) {
          case MCPTT -> mcpttId;
          case MCVIDEO -> mcvideoId;
          case MCDATA -> mcdataId;
        };
    return Optional.ofNullable(isServer() ? serverId : id).map(McId::new);
  }

  public boolean hasIdIn(McService service, McId id) {
    return idIn(service).filter(id::equals).isPresent();
  }

  /** The first service in which a user has this id. A server's id implies none. */
  public Optional<McService> serviceOf(McId id) {
    return Stream.of(McService.values()).filter(s -> !isServer() && hasIdIn(s, id)).findFirst();
  }

  public List<McId> ids() {
    return Stream.of(serverId, mcpttId, mcvideoId, mcdataId)
        .filter(Objects::nonNull)
        .distinct()
        .map(McId::new)
        .toList();
  }

  /** The given id while it is still this party's, and otherwise the party's first. */
  public McId idPreferring(String uri) {
    List<McId> ids = ids();
    return ids.contains(new McId(uri)) ? new McId(uri) : ids.get(0);
  }
}
