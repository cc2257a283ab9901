package mcx.lms.adapter.sip.radio;

import gov.nist.javax.sip.message.SIPRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcx.lms.adapter.sip.message.McInfo;
import mcx.lms.adapter.sip.message.SipBodies;
import mcx.lms.adapter.sip.message.SipRefusal;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Location;
import mcx.lms.location.intake.Report;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * What a radio's MESSAGE says: a location report, an emergency alert, or both.
 *
 * @param service the MC service in whose names it is written, if it says
 * @param subject whom it says that it is about
 * @param faults why parts of it were left out
 */
record RadioMessage(
    @Nullable McService service,
    @Nullable McId subject,
    @Nullable String triggeringEvent,
    boolean alarm,
    @Nullable Location location,
    List<String> faults) {

  private static final Pattern LOCATION =
      Pattern.compile(
          "(?i)application/vnd\\.3gpp\\.mc(ptt|video|data)-location-info\\+xml|(application|text)/xml");
  private static final Pattern SERVICE = Pattern.compile("urn:3gpp:ns:(mcptt|mcvideo|mcdata)");
  private static final Pattern ALARM =
      Pattern.compile(
          "(?i)ReportType\\s{0,9}=\\s{0,9}[\"']?\\s{0,9}Emergency|<[\\w:]{0,30}(alert|emergency)-ind[^<>]{0,99}>\\s{0,99}(<[^<>/]{0,99}>\\s{0,99})?(true|1)\\s{0,99}<");
  private static final Pattern EMERGENCY_TRIGGER =
      Pattern.compile(
          "<[\\w:]{0,30}TriggerId[^<>]{0,99}>(\\s{0,99}(?i:EMERGENCY)|[^<>]{0,299}"
              + Pattern.quote(ConfigurationXml.IN_EMERGENCY)
              + ")\\s{0,99}(<|\\z)");
  private static final Pattern REPORT_TYPE =
      Pattern.compile("(?i)ReportType\\s{0,9}=\\s{0,9}[\"']?\\s{0,9}\\w");

  /** Whether the body plainly holds an alarm, even if it is no XML. */
  static boolean looksAlarming(SIPRequest request) {
    return looksAlarming(new RadioBody(request));
  }

  private static boolean looksAlarming(RadioBody body) {
    String text = body.text();
    return ALARM.matcher(text).find()
        || (!REPORT_TYPE.matcher(text).find() && EMERGENCY_TRIGGER.matcher(text).find());
  }

  /** An alarm is heard whatever is wrong with it. */
  static RadioMessage read(SIPRequest request, Instant now) {
    RadioBody body = new RadioBody(request);
    try {
      return parse(body, now);
    } catch (Refusal | SipRefusal fault) {
      if (!looksAlarming(body)) {
        throw fault;
      }
      return new RadioMessage(
          null,
          callerOfBroken(body),
          null,
          true,
          null,
          List.of(String.valueOf(fault.getMessage())));
    }
  }

  /** A server's alarm is nobody's without this, and its other parts may be sound. */
  private static @Nullable McId callerOfBroken(RadioBody body) {
    try {
      return body.xml(McInfo.TYPE).flatMap(info -> McInfo.id(info, "calling-user-id")).orElse(null);
    } catch (Refusal | SipRefusal alsoBroken) {
      return null;
    }
  }

  private static RadioMessage parse(RadioBody body, Instant now) {
    if (body.isTooLarge()) {
      throw new SipRefusal(413, "A body may have at most " + Limits.SIP_REPORT_BYTES + " bytes");
    }
    List<String> faults = new ArrayList<>();
    Optional<Element> info = body.xml(McInfo.TYPE);
    List<String> indications =
        info.stream()
            .flatMap(
                root ->
                    Stream.of("alert-ind", "emergency-ind")
                        .flatMap(name -> SipBodies.below(root, name).stream()))
            .map(
                one ->
                    one.getAttribute("type").equals("Encrypted") && looksAlarming(body)
                        ? ""
                        : McInfo.clearText(one))
            .toList();
    boolean alerted = indications.stream().anyMatch(text -> text.matches("(?i)true|1"));
    Optional<McId> calling = info.flatMap(root -> caller(root, faults));
    Element document = body.xml(LOCATION).orElse(null);
    if (document == null) {
      if (indications.isEmpty()) {
        throw new SipRefusal(
            415,
            "The body must hold a location report or an emergency alert",
            "Accept: application/vnd.3gpp.mcptt-location-info+xml, application/vnd.3gpp.mcvideo-location-info+xml, application/vnd.3gpp.mcdata-location-info+xml, multipart/mixed");
      }
      return new RadioMessage(
          serviceOf(info.orElseThrow()), calling.orElse(null), null, alerted, null, faults);
    }
    LocationInfoReader report =
        new LocationInfoReader(
            document,
            alerted
                || SipBodies.below(document, "Report").stream()
                    .anyMatch(one -> one.getAttribute("ReportType").equalsIgnoreCase("Emergency")),
            faults);
    return new RadioMessage(
        serviceOf(document),
        report.subject().or(() -> calling).orElse(null),
        report.triggeringEvent(),
        report.isAlarm(),
        report.location(now).orElse(null),
        faults);
  }

  private static Optional<McId> caller(Element info, List<String> faults) {
    try {
      return McInfo.id(info, "calling-user-id");
    } catch (Refusal | SipRefusal fault) {
      faults.add(String.valueOf(fault.getMessage()));
      return Optional.empty();
    }
  }

  private static @Nullable McService serviceOf(Element document) {
    Matcher service = SERVICE.matcher(String.valueOf(document.getNamespaceURI()));
    return service.lookingAt()
        ? McService.valueOf(service.group(1).toUpperCase(Locale.ROOT))
        : null;
  }

  /** As much of a text as a report may hold. */
  static String shortened(String text) {
    return text.substring(
        0,
        text.offsetByCodePoints(
            0, Math.min(text.codePointCount(0, text.length()), Limits.TEXT_LENGTH)));
  }

  /** The same, about whoever has sent it. */
  RadioMessage aboutSender() {
    return new RadioMessage(service, null, triggeringEvent, alarm, location, faults);
  }

  boolean isEmpty() {
    return !alarm && location == null;
  }

  /** {@code device} is its label among its user's devices. */
  Report asReport(@Nullable String device) {
    return new Report(
        "",
        subject,
        new Circumstances(device, triggeringEvent, alarm),
        location == null ? Map.of() : Map.of(0, location));
  }
}
