package mcx.lms.watch;

import java.time.Instant;
import mcx.lms.access.Admission;
import mcx.lms.access.Requester;

/** A request for a watch that has passed every check. */
public record Opening(Requester requester, Terms terms, Admission admission, Instant at) {}
