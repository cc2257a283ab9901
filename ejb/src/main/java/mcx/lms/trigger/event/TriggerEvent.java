package mcx.lms.trigger.event;

import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import mcx.lms.identity.McService;
import mcx.lms.platform.paging.TimeCursor;
import mcx.lms.platform.storage.Row;
import org.jspecify.annotations.Nullable;

/**
 * A crossing or a silence that a trigger has told. It holds no position.
 *
 * @param event ENTER, EXIT, SILENT or RESUMED
 * @param area the name that the trigger gives the area, for a crossing
 * @param happenedAt when the fix that showed a crossing was measured
 */
public record TriggerEvent(
    UUID id,
    UUID triggerId,
    long userKey,
    McService service,
    String event,
    @Nullable String area,
    Instant happenedAt,
    Instant toldAt) {
  static final String COLUMNS =
      "id, trigger_id, user_id, mc_service, event, area, happened_at, told_at";

  static TriggerEvent read(Row row) throws SQLException {
    return new TriggerEvent(
        row.uuid(),
        row.uuid(),
        row.number(),
        McService.valueOf(row.text()),
        row.text(),
        row.optionalText(),
        row.time(),
        row.time());
  }

  TimeCursor cursor() {
    return new TimeCursor(toldAt, id);
  }
}
