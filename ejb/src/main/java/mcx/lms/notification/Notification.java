package mcx.lms.notification;

/**
 * A sealed notification, ready to send.
 *
 * @param firstPlace the place of its first outbox item
 * @param lastPlace the place of its last
 * @param last whether it is the ENDED that nothing follows
 */
public record Notification(
    long sequence, String body, long firstPlace, long lastPlace, long weight, boolean last) {}
