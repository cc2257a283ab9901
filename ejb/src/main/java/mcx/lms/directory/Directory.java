package mcx.lms.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mcx.lms.identity.McId;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.identity.Targets;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.storage.Sql;

/** Looks things up in the directory, as far as it has been flushed. It checks no rights. */
@ApplicationScoped
public class Directory {
  @PersistenceContext private EntityManager store;
  @Inject private Sql sql;

  public Optional<Party> party(McId id) {
    return Optional.ofNullable(partiesById(List.of(id)).get(id));
  }

  public Map<McId, Party> partiesById(Collection<McId> ids) {
    return byId(named(ids).get());
  }

  static Map<McId, Party> byId(List<Party> parties) {
    Map<McId, Party> found = new HashMap<>();
    parties.forEach(party -> party.ids().forEach(id -> found.put(id, party)));
    return found;
  }

  Supplier<List<Party>> named(Collection<McId> ids) {
    return parties(
        "join party_uri u on u.party_id = p.id where u.uri = any(?)",
        Sql.Array.ofTexts(McId.uris(ids)));
  }

  public Map<Long, Party> partiesByKey(Collection<Long> keys) {
    return partiesLater(keys).get();
  }

  /** The parties with these keys, read with the next query. */
  public Supplier<Map<Long, Party>> partiesLater(Collection<Long> keys) {
    Supplier<List<Party>> found = parties("where p.id = any(?)", Sql.Array.ofLongs(keys));
    return () ->
        found.get().stream()
            .collect(Collectors.toMap(Party::key, party -> party, (one, same) -> one));
  }

  public Optional<Roster> roster(Target target) {
    return Optional.ofNullable(store.find(Roster.class, target.id().uri()))
        .filter(roster -> roster.target().equals(target));
  }

  /** Copies, for reading only. */
  Supplier<List<Roster>> rosters(Collection<McId> ids) {
    return sql.laterAny(
        "select " + Roster.COLUMNS + " from roster r where r.uri = any(?)",
        Roster::read,
        Sql.Array.ofTexts(McId.uris(ids)));
  }

  /** The groups and aliases of each of these users that is in any. */
  public Map<Long, Set<McId>> rostersOf(Collection<Long> users) {
    Map<Long, Set<McId>> rosters = new HashMap<>();
    String query = "select roster_uri, user_id from membership where user_id = any(?)";
    for (Membership.Key key :
        sql.selectAny(
            query, row -> new Membership.Key(row.text(), row.number()), Sql.Array.ofLongs(users))) {
      rosters.computeIfAbsent(key.userId(), id -> new HashSet<>()).add(new McId(key.rosterUri()));
    }
    return rosters;
  }

  /** These targets, and every user that they stand for. */
  public DirectoryView view(Collection<Target> targets) {
    Targets wanted = Targets.of(targets);
    List<McId> ids = new ArrayList<>(wanted.ids(TargetKind.GROUP));
    ids.addAll(wanted.ids(TargetKind.ALIAS));
    Supplier<List<Roster>> rosters = rosters(ids);
    Supplier<List<Party>> named = named(wanted.ids(TargetKind.USER));
    Supplier<List<Party>> members =
        parties(
            "join membership m on m.user_id = p.id where m.roster_uri = any(?)",
            Sql.Array.ofTexts(McId.uris(ids)));
    Set<Party> users = new TreeSet<>(Comparator.comparingLong(Party::key));
    users.addAll(named.get());
    users.addAll(members.get());
    return new DirectoryView(
        users, rosters.get(), rostersOf(users.stream().map(Party::key).toList()));
  }

  /**
   * The directory as if these users, and their groups and aliases, were all. It is read with the
   * next query.
   */
  public Supplier<DirectoryView> viewOfUsers(Set<Long> users) {
    Supplier<Map<Long, Party>> parties = partiesLater(users);
    Supplier<List<Map.Entry<Long, Roster>>> memberships =
        sql.laterAny(
            "select m.user_id, "
                + Roster.COLUMNS
                + " from membership m join roster r on r.uri = m.roster_uri where m.user_id = any(?)",
            row -> Map.entry(row.number(), Roster.read(row)),
            Sql.Array.ofLongs(users));
    return () ->
        new DirectoryView(
            new TreeMap<>(parties.get()).values(),
            memberships.get().stream().map(Map.Entry::getValue).toList(),
            memberships.get().stream()
                .collect(
                    Collectors.groupingBy(
                        Map.Entry::getKey,
                        Collectors.mapping(one -> one.getValue().id(), Collectors.toSet()))));
  }

  public Page<Party> users(PageRequest page) {
    return page("from PartyRow p where p.serverId is null", page, Map.of());
  }

  public Page<Party> members(Roster roster, PageRequest page) {
    return page(
        "from Membership m join PartyRow p on p.id = m.id.userId where m.id.rosterUri = :roster",
        page,
        Map.of("roster", roster.id().uri()));
  }

  private Page<Party> page(String from, PageRequest page, Map<String, String> parameters) {
    TypedQuery<Party> query =
        store
            .createQuery(
                PartyRow.SELECT_PARTY + from + " and p.id > :after order by p.id", Party.class)
            .setParameter("after", page.after(0L, Long::valueOf));
    parameters.forEach(query::setParameter);
    return page.fetch(query, Party::key);
  }

  private Supplier<List<Party>> parties(String rest, Sql.Array keys) {
    return sql.laterAny("select " + Party.COLUMNS + " from party p " + rest, Party::read, keys);
  }
}
