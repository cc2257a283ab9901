package mcx.lms.simulator.radio;

import java.io.StringReader;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the track points of GPX 1.0 or 1.1; failing those, its route points or waypoints. */
final class Gpx {
  private static final List<String> POINTS = List.of("trkpt", "rtept", "wpt");
  private static final Set<String> VALUES = Set.of("time", "ele", "speed", "course");

  private Gpx() {}

  static List<Fix> read(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Map<String, List<Fix>> found = new HashMap<>();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && POINTS.contains(xml.getLocalName())) {
          found.computeIfAbsent(xml.getLocalName(), kind -> new ArrayList<>()).add(point(xml));
        }
      }
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException("The GPX is not well-formed: " + e.getMessage(), e);
    }
    return POINTS.stream().map(found::get).filter(Objects::nonNull).findFirst().orElse(List.of());
  }

  private static Fix point(XMLStreamReader xml) throws XMLStreamException {
    String kind = xml.getLocalName();
    int line = xml.getLocation().getLineNumber();
    String latitude = xml.getAttributeValue(null, "lat");
    String longitude = xml.getAttributeValue(null, "lon");
    Map<String, String> values = new HashMap<>();
    while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals(kind)) {
      if (xml.isStartElement() && VALUES.contains(xml.getLocalName())) {
        values.put(xml.getLocalName(), xml.getElementText().strip());
      }
    }
    try {
      Double north = number(latitude);
      Double east = number(longitude);
      if (north == null || east == null) {
        throw new IllegalArgumentException("lat and lon are required");
      }
      return new Fix(
          time(values.get("time")),
          north,
          east,
          number(values.get("ele")),
          number(values.get("speed")),
          number(values.get("course")),
          null);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IllegalArgumentException(
          "The point on line " + line + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static @Nullable Double number(@Nullable String text) {
    return text == null || text.isBlank() ? null : Double.valueOf(text.strip().replace(',', '.'));
  }

  /** GPX times are UTC when they name no zone. */
  private static @Nullable Instant time(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    return DateTimeFormatter.ISO_DATE_TIME
        .withZone(ZoneOffset.UTC)
        .parse(text.replace(' ', 'T'), Instant::from);
  }
}
