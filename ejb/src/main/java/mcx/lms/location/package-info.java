/** Reports: checking them, storing them through group commit, and each user's latest location. */
@NullMarked
package mcx.lms.location;

import org.jspecify.annotations.NullMarked;
