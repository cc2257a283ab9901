package mcx.lms.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import mcx.lms.identity.McId;
import mcx.lms.identity.TargetKind;
import mcx.lms.platform.paging.Listing;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.storage.Sql;
import org.jspecify.annotations.Nullable;

/** The directory's lists, searched and counted. It checks no rights. */
@ApplicationScoped
public class DirectorySearch {
  @PersistenceContext private EntityManager store;
  @Inject private Sql sql;

  /** With {@code memberOf}, only the members of that group or alias. */
  public Page<Party> users(@Nullable String sought, @Nullable McId memberOf, PageRequest page) {
    return parties(
        new Listing(store, "from PartyRow p where p.serverId is null")
            .and(
                "p.id in (select m.id.userId from Membership m where m.id.rosterUri = ?)",
                memberOf == null ? null : memberOf.uri()),
        sought,
        page);
  }

  public Page<Party> servers(@Nullable String sought, PageRequest page) {
    return parties(
        new Listing(store, "from PartyRow p where p.serverId is not null"), sought, page);
  }

  private static Page<Party> parties(Listing listing, @Nullable String sought, PageRequest page) {
    return listing
        .matching(Party.SEARCHED, sought)
        .page(
            PartyRow.SELECT_PARTY,
            Party.class,
            "p.id",
            page.after(0L, Long::valueOf),
            page,
            Party::key);
  }

  public Page<Roster> rosters(TargetKind kind, @Nullable String sought, PageRequest page) {
    return new Listing(store, "from Roster r where r.uri is not null")
        .and("r.kind = ?", kind)
        .matching(Listing.joined("r.uri", "r.name"), sought)
        .page(
            "select r",
            Roster.class,
            "r.uri",
            page.after("", Function.identity()),
            page,
            Roster::id);
  }

  public List<Roster> allGroups() {
    return store
        .createQuery("from Roster where kind = :kind", Roster.class)
        .setParameter("kind", TargetKind.GROUP)
        .getResultList();
  }

  /** The groups and aliases of each of these users that is in any. */
  public Map<Long, List<Roster>> rostersOf(Collection<Long> users) {
    return sql
        .selectAny(
            "select m.user_id, "
                + Roster.COLUMNS
                + " from membership m join roster r on r.uri = m.roster_uri where m.user_id = any(?) order by r.uri",
            row -> Map.entry(row.number(), Roster.read(row)),
            Sql.Array.ofLongs(users))
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }
}
