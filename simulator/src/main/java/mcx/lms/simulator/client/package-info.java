/** Calls to the server's public API. */
@NullMarked
package mcx.lms.simulator.client;

import org.jspecify.annotations.NullMarked;
