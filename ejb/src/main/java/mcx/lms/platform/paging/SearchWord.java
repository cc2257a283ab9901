package mcx.lms.platform.paging;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One word of a search, which matches in any case and with or without accents. H2 and PostgreSQL
 * share no function that removes accents, so a pattern lists the forms of each letter.
 */
public record SearchWord(String typed) {

  private static final String ACCENT = "[\u0300-\u036f]";
  private static final Pattern ACCENTS = Pattern.compile(ACCENT);

  /** Letters that Unicode does not take apart, and those that are typed in their place. */
  private static final String SPECIAL = "\u0142\u00f8\u0111\u0127\u0131\u03c2";

  private static final String STAND_INS = "lodhi\u03c3";

  /** The other forms of each plain letter that has any. */
  private static final Map<String, String> FORMS =
      IntStream.range(0, Character.MAX_VALUE)
          .filter(Character::isLetter)
          .mapToObj(Character::toString)
          .filter(letter -> !plain(letter).equals(letter))
          .collect(Collectors.groupingBy(SearchWord::plain, Collectors.joining()));

  public static List<SearchWord> allOf(@Nullable String sought) {
    List<SearchWord> words =
        Pattern.compile("(?U)\\s+")
            .splitAsStream(requireNonNullElse(sought, ""))
            .filter(word -> !word.isEmpty())
            .distinct()
            .map(SearchWord::new)
            .toList();
    if (words.size() > Limits.SEARCHED_WORDS) {
      throw Refusal.of(
          Cause.LIMIT_EXCEEDED, "search", "may have at most " + Limits.SEARCHED_WORDS + " words");
    }
    return words;
  }

  /** The word in lower case and without accents. */
  public String plain() {
    return plain(typed);
  }

  private static String plain(String text) {
    String bare =
        ACCENTS
            .matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    for (int i = 0; i < SPECIAL.length(); i++) {
      bare = bare.replace(SPECIAL.charAt(i), STAND_INS.charAt(i));
    }
    return Normalizer.normalize(bare, Normalizer.Form.NFC);
  }

  /**
   * SQL for whether a text has a word, whose {@link #plain} and {@link #pattern} are its two
   * parameters. The pattern is slower, so it is tried only on text that is not ASCII.
   */
  public static String condition(String text) {
    return "case when octet_length(%1$s) = char_length(%1$s) then position(? in lower(%1$s)) > 0 else %1$s ~ ? end"
        .formatted(text);
  }

  /**
   * A regular expression that both databases read alike. It also has the word as it was typed,
   * since some scripts spell one letter in several ways.
   */
  public String pattern() {
    return Stream.of(plain(), typed)
        .distinct()
        .map(SearchWord::patternOf)
        .collect(Collectors.joining("|"));
  }

  private static String patternOf(String word) {
    return word.codePoints()
        .mapToObj(SearchWord::anyFormOf)
        .collect(Collectors.joining(ACCENT + "*"));
  }

  private static String anyFormOf(int character) {
    String text = Character.toString(character);
    if (FORMS.containsKey(text)) {
      return "[" + text + FORMS.get(text) + "]";
    }
    return character < 0x80 && !Character.isLetterOrDigit(character) ? "\\" + text : text;
  }
}
