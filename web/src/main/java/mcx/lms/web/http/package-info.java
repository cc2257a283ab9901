/** What all routes share: credentials, problems, answers and event streams. */
@NullMarked
package mcx.lms.web.http;

import org.jspecify.annotations.NullMarked;
