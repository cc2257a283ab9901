/** What every feature needs from the database: the schema, locks, batching and paging. */
@NullMarked
package mcx.lms.storage;

import org.jspecify.annotations.NullMarked;
