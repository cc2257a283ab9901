/** The routes under {@code /api/v1}. A resource reads the request, calls a bean and answers. */
@NullMarked
package mcx.lms.web;

import org.jspecify.annotations.NullMarked;
