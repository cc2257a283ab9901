/** Writes a user's history as GeoJSON, GPX or CSV, a page at a time. */
@NullMarked
package mcx.lms.web.export;

import org.jspecify.annotations.NullMarked;
