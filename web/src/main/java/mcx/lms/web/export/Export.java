package mcx.lms.web.export;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import mcx.lms.notification.Entry;
import org.jspecify.annotations.Nullable;

/** One file that is being written. Each entry holds one location. */
public interface Export {

  void write(List<Entry> entries) throws IOException;

  void finish() throws IOException;

  /** A number in plain decimals, or nothing. */
  static String plain(@Nullable Double number) {
    return number == null ? "" : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
