package mcx.lms.geography;

/** Says where a position is in relation to an area. */
public interface Fence {

  /** The distance to the area's edge: positive inside it, negative outside. */
  double depthMetres(Position position);
}
