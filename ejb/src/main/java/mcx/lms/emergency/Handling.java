package mcx.lms.emergency;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who acknowledged or closed an emergency, when, and what they noted. */
public record Handling(String by, @Nullable String byName, Instant at, @Nullable String note) {}
