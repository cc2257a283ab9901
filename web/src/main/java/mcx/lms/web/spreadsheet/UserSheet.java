package mcx.lms.web.spreadsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mcx.lms.administration.DirectoryLists;
import mcx.lms.administration.ImportedUser;
import mcx.lms.directory.Party;
import mcx.lms.directory.PartyEntry;
import mcx.lms.directory.Roster;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.TargetKind;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.InvalidParam;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.web.export.Sheet;
import mcx.lms.web.input.Value;

/** The users in a CSV file. Every fault is named by its row and column, all at once. */
public final class UserSheet {

  public static final List<String> COLUMNS =
      List.of(
          "mcpttId",
          "mcvideoId",
          "mcdataId",
          "name",
          "organisation",
          "sharesLocation",
          "kind",
          "groups",
          "sipIdentities");

  /** What an export has unless more is asked for, since programs may count its columns. */
  public static final int BASIC_COLUMNS = 6;

  private static final int LIST_LENGTH = 4_000;
  private static final Pattern PATH = Pattern.compile("users\\[(\\d+)]");

  /** Excel writes truth values in the language of its menus. */
  private static final Pattern YES =
      Pattern.compile("(?i)true|yes|y|1|wahr|ja|vrai|oui|verdadero|vero|waar|sant");

  private static final Pattern NO =
      Pattern.compile("(?i)false|no|n|0|falsch|nein|faux|non|falso|onwaar|falskt");

  private final List<ImportedUser> users = new ArrayList<>();
  private final List<Long> rowNumbers = new ArrayList<>();
  private final List<InvalidParam> faults = new ArrayList<>();
  private final Map<McId, Long> firstRows = new HashMap<>();
  private final Map<Integer, String> ignored = new LinkedHashMap<>();

  public UserSheet(String text) {
    Table table =
        Table.read(
            text,
            heading -> Headings.column(heading).filter(name -> name.endsWith("Id")).isPresent());
    Map<String, Integer> columns = columns(table.header());
    refuseFaults();
    table.rows().forEach(row -> read(row, columns));
    refuseFaults();
  }

  /** The headings of the columns that are about other things, such as rank. */
  public List<String> ignoredColumns() {
    return List.copyOf(ignored.values());
  }

  /** A near miss is refused: a misspelt sharesLocation would show people who chose to hide. */
  private Map<String, Integer> columns(Table.Row header) {
    Map<String, Integer> columns = new HashMap<>();
    for (int i = 0; i < header.cells().size(); i++) {
      String heading = header.cells().get(i);
      Optional<String> name = Headings.column(heading);
      if (name.isPresent() && columns.putIfAbsent(name.get(), i) != null) {
        fault(header.number(), name.get(), "is given twice");
      } else if (name.isEmpty() && !heading.isEmpty()) {
        ignored.put(i, Value.shortened(heading));
        Headings.nearMiss(heading)
            .ifPresent(
                meant ->
                    fault(
                        header.number(),
                        Value.shortened(heading),
                        "is not a known column, but is much like "
                            + meant
                            + "; the columns are "
                            + String.join(", ", COLUMNS)));
      }
    }
    return columns;
  }

