package mcx.lms.simulator.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackFileTest {
  private static final String GPX =
      """
      <?xml version="1.0"?>
      <gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="1" lon="1"/><trk><trkseg>
      <trkpt lon="-0.1278" lat="51.5"><ele>35</ele><time>2026-03-01T11:00:00+01:00</time></trkpt>
      <trkpt lat="51,6" lon="-0.13"/></trkseg></trk></gpx>
      """;
  private static final String NMEA =
      """
      $GPRMC,235959,A,5130.000,N,00007.500,W,10.0,270.0,010326,,
      $GNGGA,235959,5130.000,N,00007.500,W,1,05,2.0,35.0,M,,M,,
      $GPRMC,000000,V,,,,,,,020326,,
      $GPRMC,000000,A,5130.000,N,00007.500,W,10.0,270.0,020326,,*00
      $GPGGA,000001,3330.000,S,15115.000,E,1,05,,,M,,M,,
      """;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void gpxIsReadInAnyEncoding(Charset charset) {
    assertThat(TrackFile.read(("\ufeff" + GPX).getBytes(charset)))
        .containsExactly(
            new Fix(Instant.parse("2026-03-01T10:00:00Z"), 51.5, -0.1278, 35.0, null, null, null),
            new Fix(null, 51.6, -0.13, null, null, null, null));
  }

  @Test
  void nmeaKeepsSignsAndUnitsSkipsDamageAndCrossesMidnight() {
    assertThat(TrackFile.read(NMEA.getBytes(UTF_8)))
        .containsExactly(
            new Fix(Instant.ofEpochSecond(86_399), 51.5, -0.125, 35.0, 10 * 0.514444, 270.0, 10.0),
            new Fix(Instant.ofEpochSecond(86_401), -33.5, 151.25, null, null, null, null));
  }

  @Property(seed = "10")
  void aDamagedFileIsReadOrRefusedWithAReason(
      @ForAll boolean gpx, @ForAll @IntRange(max = 240) int place, @ForAll byte value) {
    byte[] bytes = (gpx ? GPX : NMEA).getBytes(UTF_8);
    bytes[place] = value;
    try {
      assertThat(TrackFile.read(bytes)).hasSizeLessThanOrEqualTo(4);
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageMatching("(?s)The (GPX|point) .*");
    }
  }
}
