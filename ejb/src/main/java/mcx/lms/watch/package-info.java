/**
 * What subscriptions and triggers share: an owner, targets that are resolved to users as rights and
 * membership change, cancellation by target, and a channel.
 */
@NullMarked
package mcx.lms.watch;

import org.jspecify.annotations.NullMarked;
