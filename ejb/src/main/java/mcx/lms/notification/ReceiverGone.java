package mcx.lms.notification;

import java.util.UUID;

/** Fired, outside any transaction, when a webhook answers 410. */
public record ReceiverGone(UUID channelId, String url) {}
