package mcx.lms.directory;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import mcx.lms.identity.McId;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import org.jspecify.annotations.Nullable;

/** One run of adding and updating. It keeps each id to one user, server, group or alias. */
final class DirectoryUpdate {
  private final EntityManager store;
  private final Map<McId, PartyRow> parties = new HashMap<>();
  private final Map<McId, Roster> rosters = new HashMap<>();
  private final Map<McId, String> firstNamedAt = new HashMap<>();
  private final List<Party> added = new ArrayList<>();
  private final Set<Long> changed = new HashSet<>();
  private final Set<Long> relabelled = new HashSet<>();
  private final Set<McId> released = new HashSet<>();
  private final List<Renaming> renamings = new ArrayList<>();

  /** Starts from the stored parties and rosters that have any of the ids to be named. */
  DirectoryUpdate(EntityManager store, List<PartyRow> storedParties, List<Roster> storedRosters) {
    this.store = store;
    storedParties.forEach(row -> row.toParty().ids().forEach(id -> parties.put(id, row)));
    storedRosters.forEach(roster -> rosters.put(roster.id(), roster));
  }

  DirectoryChange apply(DirectoryEntries entries) {
    each("users", entries.users(), this::putParty);
    each("servers", entries.servers(), this::putParty);
    BiFunction<String, Roster, Object> putRoster =
        (path, entry) -> putRoster(path, entry, entries.newRosters().contains(entry.id()));
    each("groups", entries.groups(), putRoster);
    each("functionalAliases", entries.aliases(), putRoster);
    return new DirectoryChange(added, changed, relabelled, released, Set.of(), renamings);
  }

  private static <T> void each(String field, List<T> entries, BiFunction<String, T, Object> put) {
    List<Refusal> refusals = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      String path = field + "[" + i + "]";
      T entry = entries.get(i);
      try {
        Refusal.at(path, () -> put.apply(path, entry));
      } catch (Refusal refusal) {
        refusals.add(refusal);
      }
    }
    if (!refusals.isEmpty()) {
      throw Refusal.ofAll(
          refusals.get(0).reason(),
          refusals.stream().flatMap(refusal -> refusal.invalidParams().stream()).toList());
    }
  }

  private PartyRow putParty(String path, PartyEntry entry) {
    PartyRow existing = existing(path, entry);
    requireExpected(entry);
    PartyRow row = existing == null ? new PartyRow() : existing;
    Party before = row.toParty();
    row.apply(entry);
    if (existing == null) {
      store.persist(row);
    }
    Party after = row.toParty();
    if (existing == null) {
      added.add(after);
    } else if (!after.equals(before)) {
      (after.unnamed().equals(before.unnamed()) ? relabelled : changed).add(after.key());
    }
    after.ids().forEach(id -> parties.put(id, row));
    before.ids().forEach(id -> firstNamedAt.putIfAbsent(id, path));
    before.ids().stream().filter(id -> !after.ids().contains(id)).forEach(released::add);
    entry
        .userIds()
        .forEach(
            (service, id) ->
                before
                    .idIn(service)
                    .filter(old -> !old.equals(id))
                    .ifPresent(old -> renamings.add(new Renaming(after.key(), service, old, id))));
    return row;
  }

  private @Nullable PartyRow existing(String path, PartyEntry entry) {
    PartyRow match = null;
    for (Map.Entry<String, McId> named : entry.ids().entrySet()) {
      McId id = named.getValue();
      nameOnce(id, path, named.getKey());
      PartyRow row = parties.get(id);
      if (rosters.containsKey(id)) {
        throw taken(named.getKey(), id, "a group or functional alias");
      }
      if (row != null && row.toParty().isServer() != (entry.serverId() != null)) {
        throw taken(named.getKey(), id, row.toParty().isServer() ? "a server" : "a user");
      }
      if (row != null && match != null && !row.equals(match)) {
        throw taken(named.getKey(), id, "another user");
      }
      match = row == null ? match : row;
    }
    return match;
  }

  private void requireExpected(PartyEntry entry) {
    if (entry.currentId() != null && !parties.containsKey(entry.currentId())) {
      throw Refusal.of(
          Cause.UNKNOWN_TARGET, "currentId", entry.currentId() + " is not a user in the directory");
    }
    entry
        .ids()
        .forEach(
            (field, id) -> {
              PartyRow row = parties.get(id);
              if (entry.onlyIfNew() && row != null) {
                Party bearer = row.toParty();
                throw taken(
                    field,
                    id,
                    requireNonNullElse(bearer.name(), bearer.isServer() ? "a server" : "a user"));
              }
            });
  }

  private Roster putRoster(String path, Roster entry, boolean onlyIfNew) {
    nameOnce(entry.id(), path, "id");
    if (parties.containsKey(entry.id())) {
      throw taken("id", entry.id(), "a user or server");
    }
    Roster existing = rosters.putIfAbsent(entry.id(), entry);
    if (existing == null) {
      store.persist(entry);
      return entry;
    }
    if (onlyIfNew || !existing.target().equals(entry.target())) {
      throw taken("id", entry.id(), Roster.kindInWords(existing.target()));
    }
    existing.update(entry);
    return existing;
  }

  private void nameOnce(McId id, String path, String field) {
    String first = firstNamedAt.putIfAbsent(id, path);
    if (first != null && !first.equals(path)) {
      throw Refusal.invalid(field, id + " also belongs to " + first + " in this request");
    }
  }

  private static Refusal taken(String field, McId id, String by) {
    return Refusal.of(Cause.CONFLICT, field, id + " is already the id of " + by);
  }
}
