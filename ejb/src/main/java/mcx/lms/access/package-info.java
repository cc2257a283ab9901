/** Who is calling, for whom, and whose location they may have. Everything is denied by default. */
@NullMarked
package mcx.lms.access;

import org.jspecify.annotations.NullMarked;
