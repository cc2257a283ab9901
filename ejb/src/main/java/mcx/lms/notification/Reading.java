package mcx.lms.notification;

import java.util.List;

/**
 * What a stream reader is to be sent next.
 *
 * @param more whether more is ready behind it
 * @param finished whether the stream closes after it
 */
public record Reading(
    StreamReader reader, List<Notification> notifications, boolean more, boolean finished) {}
