package mcx.lms.identity;

/** A user, or a group or functional alias that stands for its members at any moment. */
public record Target(TargetKind kind, McId id) {}
