package mcx.lms.web.model;

import jakarta.json.bind.annotation.JsonbNillable;
import java.util.List;
import java.util.function.Function;
import mcx.lms.platform.paging.Page;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is the cursor of the part after it, or null at the end. */
public record PageAnswer<T>(
    List<T> items, @JsonbNillable @Nullable String next, @Nullable Long total) {

  public PageAnswer(List<T> items, @Nullable String next) {
    this(items, next, null);
  }

  public static <S, T> PageAnswer<T> of(Page<S> page, Function<S, T> toAnswer) {
    return new PageAnswer<>(page.map(toAnswer).items(), page.next(), page.total());
  }
}
