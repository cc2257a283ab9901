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

  /** The accents of Latin, Greek and Cyrillic, and the vowel signs of Hebrew and Arabic. */
  private static final String ACCENT = "[\u0300-\u036f\u05b0-\u05bc\u064b-\u0655]";

  private static final Pattern ACCENTS = Pattern.compile(ACCENT);
  private static final Pattern APOSTROPHES = Pattern.compile("[\u2018\u2019\u02bc\u00b4]");

  /** Letters that Unicode does not take apart, and what is typed in their place. */
  private static final Map<String, String> STAND_INS =
      Map.of(
          "\u0142", "l", "\u00f8", "o", "\u0111", "d", "\u0127", "h", "\u0131", "i", "\u03c2",
          "\u03c3", "\u00df", "ss", "\u00e6", "ae", "\u0153", "oe");

  /**
   * What one character of a text can match: a pair of letters that stands in for one, or any one.
   */
  private static final Pattern PARTS = Pattern.compile("(?s)ss|ae|oe|.");

  /**
   * The other characters that have each plain form. Finding them takes a pass over every character,
   * which this class puts off until a word is sought.
   */
  private static final class Forms {
    static final Map<String, String> BY_PLAIN =
        IntStream.range(0, Character.MAX_VALUE)
            .mapToObj(Character::toString)
            .filter(character -> !plain(character).equals(character))
            .collect(Collectors.groupingBy(SearchWord::plain, Collectors.joining()));

    private Forms() {}
  }

  /** Refuses too many words. */
  public static List<SearchWord> allOf(@Nullable String sought) {
    List<SearchWord> words = split(sought);
    if (words.size() > Limits.SEARCHED_WORDS) {
      throw Refusal.of(
          Cause.LIMIT_EXCEEDED, "search", "may have at most " + Limits.SEARCHED_WORDS + " words");
    }
    return words;
  }

  /** Takes too many words as one phrase. */
  public static List<SearchWord> wordsOrPhrase(@Nullable String sought) {
    List<SearchWord> words = split(sought);
    return sought == null || words.size() <= Limits.SEARCHED_WORDS
        ? words
        : List.of(new SearchWord(sought.strip()));
  }

  private static List<SearchWord> split(@Nullable String sought) {
    return Pattern.compile("(?U)[\\s,]+")
        .splitAsStream(requireNonNullElse(sought, ""))
        .filter(word -> !word.isEmpty())
        .distinct()
        .map(SearchWord::new)
        .toList();
  }

  /** The word in lower case and without accents. */
  public String plain() {
    return plain(typed);
  }

  private static String plain(String text) {
    String apart =
        Normalizer.normalize(APOSTROPHES.matcher(text).replaceAll("'"), Normalizer.Form.NFKD);
    String bare = ACCENTS.matcher(apart).replaceAll("").toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> letter : STAND_INS.entrySet()) {
      bare = bare.replace(letter.getKey(), letter.getValue());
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
    return PARTS
        .matcher(word)
        .results()
        .map(part -> anyFormOf(part.group()))
        .collect(Collectors.joining(ACCENT + "*"));
  }

  private static String anyFormOf(String part) {
    int first = part.codePointAt(0);
    String others = Forms.BY_PLAIN.getOrDefault(part, "");
    if (part.length() > Character.charCount(first)) {
      return "(?:%s%s*%s|[%s])"
          .formatted(anyFormOf(part.substring(0, 1)), ACCENT, anyFormOf(part.substring(1)), others);
    }
    return "["
        + (first < 0x80 && !Character.isLetterOrDigit(first) ? "\\" : "")
        + part
        + others
        + "]";
  }
}
