/** Asking where users are, as opposed to being told. */
@NullMarked
package mcx.lms.enquiry;

import org.jspecify.annotations.NullMarked;
