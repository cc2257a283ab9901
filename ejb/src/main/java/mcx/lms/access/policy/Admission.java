package mcx.lms.access.policy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcx.lms.access.grant.Right;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Targets;
import mcx.lms.platform.refusal.Cause;

/** The outcome of the authorisation check on a request's targets (TS 23.280 10.9.3.5 step 2). */
public record Admission(
    McService service,
    Targets accepted,
    List<RejectedTarget> rejected,
    Map<Long, CoveredUser> users) {

  public List<RejectedTarget> rejectedFor(Cause cause) {
    return rejected.stream().filter(target -> target.cause() == cause).toList();
  }

  /** For the audit: the targets that were named. */
  public List<McId> named() {
    return Stream.concat(accepted.ids().stream(), RejectedTarget.audited(rejected).stream())
        .toList();
  }

  /** For the audit. */
  public String summary() {
    return users.size()
        + (users.size() == 1 ? " user covered" : " users covered")
        + (rejected.isEmpty()
            ? ""
            : "; " + rejected.size() + " refused: " + RejectedTarget.audited(rejected));
  }

  /** Refuses a request of which no target is allowed. */
  public Admission requireSome(Right right) {
    if (accepted.isEmpty()) {
      throw new TargetsRejected(right, rejected);
    }
    return this;
  }
}
