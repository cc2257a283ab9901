package mcx.lms.watch;

import java.util.List;
import mcx.lms.access.Reach;

/** How the users that a watch covers have changed. */
public record Shift(Watch watch, List<Reach> gained, List<Reach> lost) {

  boolean isEmpty() {
    return gained.isEmpty() && lost.isEmpty();
  }
}