  private void read(Table.Row row, Map<String, Integer> columns) {
    int before = faults.size();
    IntStream.range(0, row.cells().size())
        .filter(
            i ->
                !columns.containsValue(i)
                    && !ignored.containsKey(i)
                    && !row.cells().get(i).isEmpty())
        .findFirst()
        .ifPresent(
            i ->
                fault(
                    row.number(),
                    String.valueOf(i + 1),
                    "has no heading; is there a separator in a cell without quotes?"));
    Map<McService, McId> ids = new EnumMap<>(McService.class);
    for (McService service : McService.values()) {
      cell(row, columns, PartyEntry.idField(service), value -> once(value.id(), row))
          .ifPresent(id -> ids.put(service, id));
    }
    String name = cell(row, columns, "name", Value::text).orElse(null);
    String organisation = cell(row, columns, "organisation", Value::text).orElse(null);
    Boolean shares = cell(row, columns, "sharesLocation", UserSheet::truth).orElse(null);
    String kind = cell(row, columns, "kind", Value::text).orElse(null);
    String groups = cell(row, columns, "groups", value -> value.text(LIST_LENGTH)).orElse("");
    List<McId> identities = cell(row, columns, "sipIdentities", UserSheet::ids).orElse(List.of());
    if (faults.size() > before) {
      return;
    }
    if (ids.isEmpty()) {
      fault(
          row.number(),
          COLUMNS.stream().filter(columns::containsKey).findFirst().orElseThrow(),
          "a user needs mcpttId, mcvideoId or mcdataId");
      return;
    }
    users.add(
        new ImportedUser(
            new PartyEntry(null, ids, name, organisation, shares, kind, null, false),
            groups,
            identities));
    rowNumbers.add(row.number());
  }

  private <T> Optional<T> cell(
      Table.Row row, Map<String, Integer> columns, String column, Function<Value, T> read) {
    int index = columns.getOrDefault(column, Integer.MAX_VALUE);
    try {
      return Optional.of(index < row.cells().size() ? Sheet.unguarded(row.cells().get(index)) : "")
          .filter(text -> !text.isEmpty())
          .map(text -> read.apply(Value.of("", text)));
    } catch (Refusal refusal) {
      fault(row.number(), column, refusal.detail());
      return Optional.empty();
    }
  }

  private McId once(McId id, Table.Row row) {
    long first = firstRows.computeIfAbsent(id, any -> row.number());
    if (first != row.number()) {
      throw Refusal.invalid("", id + " is also in row " + first);
    }
    return id;
  }

  private static List<McId> ids(Value value) {
    return Pattern.compile("(?i)[\\s,;|]+(?=(sips?|tel):)|[\\s,|]+")
        .splitAsStream(value.text(LIST_LENGTH))
        .filter(id -> !id.isEmpty())
        .map(McId::parse)
        .toList();
  }

  private static boolean truth(Value value) {
    if (!YES.matcher(value.text()).matches() && !NO.matcher(value.text()).matches()) {
      throw value.invalid("must be true or false");
    }
    return YES.matcher(value.text()).matches();
  }

  private void fault(long row, String column, String reason) {
    faults.add(new InvalidParam("row " + row + ", column " + column, reason));
  }

  private void refuseFaults() {
    if (!faults.isEmpty()) {
      throw Refusal.ofAll(Cause.INVALID_PARAMETER, faults);
    }
  }

  public List<String> organisations() {
    return users.stream()
        .map(user -> user.entry().organisation())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Passes the users on, and names by row whatever is refused about one. */
  public <T> T into(Function<List<ImportedUser>, T> store) {
    try {
      return store.apply(users);
    } catch (Refusal refusal) {
      if (refusal.invalidParams().isEmpty()) {
        throw refusal;
      }
      throw Refusal.ofAll(
          refusal.reason(),
          refusal.invalidParams().stream()
              .map(
                  fault ->
                      new InvalidParam(
                          byRow(fault.param()).replace(".", ", column "), byRow(fault.reason())))
              .toList());
    }
  }

  private String byRow(String text) {
    return PATH.matcher(text)
        .replaceAll(path -> "row " + rowNumbers.get(Integer.parseInt(path.group(1))));
  }

  /** In the order of {@link #COLUMNS}. */
  public static List<?> cells(DirectoryLists.User listed) {
    Party user = listed.party();
    return Arrays.asList(
        user.mcpttId(),
        user.mcvideoId(),
        user.mcdataId(),
        user.name(),
        user.organisation(),
        user.sharesLocation(),
        user.kind(),
        McId.pack(listed.rosters(TargetKind.GROUP).stream().map(Roster::id).toList()),
        McId.pack(listed.sipIdentities()));
  }
}
