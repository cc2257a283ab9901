/** The clock, and the EJB timers that run recurring work. */
@NullMarked
package mcx.lms.timing;

import org.jspecify.annotations.NullMarked;
