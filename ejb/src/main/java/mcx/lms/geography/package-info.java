/** Distances and areas on the WGS 84 ellipsoid, correct at longitude 180 and at the poles. */
@NullMarked
package mcx.lms.geography;

import org.jspecify.annotations.NullMarked;
