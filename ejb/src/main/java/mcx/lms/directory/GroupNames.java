package mcx.lms.directory;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcx.lms.identity.McId;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;

/** Finds the groups that a person has typed, by id or by name. */
public final class GroupNames {
  /** A semicolon before {@code name=} is part of a SIP URI. */
  private static final Pattern SEPARATOR =
      Pattern.compile("[,|]|;(?![\\w.-]+=)|\\s+(?=(?i:sips?):)");

  private final Map<McId, Roster> byId = new HashMap<>();
  private final Map<String, List<Roster>> byName = new HashMap<>();

  public GroupNames(List<Roster> groups) {
    for (Roster group : groups) {
      byId.put(group.id(), group);
      byName
          .computeIfAbsent(plain(requireNonNullElse(group.name(), "")), any -> new ArrayList<>())
          .add(group);
    }
    byName.remove("");
  }

  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
  }

  /** Reads one name, or a list of ids and names that hold no separator. */
  public List<Roster> read(String text) {
    return (byName.containsKey(plain(text)) ? Stream.of(text) : SEPARATOR.splitAsStream(text))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .flatMap(this::find)
        .distinct()
        .toList();
  }

  private Stream<Roster> find(String part) {
    List<Roster> named = byName.getOrDefault(plain(part), List.of());
    if (named.size() > 1) {
      throw Refusal.invalid(
          "", named.size() + " groups are named " + part + "; give the id of one");
    }
    if (!named.isEmpty()) {
      return named.stream();
    }
    // An export separates ids with spaces.
    return Pattern.compile("\\s+")
        .splitAsStream(part)
        .map(
            id ->
                Optional.of(id)
                    .filter(any -> id.contains(":"))
                    .map(McId::parse)
                    .map(byId::get)
                    .orElseThrow(
                        () ->
                            Refusal.of(
                                Cause.UNKNOWN_TARGET,
                                "",
                                "no group has the name or id " + part + "; add the group first")));
  }
}
