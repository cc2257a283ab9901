package mcx.lms.watch;

import mcx.lms.access.Reach;
import mcx.lms.notification.Disclosure;

/** A live watch, what its owner may be told, and the way in which it covers one user. */
public record Watcher(Watch watch, Disclosure disclosure, Reach reach) {}
