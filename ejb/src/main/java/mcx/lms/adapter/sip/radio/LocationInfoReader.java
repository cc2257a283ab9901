package mcx.lms.adapter.sip.radio;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcx.lms.adapter.sip.message.McInfo;
import mcx.lms.adapter.sip.message.SipRefusal;
import mcx.lms.geography.Position;
import mcx.lms.identity.McId;
import mcx.lms.location.Location;
import mcx.lms.platform.refusal.Refusal;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * Reads the Report in a location-info document (TS 24.379 annex F.3). A fault in the coordinate
 * refuses an ordinary report. Any other, and any in an alarm, costs that element alone.
 */
final class LocationInfoReader {

  private final Element report;
  private final boolean alarm;
  private final List<String> faults;

  /**
   * {@code alerted} says that the rest of the message is an alarm. What is left out is added to
   * {@code faults}.
   */
  LocationInfoReader(Element document, boolean alerted, List<String> faults) {
    this.report =
        child(document, "Report")
            .filter(any -> document.getLocalName().equals("location-info"))
            .orElseThrow(
                () -> new SipRefusal(400, "The body must be a location-info that holds a Report"));
    String type = attribute("ReportType");
    this.alarm =
        alerted
            || type.equalsIgnoreCase("Emergency")
            || (type.isEmpty() && hasEmergencyTrigger(report));
    this.faults = faults;
  }

  private static boolean hasEmergencyTrigger(Element report) {
    return children(report, "TriggerId")
        .map(id -> id.getTextContent().strip())
        .anyMatch(
            id -> id.equalsIgnoreCase("EMERGENCY") || id.endsWith(ConfigurationXml.IN_EMERGENCY));
  }

  boolean isAlarm() {
    return alarm;
  }

  /** Whom it says that it is about. A name that cannot be read is no reason to lose it. */
  Optional<McId> subject() {
    return attempt(false, () -> McInfo.id(report, "reporting-uri"));
  }

  @Nullable String triggeringEvent() {
    String ids =
        children(report, "TriggerId")
            .map(
                id ->
                    id.getTextContent()
                        .strip()
                        .replace(ConfigurationXml.IN_EMERGENCY, "")
                        .replaceAll("\\p{Cc}", " "))
            .distinct()
            .collect(Collectors.joining(" "))
            .strip();
    if (ids.isEmpty()) {
      return attribute("ReportID").isEmpty() ? null : "ON_DEMAND";
    }
    return RadioMessage.shortened(ids);
  }

  /** Empty when the radio has no fix. One without a time is taken to be of {@code now}. */
  Optional<Location> location(Instant now) {
    Optional<Element> current = child(report, "CurrentLocation");
    Optional<Element> point = current.flatMap(parent -> child(parent, "CurrentCoordinate"));
    Optional<String> velocity = value(current, "CL_BearingAndSpeed", text -> text);
    Location location =
        new Location(
            value(current, "locTimestamp", LocationInfoReader::time).orElse(now),
            attempt(true, () -> point.flatMap(LocationInfoReader::position)).orElse(null),
            value(point, "horizontalaccuracy", Codings::accuracyMetres).orElse(null),
            value(point, "altitude", Codings::altitudeMetres).orElse(null),
            attempt(false, () -> velocity.map(Codings::speedMetresPerSecond)).orElse(null),
            attempt(false, () -> velocity.map(Codings::bearingDegrees)).orElse(null),
            value(current, "CurrentServingEcgi", text -> Codings.cell("Ecgi", text, 28))
                .orElse(null),
            value(current, "CurrentServingNcgi", text -> Codings.cell("Ncgi", text, 36))
                .orElse(null),
            value(current, "MbmsSaId", text -> Codings.number("SaId", text, 0, 0xffff)).stream()
                .toList());
    return Optional.of(location.plausiblePart(fault -> faults.add(fault.detail())))
        .filter(plausible -> !plausible.isEmpty());
  }

  private static Optional<Position> position(Element point) {
    McInfo.clearText(point);
    Double latitude = text(point, "latitude").map(Codings::latitude).orElse(null);
    Double longitude = text(point, "longitude").map(Codings::longitude).orElse(null);
    return Optional.ofNullable(Position.reported(latitude, longitude));
  }

  /** An xs:dateTime, which is taken to be in UTC if it names no zone. */
  private static Instant time(String text) {
    try {
      return DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC).parse(text, Instant::from);
    } catch (DateTimeException e) {
      throw Refusal.invalid("locTimestamp", "must be a time such as 2026-03-01T10:00:00Z");
    }
  }

  private <T> Optional<T> value(Optional<Element> parent, String name, Function<String, T> decode) {
    return attempt(false, () -> parent.flatMap(one -> text(one, name)).map(decode));
  }

  private <T> Optional<T> attempt(boolean essential, Supplier<Optional<T>> read) {
    try {
      return read.get();
    } catch (Refusal | SipRefusal fault) {
      if (!alarm && (essential || fault instanceof SipRefusal)) {
        throw fault;
      }
      faults.add(String.valueOf(fault.getMessage()));
      return Optional.empty();
    }
  }

  /** A value stands in an inner element, or in an older form, in the wrapper itself. */
  private static Optional<String> text(Element parent, String name) {
    return child(parent, name).map(McInfo::clearText).filter(text -> !text.isEmpty());
  }

  /** The standard's prose and its schema differ in the case of some names. */
  private String attribute(String name) {
    NamedNodeMap all = report.getAttributes();
    return IntStream.range(0, all.getLength())
        .mapToObj(all::item)
        .filter(one -> name.equalsIgnoreCase(one.getLocalName()))
        .map(one -> one.getNodeValue().strip())
        .findFirst()
        .orElse("");
  }

  private static Optional<Element> child(Element parent, String name) {
    return children(parent, name).findFirst();
  }

  /** Those of the parent, and those of its anyExt. */
  private static Stream<Element> children(Element parent, String name) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .flatMap(
            child ->
                child.getLocalName().equals("anyExt")
                    ? children(child, name)
                    : Stream.of(child).filter(one -> one.getLocalName().equalsIgnoreCase(name)));
  }
}
