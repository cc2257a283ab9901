/** What the administrator does, and what a server that publishes membership does. */
@NullMarked
package mcx.lms.administration;

import org.jspecify.annotations.NullMarked;
