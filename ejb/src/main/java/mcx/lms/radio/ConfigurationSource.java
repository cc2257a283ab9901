package mcx.lms.radio;

import java.util.Collection;
import java.util.Map;

/** Says what radios are to report. The triggers provide it. */
public interface ConfigurationSource {

  /** Each user's reporting configuration, as JSON: {@code {}} when nothing asks them to report. */
  Map<Long, String> configurations(Collection<Long> users);
}
