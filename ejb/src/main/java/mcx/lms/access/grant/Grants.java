package mcx.lms.access.grant;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.DirectoryView;
import mcx.lms.directory.Party;
import mcx.lms.directory.Renaming;
import mcx.lms.identity.McId;
import mcx.lms.platform.paging.Listing;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.storage.InList;
import mcx.lms.platform.storage.Sql;
import org.jspecify.annotations.Nullable;

/** Stores grants and adds them up. Each change returns the holders whose rights it changed. */
@ApplicationScoped
public class Grants {
  @PersistenceContext private EntityManager store;
  @Inject private Directory directory;
  @Inject private Sql sql;

  public Scope scope(Party holder, Right right) {
    return holdings(Set.of(holder.key())).get().scope(holder.key(), right);
  }

  /** Whom each holder has this right over. */
  public Map<Long, Scope> scopes(Set<Long> holders, Right right) {
    Holdings held = holdings(holders).get();
    return holders.stream()
        .collect(Collectors.toMap(holder -> holder, holder -> held.scope(holder, right)));
  }

  /** The holders' grants, as far as they have been flushed. They are read with the next query. */
  public Supplier<Holdings> holdings(Collection<Long> holders) {
    Sql.Array keys = Sql.Array.ofLongs(holders);
    String grants = "select g.holder_id, g.rights, g.everyone, ";
    Supplier<List<Holdings.Term>> targets =
        sql.laterAny(
            grants
                + "t.kind, t.uri from access_grant g left join grant_target t on t.grant_id = g.id where g.holder_id = any(?)",
            Holdings.Term::read,
            keys);
    Supplier<List<Holdings.Term>> organisations =
        sql.laterAny(
            grants
                + "null, o.organisation from access_grant g join grant_organisation o on o.grant_id = g.id where g.holder_id = any(?)",
            Holdings.Term::read,
            keys);
    return () ->
        new Holdings(Stream.concat(targets.get().stream(), organisations.get().stream()).toList());
  }

  /** Adds the grants that their holders do not have yet, and returns those. */
  public List<Grant> give(List<GrantEntry> entries) {
    Map<McId, Party> holders = directory.partiesById(entries.stream().map(GrantEntry::to).toList());
    DirectoryView view =
        directory.view(entries.stream().flatMap(e -> e.over().targets().all().stream()).toList());
    Set<List<Object>> held = new HashSet<>();
    heldBy(holders.values().stream().map(Party::key).distinct().toList())
        .forEach(grant -> held.add(grant.substance()));
    List<Grant> given = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      GrantEntry entry = entries.get(i);
      Grant grant =
          Refusal.at("grants[" + i + "]", () -> checked(entry, holders.get(entry.to()), view));
      if (held.add(grant.substance())) {
        store.persist(grant);
        given.add(grant);
      }
    }
    return given;
  }

  private static Grant checked(GrantEntry entry, @Nullable Party holder, DirectoryView view) {
    if (holder == null) {
      throw Refusal.of(Cause.UNKNOWN_TARGET, "to", entry.to() + " is not a user or a server");
    }
    if (!holder.isServer() && entry.rights().stream().anyMatch(Right::forServersOnly)) {
      throw Refusal.invalid("rights", "REPORT and MEMBERSHIP are for servers only");
    }
    entry.over().requireKnown("over", view);
    return new Grant(holder, entry);
  }

  public Map<Long, Set<Right>> revokeAll(Party holder) {
    heldBy(List.of(holder.key())).forEach(store::remove);
    return Map.of(holder.key(), EnumSet.allOf(Right.class));
  }

  public Grant find(UUID id) {
    Grant grant = store.find(Grant.class, id);
    if (grant == null) {
      throw Refusal.notFound("There is no such grant");
    }
    return grant;
  }

  public Map<Long, Set<Right>> revoke(UUID id) {
    Grant grant = find(id);
    store.remove(grant);
    return Map.of(grant.holderKey(), grant.rights());
  }

  /** Keeps the grants of, and over, renamed users. Returns the holders of those that it changed. */
  public Set<Long> follow(DirectoryChange change) {
    Map<McId, McId> newIds = change.successors();
    if (newIds.isEmpty()) {
      return Set.of();
    }
    Set<Grant> touched = new HashSet<>(naming(newIds.keySet()));
    touched.addAll(heldBy(change.renamings().stream().map(Renaming::userKey).toList()));
    touched.forEach(grant -> grant.follow(newIds));
    store.flush();
    return touched.stream().map(Grant::holderKey).collect(Collectors.toSet());
  }

  private List<Grant> naming(Set<McId> ids) {
    String query = "select g from Grant g join g.targets t where t.uri in :keys";
    return InList.select(store.createQuery(query, Grant.class), McId.uris(ids));
  }

  /** Takes ids out of every grant, so that whoever is given one next inherits no watchers. */
  public Map<Long, Set<Right>> forget(Set<McId> ids) {
    Map<Long, Set<Right>> changed = new HashMap<>();
    for (Grant grant : naming(ids)) {
      grant.forget(ids);
      changed.computeIfAbsent(grant.holderKey(), key -> new HashSet<>()).addAll(grant.rights());
      if (grant.scope().isNobody()) {
        store.remove(grant);
      }
    }
    return changed;
  }

  public Page<Grant> list(@Nullable Party holder, @Nullable String sought, PageRequest page) {
    return new Listing(store, "from Grant g, PartyRow p where p.id = g.holderId")
        .and("p.id = ?", holder == null ? null : holder.key())
        .matching(Party.SEARCHED, sought)
        .page("select g", Grant.class, "g.id", page.afterUuid(), page, Grant::id);
  }

  public List<Grant> heldBy(Collection<Long> holders) {
    return InList.select(
        store.createQuery("from Grant where holderId in :keys", Grant.class), holders);
  }
}
