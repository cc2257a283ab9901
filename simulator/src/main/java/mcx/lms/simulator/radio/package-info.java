/** Simulated radios, and recorded tracks. */
@NullMarked
package mcx.lms.simulator.radio;

import org.jspecify.annotations.NullMarked;
