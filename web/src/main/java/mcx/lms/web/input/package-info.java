/**
 * Reads bodies and queries in every ordinary spelling, within limits, naming any field at fault.
 */
@NullMarked
package mcx.lms.web.input;

import org.jspecify.annotations.NullMarked;
