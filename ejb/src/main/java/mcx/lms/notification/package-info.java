/**
 * Getting notifications to their subscribers: at least once, in order, and with nobody waiting.
 *
 * <p>Entries are appended to a channel's outbox in the transaction that causes them. A JMS message
 * then wakes delivery, which seals what is waiting into a numbered notification and hands it to a
 * webhook or an event stream. A timer recovers lost wake-ups and starts retries.
 */
@NullMarked
package mcx.lms.notification;

import org.jspecify.annotations.NullMarked;
