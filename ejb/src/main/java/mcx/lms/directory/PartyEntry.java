package mcx.lms.directory;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.platform.refusal.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What the administrator says about a user or a server. What it leaves out stays as it is.
 *
 * @param userIds a user's ids; empty for a server
 * @param currentId an id that the user must have now, by which even their only id can be changed
 * @param onlyIfNew whether to refuse it if any of its ids is in use
 */
public record PartyEntry(
    @Nullable McId serverId,
    Map<McService, McId> userIds,
    @Nullable String name,
    @Nullable String organisation,
    @Nullable Boolean sharesLocation,
    @Nullable String kind,
    @Nullable McId currentId,
    boolean onlyIfNew) {

  /** An entry that adds or updates, and has no kind. */
  public PartyEntry(
      @Nullable McId serverId,
      Map<McService, McId> userIds,
      @Nullable String name,
      @Nullable String organisation,
      @Nullable Boolean sharesLocation) {
    this(serverId, userIds, name, organisation, sharesLocation, null, null, false);
  }

  public PartyEntry {
    if (serverId == null && userIds.isEmpty()) {
      throw Refusal.invalid("mcpttId", "a user needs mcpttId, mcvideoId or mcdataId");
    }
  }

  /** The request field that holds a user's id in this service. */
  public static String idField(McService service) {
    return service.name().toLowerCase(Locale.ROOT) + "Id";
  }

  /** The ids that it names, by request field. */
  Map<String, McId> ids() {
    Map<String, McId> ids = new TreeMap<>();
    userIds.forEach((service, id) -> ids.put(idField(service), id));
    if (currentId != null) {
      ids.put("currentId", currentId);
    }
    return serverId == null ? ids : Map.of("id", serverId);
  }
}
