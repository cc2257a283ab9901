package mcx.lms.platform.paging;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import org.jspecify.annotations.Nullable;

/** A JPA query for a list that can be searched, and is counted. */
public final class Listing {
  private final EntityManager store;
  private final StringBuilder from;
  private final Map<String, Object> values = new HashMap<>();

  /** {@code from} runs from that word to the end of a first condition. */
  public Listing(EntityManager store, String from) {
    this.store = store;
    this.from = new StringBuilder(from);
  }

  /** An expression for the text of all these fields, any of which may be null. */
  public static String joined(String... fields) {
    return Stream.of(fields)
        .map(field -> "coalesce(" + field + ", '')")
        .collect(Collectors.joining(", ' ', ", "concat(", ")"));
  }

  /** Adds a condition with one {@code ?}, unless its value is null. */
  public Listing and(String condition, @Nullable Object value) {
    if (value != null) {
      String name = "value" + values.size();
      values.put(name, value);
      from.append(" and ").append(condition.replace("?", ":" + name));
    }
    return this;
  }

  /** Keeps the rows whose text has every word that is sought, in any case and order. */
  public Listing matching(String text, @Nullable String sought) {
    words(sought).forEach(word -> and("locate(lower(?), lower(" + text + ")) > 0", word));
    return this;
  }

  public static List<String> words(@Nullable String sought) {
    List<String> words =
        Pattern.compile("(?U)\\s+")
            .splitAsStream(requireNonNullElse(sought, ""))
            .filter(word -> !word.isEmpty())
            .distinct()
            .toList();
    if (words.size() > Limits.SEARCHED_WORDS) {
      throw Refusal.of(
          Cause.LIMIT_EXCEEDED, "search", "may have at most " + Limits.SEARCHED_WORDS + " words");
    }
    return words;
  }

  /** The rows whose {@code key} comes after a value, in its order. */
  public <T> Page<T> page(
      String select,
      Class<T> type,
      String key,
      Object after,
      PageRequest page,
      Function<T, Object> keyOf) {
    TypedQuery<Long> count = store.createQuery("select count(*) " + from, Long.class);
    TypedQuery<T> rows =
        store.createQuery(select + " " + from + " and " + key + " > :after order by " + key, type);
    values.forEach(count::setParameter);
    values.forEach(rows::setParameter);
    Page<T> found = page.fetch(rows.setParameter("after", after), keyOf);
    return new Page<>(found.items(), found.next(), count.getSingleResult());
  }
}
