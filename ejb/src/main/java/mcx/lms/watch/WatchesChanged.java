package mcx.lms.watch;

import java.util.List;

/**
 * Fired at the end of a change to watches, while no report can be stored.
 *
 * @param recast the watches that got new terms or ended, and so changed for all their users
 */
public record WatchesChanged(List<Shift> shifts, List<Watch> recast) {}
