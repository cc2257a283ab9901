package mcx.lms.watch;

import java.util.List;
import mcx.lms.access.RejectedTarget;
import mcx.lms.identity.Targets;
import mcx.lms.notification.DeliveryHealth;
import org.jspecify.annotations.Nullable;

/**
 * A watch as its owner is shown it.
 *
 * @param rejected the targets that the request just answered was not given
 * @param secret the webhook secret, which only the answer to the creation holds
 */
public record Standing<W extends Watch>(
    W watch,
    Targets targets,
    DeliveryHealth health,
    List<RejectedTarget> rejected,
    @Nullable String secret) {}
