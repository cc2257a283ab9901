/**
 * Location reporting triggers: they configure radios to report, and pass on to each owner the
 * reports that meet its own criteria (TS 23.280 10.9.3.4 to 10.9.3.4b and 10.9.3.8.3).
 */
@NullMarked
package mcx.lms.trigger;

import org.jspecify.annotations.NullMarked;
