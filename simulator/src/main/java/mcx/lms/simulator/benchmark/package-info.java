/** The benchmark's scenarios. */
@NullMarked
package mcx.lms.simulator.benchmark;

import org.jspecify.annotations.NullMarked;
