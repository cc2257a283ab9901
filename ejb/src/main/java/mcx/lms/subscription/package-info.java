/** Location information subscriptions (TS 23.280 10.9.3.5 and 10.9.3.7). */
@NullMarked
package mcx.lms.subscription;

import org.jspecify.annotations.NullMarked;
