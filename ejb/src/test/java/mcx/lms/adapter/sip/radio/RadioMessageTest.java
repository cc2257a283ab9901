package mcx.lms.adapter.sip.radio;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gov.nist.javax.sip.message.SIPRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.text.ParseException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import mcx.lms.adapter.sip.message.SipDialog;
import mcx.lms.adapter.sip.message.SipRefusal;
import mcx.lms.geography.Position;
import mcx.lms.identity.McService;
import mcx.lms.location.Fixtures;
import mcx.lms.location.Location;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadioMessageTest {

  private static final Instant NOW = Fixtures.START;
  private static final String TYPE = "application/vnd.3gpp.mcptt-location-info+xml";
  private static final String POINT = point(93_207, 4_800_000);

  private static String point(Object longitude, Object latitude) {
    return "<CurrentCoordinate><longitude type='Normal'><threebytes>"
        + longitude
        + "</threebytes></longitude><latitude><threebytes>"
        + latitude
        + "</threebytes></latitude></CurrentCoordinate>";
  }

  private static String report(String type, String current) {
    return "<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'><Report ReportType='"
        + type
        + "'><CurrentLocation>"
        + current
        + "</CurrentLocation></Report></location-info>";
  }

  private static RadioMessage read(String type, String body) {
    return RadioMessage.read(SipDialog.withBody(new SIPRequest(), type, body), NOW);
  }

  @Property(seed = "19", tries = 1_000)
  void aPositionInAnyHemisphereComesBackWithinOneStep(
      @ForAll @DoubleRange(min = -90, max = 90) @Scale(7) double latitude,
      @ForAll @DoubleRange(min = -180, max = 180) @Scale(7) double longitude) {
    int north = Codings.latitudeCode(latitude);
    int east = Codings.longitudeCode(longitude);
    assertThat(List.of(north, east)).allMatch(code -> code >= 0 && code < 1 << 24);
    Position back = new Position(Codings.latitude("" + north), Codings.longitude("" + east));
    assertThat(back.metresTo(new Position(latitude, longitude))).isLessThan(2.7);
  }

  @ParameterizedTest
  @CsvSource({
    "45, 90, 4194304, 4194304",
    "-45, 90, 12582912, 4194304",
    "45, -90, 4194304, 12582912",
    "-22.5, -45, 10485760, 14680064"
  })
  void latitudeHasASignBitAndLongitudeIsTwosComplement(
      double latitude, double longitude, int north, int east) {
    assertThat(List.of(Codings.latitudeCode(latitude), Codings.longitudeCode(longitude)))
        .containsExactly(north, east);
    assertThat(read(TYPE, report("NonEmergency", point(east, north))).location().position())
        .isEqualTo(new Position(latitude, longitude));
  }

  @Test
  void everyElementIsReadFromItsParentOrItsAnyExtInEitherForm() {
    RadioMessage message =
        read(
            "application/vnd.3gpp.mcdata-location-info+xml",
            """
        <l:location-info xmlns:l="urn:3gpp:ns:mcdataLocationInfo:1.0"><l:Report ReportId="7" ReportType="NonEmergency">
        <l:Unknown/><l:CurrentLocation>
        <l:CurrentServingEcgi><l:Ecgi>2340150000000000000000000100100011</l:Ecgi></l:CurrentServingEcgi>
        <l:MbmsSaId><l:SaId>17</l:SaId></l:MbmsSaId>
        <l:CurrentCoordinate><l:longitude> 4194304 </l:longitude><l:latitude>4194304</l:latitude>
        <l:anyExt><l:altitude><l:twobytes>-12</l:twobytes></l:altitude></l:anyExt><l:horizontalaccuracy>20</l:horizontalaccuracy></l:CurrentCoordinate>
        <l:anyExt><l:locTimestamp>2026-03-01T10:59:00+01:00</l:locTimestamp>
        <l:CurrentServingNcgi><l:anyExt><l:Ncgi>310012000000000000000000000000000011111111</l:Ncgi></l:anyExt></l:CurrentServingNcgi>
        <l:CL_BearingAndSpeed><l:BearingAndSpeed>010E0048000000</l:BearingAndSpeed></l:CL_BearingAndSpeed></l:anyExt>
        </l:CurrentLocation></l:Report></l:location-info>""");
    assertThat(message)
        .isEqualTo(
            new RadioMessage(
                McService.MCDATA,
                null,
                "ON_DEMAND",
                false,
                new Location(
                    NOW.minusSeconds(60),
                    new Position(45, 90),
                    57.3,
                    -12.0,
                    20.0,
                    270.0,
                    "234-15-0000123",
                    "310-012-0000000ff",
                    List.of(17)),
                List.of()));
  }

  @Test
  void aBadCellCostsOnlyItselfAndNoFixIsNoLocation() {
    RadioMessage message =
        read(TYPE, report("NonEmergency", "<CurrentServingEcgi>-1</CurrentServingEcgi>" + POINT));
    assertThat(message.location().position()).isNotNull();
    assertThat(message.faults()).singleElement().asString().startsWith("Ecgi");
    assertThat(Stream.of("", point(0, 0)))
        .allMatch(current -> read(TYPE, report("NonEmergency", current)).isEmpty());
  }

  @Test
  void whatRefusesAnOrdinaryReportCostsAnAlarmOnlyItsPosition() {
    Map.of(
            point("east", 1),
            400,
            point(1 << 24, 1),
            400,
            "<CurrentCoordinate><latitude>1</latitude></CurrentCoordinate>",
            400,
            POINT.replace("Normal", "Encrypted"),
            403,
            "<a>".repeat(40) + "</a>".repeat(40),
            400,
            "<unclosed>",
            400,
            " ".repeat(70_000),
            413)
        .forEach(
            (current, status) -> {
              assertThatThrownBy(() -> read(TYPE, report("NonEmergency", current)))
                  .isInstanceOfSatisfying(
                      RuntimeException.class,
                      fault ->
                          assertThat(SipRefusal.of(fault).orElseThrow().status())
                              .isEqualTo(status));
              RadioMessage alarm = read(TYPE, report("Emergency", current));
              assertThat(alarm.alarm()).isTrue();
              assertThat(alarm.faults()).isNotEmpty();
            });
  }

  @ParameterizedTest
  @CsvSource({"true, true", "false, false"})
  void anAlertIsAnAlarmWithOrWithoutALocationPart(String indication, boolean alarm) {
    String info =
        "--b\r\nContent-Type: application/vnd.3gpp.mcptt-info+xml\r\n\r\n<mcpttinfo><mcptt-Params><alert-ind type='Normal'><mcpttBoolean>"
            + indication
            + "</mcpttBoolean></alert-ind></mcptt-Params></mcpttinfo>\r\n";
    String location =
        "--b\r\nContent-Type: " + TYPE + "\r\n\r\n" + report("NonEmergency", POINT) + "\r\n";
    assertThat(read("multipart/mixed;boundary=b", info + "--b--").alarm()).isEqualTo(alarm);
    RadioMessage both = read("multipart/mixed;boundary=\"b\"", info + location + "--b--");
    assertThat(both.alarm()).isEqualTo(alarm);
    assertThat(both.location()).isNotNull();
  }

  private static RadioMessage read(byte[] body) throws ParseException {
    SIPRequest request = SipDialog.withBody(new SIPRequest(), TYPE, "");
    request.setContent(body, request.getContentTypeHeader());
    return RadioMessage.read(request, NOW);
  }

  private static byte[] packed(String text, boolean gzip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = gzip ? new GZIPOutputStream(bytes) : new DeflaterOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void neitherCompressionNorAFinalZeroChangesWhatIsRead() throws Exception {
    String text = report("Emergency", POINT);
    for (byte[] body :
        List.of(
            packed(text, true),
            packed(text, false),
            (text + "\r\n\0").getBytes(UTF_8),
            ("\ufeff" + text).getBytes(UTF_16LE),
            text.getBytes(UTF_16))) {
      assertThat(read(body)).isEqualTo(read(TYPE, text));
    }
  }

  @Test
  void aCompressedBodyThatIsCutOffOrTooLargeStillShowsItsAlarm() throws Exception {
    byte[] whole = packed(report("Emergency", POINT), true);
    String huge = " ".repeat(5_000_000);
    assertThat(read(Arrays.copyOf(whole, whole.length - 20)).alarm()).isTrue();
    assertThat(read(packed(report("Emergency", huge), true)).alarm()).isTrue();
    assertThatThrownBy(() -> read(packed(report("NonEmergency", huge), true)))
        .hasMessageContaining("at most");
  }

  @ParameterizedTest
  @CsvSource({
    "'', EMERGENCY, true",
    "'', PERIODIC.emergency, true",
    "'', PERIODIC, false",
    "NonEmergency, EMERGENCY, false"
  })
  void withoutAReportTypeTheTriggerSaysWhetherItIsAnAlarm(
      String type, String trigger, boolean alarm) {
    String body =
        report(type, POINT)
            .replace(" ReportType=''", "")
            .replace(
                "<CurrentLocation>", "<TriggerId>" + trigger + "</TriggerId><CurrentLocation>");
    assertThat(read(TYPE, body).alarm()).isEqualTo(alarm);
    String cutOff = body.substring(0, body.indexOf("</TriggerId>"));
    assertThat(Stream.of(body, cutOff))
        .allMatch(
            text ->
                RadioMessage.looksAlarming(SipDialog.withBody(new SIPRequest(), TYPE, text))
                    == alarm);
    if (alarm) {
      assertThat(read(TYPE, cutOff).alarm()).isTrue();
    }
  }

  @Test
  void anAlertKeepsItsCallingUserWhenItsLocationPartIsBroken() {
    RadioMessage message =
        read(
            "multipart/mixed;boundary=b",
            "--b\r\nContent-Type: application/vnd.3gpp.mcptt-info+xml\r\n\r\n<mcpttinfo><mcptt-Params><alert-ind>true</alert-ind>"
                + "<mcptt-calling-user-id>sip:car@x</mcptt-calling-user-id></mcptt-Params></mcpttinfo>\r\n--b\r\nContent-Type: "
                + TYPE
                + "\r\n\r\n<location-\r\n--b--");
    assertThat(message.alarm()).isTrue();
    assertThat(message.subject()).hasToString("sip:car@x");
  }

  @Property(seed = "20", tries = 1_000)
  void noDamageBeyondItsMarkHidesAnAlarm(
      @ForAll @IntRange(max = 10_000) int place, @ForAll char damage) {
    StringBuilder body = new StringBuilder(report("Emergency", POINT));
    int after = body.indexOf("Emergency'") + "Emergency'".length();
    body.setCharAt(after + place % (body.length() - after), damage);
    assertThat(read(TYPE, body.toString()).alarm()).isTrue();
  }
}
