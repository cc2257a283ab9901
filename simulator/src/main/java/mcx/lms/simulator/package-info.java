/** The command line: a fleet of radios, track replay, a listener and the benchmark. */
@NullMarked
package mcx.lms.simulator;

import org.jspecify.annotations.NullMarked;
