package mcx.lms.access.policy;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Grant;
import mcx.lms.access.grant.Grants;
import mcx.lms.access.grant.Right;
import mcx.lms.access.grant.Scope;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.paging.SearchWord;
import mcx.lms.platform.storage.Sql;
import org.jspecify.annotations.Nullable;

/** Finds, by name or id, the users, groups and aliases that a caller may name in a request. */
@Stateless
public class TargetSearch {

  private static final Set<Right> NAMING =
      EnumSet.of(
          Right.SUBSCRIBE,
          Right.REQUEST,
          Right.HISTORY,
          Right.TRIGGER,
          Right.CANCEL_OTHERS_TRIGGERS);

  /**
   * A user appears once for each MC service that they have an id in.
   *
   * @param firstId a user's first id, which is the same in each of those matches
   */
  public record Match(
      Target target,
      McService service,
      @Nullable String name,
      @Nullable String unitKind,
      @Nullable String firstId) {}

  /**
   * What is sought. An empty list narrows nothing.
   *
   * @param memberOf groups and aliases, of whose members only those are found whom a subscription
   *     to them would cover
   * @param shortestFirst puts short names first, so that the name that was typed comes before
   *     longer ones that contain it
   */
  public record Query(
      String text,
      List<McId> ids,
      @Nullable TargetKind kind,
      List<McId> memberOf,
      boolean shortestFirst) {}

  @Inject private Sql sql;
  @Inject private Grants grants;

  /** The rights that a user or server has over anyone. A key that may only report has none. */
  public Set<Right> rights(Caller.Holder caller) {
    if (caller.reportOnly()) {
      return Set.of();
    }
    Set<Right> rights = EnumSet.noneOf(Right.class);
    grants.heldBy(List.of(caller.party().key())).forEach(grant -> rights.addAll(grant.rights()));
    return rights;
  }

  public Page<Match> find(Caller caller, Query query, PageRequest page) {
    if (caller instanceof Caller.Administrator) {
      return candidates(null, Scope.EVERYONE, query, page);
    }
    Party viewer = caller.asHolder().party();
    Scope scope =
        Scope.union(
            grants.heldBy(List.of(viewer.key())).stream()
                .filter(grant -> !Collections.disjoint(grant.rights(), NAMING))
                .map(Grant::scope)
                .toList());
    return candidates(viewer, scope, query, page);
  }

  /**
   * The same rules as {@link AccessPolicy}'s, as a query, so that no page loads the whole
   * directory.
   */
  private Page<Match> candidates(
      @Nullable Party viewer, Scope scope, Query query, PageRequest page) {
    List<Object> values = new ArrayList<>();
    String all =
        rosters(scope, query, values)
            + Stream.of(McService.values())
                .map(service -> users(service, viewer, scope, query, values))
                .collect(Collectors.joining());
    // Aliases, groups and users, in that order, as their kinds' names happen to sort.
    String key =
        (query.shortestFirst() ? "(1000 + length(coalesce(name, uri))) || ' ' || " : "")
            + "kind || ' ' || uri || ' ' || mc_service";
    StringBuilder where = new StringBuilder(key + " > ?");
    values.add(page.after("", Function.identity()));
    for (SearchWord word : SearchWord.wordsOrPhrase(query.text())) {
      where.append(" and ").append(SearchWord.condition("(uri || ' ' || coalesce(name, ''))"));
      Collections.addAll(values, word.plain(), word.pattern());
    }
    if (!query.ids().isEmpty()) {
      where.append(" and uri = any(?)");
      values.add(Sql.Array.ofTexts(McId.uris(query.ids())));
    }
    if (query.kind() != null) {
      where.append(" and kind = ?");
      values.add(query.kind().name());
    }
    return page.cut(
            sql.select(
                "select %1$s, kind, uri, mc_service, name, unit_kind, first_id from (%2$s) t where %3$s order by %1$s limit %4$s"
                    .formatted(key, all, where, page.limit() + 1),
                row ->
                    Map.entry(
                        row.text(),
                        new Match(
                            new Target(TargetKind.valueOf(row.text()), new McId(row.text())),
                            McService.valueOf(row.text()),
                            row.optionalText(),
                            row.optionalText(),
                            row.optionalText())),
                values.toArray()),
            Map.Entry::getKey)
        .map(Map.Entry::getValue);
  }

  private static String rosters(Scope scope, Query query, List<Object> values) {
    Collections.addAll(
        values,
        query.memberOf().isEmpty(),
        scope.everyone(),
        named(scope),
        Sql.Array.ofTexts(scope.organisations()));
    return """
        select kind, uri, mc_service, name, cast(null as varchar) as unit_kind, cast(null as varchar) as first_id
        from roster r where ? and (? or uri = any(?) or exists (
          select 1 from membership m join party p on p.id = m.user_id where m.roster_uri = r.uri and p.organisation = any(?)))
        """;
  }

  private static String users(
      McService service, @Nullable Party viewer, Scope scope, Query query, List<Object> values) {
    Sql.Array organisations = Sql.Array.ofTexts(scope.organisations());
    Collections.addAll(
        values,
        viewer == null || viewer.isServer(),
        viewer == null ? -1L : viewer.key(),
        scope.everyone(),
        organisations,
        named(scope),
        named(scope));
    String users =
        """
        union all select 'USER', %1$s_id, '%2$s', name, kind, coalesce(mcptt_id, mcvideo_id, mcdata_id) from party p
        where %1$s_id is not null and (shares_location or ? or id = ?)
          and (? or organisation = any(?) or id in (select party_id from party_uri where uri = any(?))
            or id in (select user_id from membership where roster_uri = any(?)))
        """;
    if (!query.memberOf().isEmpty()) {
      Collections.addAll(
          values,
          Sql.Array.ofTexts(McId.uris(query.memberOf())),
          scope.everyone(),
          organisations,
          named(scope));
      users +=
          """
          and exists (select 1 from membership m join roster r on r.uri = m.roster_uri where m.user_id = p.id
            and r.mc_service = '%2$s' and r.uri = any(?) and (? or p.organisation = any(?) or r.uri = any(?)))
          """;
    }
    return users.formatted(service.name().toLowerCase(Locale.ROOT), service);
  }

  private static Sql.Array named(Scope scope) {
    return Sql.Array.ofTexts(McId.uris(scope.targets().ids()));
  }
}
