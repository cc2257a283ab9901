/** Open-loop load, and the accounting of what was acknowledged against what arrived. */
@NullMarked
package mcx.lms.simulator.load;

import org.jspecify.annotations.NullMarked;
