package mcx.lms.access;

import mcx.lms.identity.Target;
import mcx.lms.refusal.Cause;

/** A target that the requester may not have, and why. */
public record RejectedTarget(Target target, Cause cause) {}
