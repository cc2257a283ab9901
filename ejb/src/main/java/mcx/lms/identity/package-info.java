/** The typed names of things: MC service ids, services, and targets. */
@NullMarked
package mcx.lms.identity;

import org.jspecify.annotations.NullMarked;
