package mcx.lms.location;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The parts of a location that a subscriber may choose (TS 23.280 10.9.2.7 NOTE 2). */
public enum Element {
  POSITION,
  SPEED,
  BEARING,
  ALTITUDE,
  CELL,
  MBMS;

  public static final Set<Element> ALL = Collections.unmodifiableSet(EnumSet.allOf(Element.class));
}
