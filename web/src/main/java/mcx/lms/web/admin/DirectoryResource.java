package mcx.lms.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import mcx.lms.administration.DirectoryAdministration;
import mcx.lms.administration.DirectoryLists;
import mcx.lms.administration.OrganisationSpellings;
import mcx.lms.directory.Roster;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.web.binding.Required;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.http.IdempotentCreations;
import mcx.lms.web.input.Value;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import org.jspecify.annotations.Nullable;

/** Users, servers, groups and functional aliases. */
@Path("")
@ApplicationScoped
public class DirectoryResource {
  private static final int WARNINGS_IN_HEADERS = 5;
  private static final int LONGEST_WARNING = 400;

  @Inject private CurrentCaller caller;
  @Inject private IdempotentCreations creations;
  @Inject private DirectoryAdministration directory;
  @Inject private OrganisationSpellings spellings;
  @Inject private DirectoryLists lists;

  /** How many entries of each kind were stored. */
  public record Counts(int users, int servers, int groups, int functionalAliases, int grants) {}

  /** A group or a functional alias. */
  public record RosterAnswer(String id, McService mcService, @Nullable String name) {
    static RosterAnswer of(Roster roster) {
      return new RosterAnswer(roster.id().uri(), roster.mcService(), roster.name());
    }
  }

  /** When a device's latest report arrived. */
  public record DeviceAnswer(@Nullable String ueLabel, Instant lastReportAt) {}

  /** One user, with what the list of users leaves out. */
  public record ProfileAnswer(
      PartyAnswer user,
      List<RosterAnswer> groups,
      List<RosterAnswer> functionalAliases,
      List<DeviceAnswer> devices) {}

  /**
   * Clients read the answer as a map of numbers, so warnings go in headers, which hold only ASCII.
   */
  @POST
  @Path("directory")
  public Response put(DirectoryBody body) {
    Response.ResponseBuilder answer =
        creations.once(
            200,
            () -> {
              directory.put(
                  caller.get(),
                  body.entries(),
                  body.grantEntries(),
                  body.actingLimits(),
                  body.sipIdentities());
              return new Counts(
                  body.users().size(),
                  body.servers().size(),
                  body.groups().size(),
                  body.functionalAliases().size(),
                  body.grants().size());
            });
    Stream.concat(body.warnings(), spellings.warnings(caller.get(), body.organisations()).stream())
        .limit(WARNINGS_IN_HEADERS)
        .forEach(
            warning ->
                answer.header(
                    "Lms-Warning",
                    Value.shortened(warning.replaceAll("[^\\x20-\\x7e]", "?"), LONGEST_WARNING)));
    return answer.build();
  }

  @GET
  @Path("users")
  public PageAnswer<PartyAnswer> users(
      @QueryParam("search") @Nullable String sought,
      @QueryParam("memberOf") @Nullable McId memberOf,
      @BeanParam PageParameters page) {
    return PageAnswer.of(
        lists.users(caller.get(), sought, memberOf, page.request()), PartyAnswer::of);
  }

  @GET
  @Path("users/profile")
  public ProfileAnswer profile(@QueryParam("id") @Required McId id) {
    DirectoryLists.Profile profile = lists.profile(caller.get(), id);
    return new ProfileAnswer(
        PartyAnswer.of(profile.user()),
        profile.user().rosters(TargetKind.GROUP).stream().map(RosterAnswer::of).toList(),
        profile.user().rosters(TargetKind.ALIAS).stream().map(RosterAnswer::of).toList(),
        profile.devices().stream()
            .map(one -> new DeviceAnswer(one.device().isEmpty() ? null : one.device(), one.at()))
            .toList());
  }

  @DELETE
  @Path("users")
  public void removeUser(
      @QueryParam("id") @Required McId id,
      @QueryParam("erasePositions") @DefaultValue("false") Boolean erasePositions) {
    if (erasePositions) {
      directory.eraseUser(caller.get(), id);
    } else {
      directory.removeUser(caller.get(), id);
    }
  }

  @GET
  @Path("servers")
  public PageAnswer<PartyAnswer> servers(
      @QueryParam("search") @Nullable String sought, @BeanParam PageParameters page) {
    return PageAnswer.of(
        lists.servers(caller.get(), sought, page.request()),
        server -> PartyAnswer.of(server.party(), List.of(), server.actsFor()));
  }

  @DELETE
  @Path("servers")
  public void removeServer(@QueryParam("id") @Required McId id) {
    directory.removeServer(caller.get(), id);
  }

  @GET
  @Path("groups")
  public PageAnswer<RosterAnswer> groups(
      @QueryParam("search") @Nullable String sought, @BeanParam PageParameters page) {
    return PageAnswer.of(
        lists.rosters(caller.get(), TargetKind.GROUP, sought, page.request()), RosterAnswer::of);
  }

  @DELETE
  @Path("groups")
  public void removeGroup(@QueryParam("id") @Required McId id) {
    directory.removeRoster(caller.get(), new Target(TargetKind.GROUP, id));
  }

  @GET
  @Path("functional-aliases")
  public PageAnswer<RosterAnswer> aliases(
      @QueryParam("search") @Nullable String sought, @BeanParam PageParameters page) {
    return PageAnswer.of(
        lists.rosters(caller.get(), TargetKind.ALIAS, sought, page.request()), RosterAnswer::of);
  }

  @DELETE
  @Path("functional-aliases")
  public void removeAlias(@QueryParam("id") @Required McId id) {
    directory.removeRoster(caller.get(), new Target(TargetKind.ALIAS, id));
  }
}
