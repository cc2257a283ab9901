package mcx.lms.platform.paging;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list, and the cursor for the part after it, if there is one.
 *
 * @param total the length of the whole list, if it was counted
 */
public record Page<T>(List<T> items, @Nullable String next, @Nullable Long total) {
  public Page(List<T> items, @Nullable String next) {
    this(items, next, null);
  }

  public <R> Page<R> map(Function<T, R> mapper) {
    return new Page<>(items.stream().map(mapper).toList(), next, total);
  }
}
