package mcx.lms.web.spreadsheet;

import java.util.Locale;
import java.util.Optional;

/**
 * Tells the known columns of a staff list from misspelt ones, and from those about other things.
 */
final class Headings {
  private static final int SHORT_NAME = 4;
  private static final int SHORTEST_START = 3;

  private Headings() {}

  /** The column that a heading names, in any case and spacing. */
  static Optional<String> column(String heading) {
    return UserSheet.COLUMNS.stream().filter(bare(heading)::equalsIgnoreCase).findAny();
  }

  /** The column that an unknown heading was probably meant to name. */
  static Optional<String> nearMiss(String heading) {
    String bare = bare(heading);
    return UserSheet.COLUMNS.stream()
        .filter(column -> resembles(bare, column.toLowerCase(Locale.ROOT)))
        .findFirst()
        .or(
            () ->
                Optional.of("sharesLocation")
                    .filter(
                        any ->
                            bare.matches(
                                "(.*shar.*loc|.*loc.*shar|(hide|hidden).*loc).*|shar(ed|ing)")));
  }

  private static boolean resembles(String heading, String column) {
    if (column.length() <= SHORT_NAME) {
      return edits(heading, column) <= 1;
    }
    return edits(heading, column) <= 2
        || (heading.length() >= SHORTEST_START && column.startsWith(heading));
  }

  private static String bare(String heading) {
    return heading
        .replaceAll("[\\s_.\\-]", "")
        .toLowerCase(Locale.ROOT)
        .replace("organization", "organisation")
        .replaceFirst("^group$", "groups");
  }

  /** The fewest letters to add, drop, change or swap with a neighbour, up to three. */
  private static int edits(String a, String b) {
    return edits(a, b, 3);
  }

  private static int edits(String a, String b, int most) {
    int same = 0;
    while (same < Math.min(a.length(), b.length()) && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    if (most == 0 || same == a.length() || same == b.length()) {
      return Math.min(most, Math.max(a.length(), b.length()) - same);
    }
    String x = a.substring(same);
    String y = b.substring(same);
    boolean swapped =
        x.length() > 1
            && y.length() > 1
            && x.charAt(0) == y.charAt(1)
            && x.charAt(1) == y.charAt(0);
    int skip = swapped ? 2 : 1;
    return 1
        + Math.min(
            edits(x.substring(skip), y.substring(skip), most - 1),
            Math.min(edits(x.substring(1), y, most - 1), edits(x, y.substring(1), most - 1)));
  }
}
