/** Who exists: users, MC service servers, groups and functional aliases, and who is in which. */
@NullMarked
package mcx.lms.directory;

import org.jspecify.annotations.NullMarked;
