package mcx.lms.simulator.radio;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the RMC and GGA sentences of NMEA 0183, from any talker. Those with one time make one fix.
 * A sentence that is damaged, or has no fix, is passed over, as a receiver's log has many.
 */
final class Nmea {
  private static final Pattern SENTENCE =
      Pattern.compile("\\$(\\w\\w(?:RMC|GGA),[^*$\\r\\n]*)(?:\\*(\\p{XDigit}{2}))?");
  private static final double METRES_PER_SECOND_PER_KNOT = 0.514444;

  /** The usual rule of thumb from dilution of precision to metres. */
  private static final double METRES_PER_DILUTION = 5;

  private final List<Fix> fixes = new ArrayList<>();
  private Instant day = Instant.EPOCH;
  private Instant previous = Instant.MIN;

  private Nmea() {}

  /** Only the intervals between times mean anything: dates are not read. */
  static List<Fix> read(String text) {
    Nmea log = new Nmea();
    SENTENCE
        .matcher(text)
        .results()
        .filter(
            sentence ->
                sentence.group(2) == null
                    || checksum(sentence.group(1)) == Integer.parseInt(sentence.group(2), 16))
        .forEach(sentence -> log.parse(sentence.group(1).split(",", -1)).ifPresent(log::add));
    return log.fixes;
  }

  private static int checksum(String sentence) {
    return sentence.chars().reduce(0, (a, b) -> a ^ b);
  }

  private Optional<Fix> parse(String[] field) {
    try {
      if (field.length > 9 && field[0].endsWith("RMC") && field[2].equals("A")) {
        return Optional.of(
            new Fix(
                time(field[1]),
                degrees(field[3], field[4]),
                degrees(field[5], field[6]),
                null,
                number(field[7], METRES_PER_SECOND_PER_KNOT),
                number(field[8], 1),
                null));
      }
      if (field.length > 9 && field[0].endsWith("GGA") && field[6].matches("[1-9]")) {
        return Optional.of(
            new Fix(
                time(field[1]),
                degrees(field[2], field[3]),
                degrees(field[4], field[5]),
                number(field[9], 1),
                null,
                null,
                number(field[8], METRES_PER_DILUTION)));
      }
      return Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private void add(Fix fix) {
    if (previous.equals(fix.time())) {
      Fix first = fixes.remove(fixes.size() - 1);
      fixes.add(
          new Fix(
              previous,
              first.latitude(),
              first.longitude(),
              either(first.altitude(), fix.altitude()),
              either(first.speed(), fix.speed()),
              either(first.bearing(), fix.bearing()),
              either(first.accuracy(), fix.accuracy())));
    } else {
      fixes.add(fix);
      previous = requireNonNull(fix.time());
    }
  }

  private Instant time(String hhmmss) {
    long millis = Math.round(Double.parseDouble(hhmmss) * 1_000);
    Duration ofDay =
        Duration.ofHours(millis / 10_000_000 % 24)
            .plusMinutes(millis / 100_000 % 100)
            .plusMillis(millis % 100_000);
    if (day.plus(ofDay).plus(Duration.ofHours(12)).isBefore(previous)) {
      day = day.plus(Duration.ofDays(1));
    }
    return day.plus(ofDay);
  }

  private static double degrees(String degreesAndMinutes, String hemisphere) {
    double number = Double.parseDouble(degreesAndMinutes);
    return (Math.floor(number / 100) + number % 100 / 60) * (hemisphere.matches("[SW]") ? -1 : 1);
  }

  private static @Nullable Double number(String text, double factor) {
    return text.isEmpty() ? null : Double.parseDouble(text) * factor;
  }

  private static @Nullable Double either(@Nullable Double first, @Nullable Double second) {
    return first == null ? second : first;
  }
}
