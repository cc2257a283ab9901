/** What the embedded database needs in order to keep an acknowledged report. */
@NullMarked
package mcx.lms.h2;

import org.jspecify.annotations.NullMarked;
