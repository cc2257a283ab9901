/** The way back to the radios: their reporting configuration, and requests to report now. */
@NullMarked
package mcx.lms.radio;

import org.jspecify.annotations.NullMarked;
