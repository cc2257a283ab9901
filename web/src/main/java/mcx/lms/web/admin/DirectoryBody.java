package mcx.lms.web.admin;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcx.lms.access.grant.ActingLimits;
import mcx.lms.access.grant.GrantEntry;
import mcx.lms.access.grant.Right;
import mcx.lms.access.grant.Scope;
import mcx.lms.directory.DirectoryEntries;
import mcx.lms.directory.PartyEntry;
import mcx.lms.directory.Roster;
import mcx.lms.directory.SipIdentities;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.web.binding.Default;
import mcx.lms.web.binding.Inline;
import mcx.lms.web.binding.JsonBody;
import mcx.lms.web.model.TargetLists;
import org.jspecify.annotations.Nullable;

/** Everything that one {@code POST /directory} adds or updates. */
@JsonBody
public record DirectoryBody(
    List<User> users,
    List<Server> servers,
    List<GroupOrAlias> groups,
    List<GroupOrAlias> functionalAliases,
    List<NewGrant> grants) {

  /** A user, who needs at least one id. A field that is left out keeps its value. */
  public record User(
      @Nullable McId mcpttId,
      @Nullable McId mcvideoId,
      @Nullable McId mcdataId,
      @Nullable String name,
      @Nullable String organisation,
      @Nullable Boolean sharesLocation,
      @Nullable List<McId> sipIdentities,
      @Nullable String kind,
      @Nullable McId currentId,
      @Default("false") boolean onlyIfNew) {
    PartyEntry entry() {
      Map<McService, McId> ids = new EnumMap<>(McService.class);
      Optional.ofNullable(mcpttId).ifPresent(id -> ids.put(McService.MCPTT, id));
      Optional.ofNullable(mcvideoId).ifPresent(id -> ids.put(McService.MCVIDEO, id));
      Optional.ofNullable(mcdataId).ifPresent(id -> ids.put(McService.MCDATA, id));
      return new PartyEntry(
          null, ids, name, organisation, sharesLocation, kind, currentId, onlyIfNew);
    }
  }

  /** An MC service server, or a control room's system. */
  public record Server(
      @Nullable String name,
      @Nullable String organisation,
      McId id,
      @Nullable Over actsFor,
      @Default("false") boolean onlyIfNew) {
    PartyEntry entry() {
      return new PartyEntry(id, Map.of(), name, organisation, null, null, null, onlyIfNew);
    }
  }

  /** A group or a functional alias. */
  public record GroupOrAlias(
      @Nullable String name, McId id, McService mcService, @Default("false") boolean onlyIfNew) {
    Roster roster(TargetKind kind) {
      return new Roster(new Target(kind, id), mcService, name);
    }
  }

  /** Rights for a user or server. */
  public record NewGrant(
      McId to, Set<Right> rights, Over over, @Default("false") boolean historyWhileMember) {
    GrantEntry entry() {
      return new GrantEntry(to, rights, over.scope(), historyWhileMember);
    }
  }

  /** Whom a grant is over, or whom a server may act for. */
  public record Over(
      @Default("false") boolean everyone, @Inline TargetLists named, List<String> organisations) {
    public Over {
      if (organisations.contains("")) {
        throw Refusal.invalid(
            "organisations[" + organisations.indexOf("") + "]", "must not be blank");
      }
    }

    Scope scope() {
      return new Scope(everyone, named.targets(), Set.copyOf(organisations));
    }
  }

  DirectoryEntries entries() {
    return new DirectoryEntries(
        each("users", users, User::entry),
        each("servers", servers, Server::entry),
        each("groups", groups, one -> one.roster(TargetKind.GROUP)),
        each("functionalAliases", functionalAliases, one -> one.roster(TargetKind.ALIAS)),
        Stream.concat(groups.stream(), functionalAliases.stream())
            .filter(GroupOrAlias::onlyIfNew)
            .map(GroupOrAlias::id)
            .collect(Collectors.toSet()));
  }

  List<GrantEntry> grantEntries() {
    return each("grants", grants, NewGrant::entry);
  }

  List<ActingLimits.Entry> actingLimits() {
    List<ActingLimits.Entry> limits = new ArrayList<>();
    for (int i = 0; i < servers.size(); i++) {
      Over users = servers.get(i).actsFor();
      if (users != null) {
        String field = "servers[" + i + "].actsFor";
        limits.add(
            new ActingLimits.Entry(field, servers.get(i).id(), Refusal.at(field, users::scope)));
      }
    }
    return limits;
  }

  List<SipIdentities.Entry> sipIdentities() {
    return IntStream.range(0, users.size())
        .boxed()
        .flatMap(
            i ->
                Stream.ofNullable(users.get(i).sipIdentities())
                    .map(
                        identities ->
                            new SipIdentities.Entry(
                                "users[" + i + "].sipIdentities",
                                users.get(i).entry().userIds().values().iterator().next(),
                                identities)))
        .toList();
  }

  Stream<String> warnings() {
    return IntStream.range(0, grants.size())
        .filter(
            i ->
                grants.get(i).historyWhileMember()
                    && !grants.get(i).over().scope().followsMembership())
        .mapToObj(
            i ->
                "grants["
                    + i
                    + "].historyWhileMember limits only groups and aliases, so this grant shows all history");
  }

  /** Those of its users, and those that its grants are over. */
  List<String> organisations() {
    return Stream.concat(
            users.stream().map(User::organisation).filter(Objects::nonNull),
            grants.stream().flatMap(grant -> grant.over().organisations().stream()))
        .distinct()
        .toList();
  }

  private static <T, R> List<R> each(String field, List<T> items, Function<T, R> convert) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> Refusal.at(field + "[" + i + "]", () -> convert.apply(items.get(i))))
        .toList();
  }
}
