package mcx.lms.platform.paging;

import java.time.Instant;
import java.util.UUID;

/** A place in a list that is in order of time, and then of id. */
public record TimeCursor(Instant at, UUID id) {
  public static final TimeCursor EARLIEST =
      new TimeCursor(Instant.parse("0001-01-01T00:00:00Z"), new UUID(0, 0));
  public static final TimeCursor LATEST =
      new TimeCursor(Instant.parse("9999-01-01T00:00:00Z"), new UUID(0, 0));

  public static TimeCursor parse(String text) {
    String[] parts = text.split(" ", 2);
    Instant time = Instant.parse(parts[0]);
    if (parts.length < 2 || time.isAfter(LATEST.at) || time.isBefore(EARLIEST.at)) {
      throw new IllegalArgumentException("Not a cursor");
    }
    return new TimeCursor(time, UUID.fromString(parts[1]));
  }

  public String text() {
    return at + " " + id;
  }
}
