/** The crossings and silences that triggers have told lately, for a dispatcher's event list. */
@NullMarked
package mcx.lms.trigger.event;

import org.jspecify.annotations.NullMarked;
