package mcx.lms.platform.paging;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      from.append(" and ").append(condition.replace("?", bind(value)));
    }
    return this;
  }

  /** Keeps the rows whose text has every {@link SearchWord} that is sought, in any order. */
  public Listing matching(String text, @Nullable String sought) {
    for (SearchWord word : SearchWord.allOf(sought)) {
      // The query language has no regular expressions. Its sql() takes an argument for each "?".
      from.append(
          " and cast(sql('(%1$s)', %2$s, %2$s, %3$s, %2$s, %2$s, %4$s) as Boolean) = true"
              .formatted(
                  SearchWord.condition("?"), text, bind(word.plain()), bind(word.pattern())));
    }
    return this;
  }

  private String bind(Object value) {
    String name = "value" + values.size();
    values.put(name, value);
    return ":" + name;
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
