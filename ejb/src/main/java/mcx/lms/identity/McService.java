package mcx.lms.identity;

/** A mission critical service. */
public enum McService {
  MCPTT,
  MCVIDEO,
  MCDATA
}
