package mcx.lms.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mcx.lms.access.credential.Caller;
import mcx.lms.administration.DirectoryLists;
import mcx.lms.administration.OrganisationSpellings;
import mcx.lms.administration.UserImport;
import mcx.lms.directory.Party;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.settings.Limits;
import mcx.lms.web.binding.RawBody;
import mcx.lms.web.export.Sheet;
import mcx.lms.web.http.CalledBy;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.http.Downloads;
import mcx.lms.web.input.Value;
import mcx.lms.web.spreadsheet.SheetText;
import mcx.lms.web.spreadsheet.UserSheet;
import org.jspecify.annotations.Nullable;

/** The directory's users as CSV. */
@Path("")
@ApplicationScoped
public class UserSheetResource {
  private static final int SAMPLE_SIZE = 20;

  @Inject private CurrentCaller caller;
  @Inject private UserImport imports;
  @Inject private DirectoryLists lists;
  @Inject private OrganisationSpellings spellings;
  @Inject private Downloads downloads;

  /** What an import did, or would do, and how its file was read. */
  public record ImportAnswer(
      boolean dryRun,
      String charset,
      int added,
      int changed,
      int unchanged,
      int joined,
      List<String> ignoredColumns,
      List<String> warnings,
      List<PartyAnswer> sample) {}

  @POST
  @Path("users/import")
  @CalledBy(CalledBy.Callers.ADMINISTRATOR)
  public ImportAnswer importUsers(
      @QueryParam("dryRun") @DefaultValue("false") Boolean dryRun,
      @QueryParam("charset") @Nullable String charset,
      RawBody body) {
    SheetText file = SheetText.of(body.bytes(), charset == null ? body.charset() : charset);
    UserSheet sheet = new UserSheet(file.text());
    List<String> warnings = new ArrayList<>(file.warnings());
    warnings.addAll(spellings.warnings(caller.get(), sheet.organisations()));
    UserImport.Result outcome = sheet.into(users -> imports.run(caller.get(), users, dryRun));
    List<PartyAnswer> sample =
        Stream.concat(outcome.added().stream(), outcome.changed().stream())
            .sorted(Comparator.comparing(UserSheetResource::isPlain))
            .limit(SAMPLE_SIZE)
            .map(PartyAnswer::of)
            .toList();
    return new ImportAnswer(
        dryRun,
        file.charset().name(),
        outcome.added().size(),
        outcome.changed().size(),
        outcome.unchanged(),
        outcome.joined(),
        sheet.ignoredColumns(),
        warnings,
        sample);
  }

  /**
   * Other letters come first in the sample, since they show whether the code page was the right
   * one.
   */
  private static boolean isPlain(Party user) {
    return StandardCharsets.US_ASCII.newEncoder().canEncode(user.name() + user.organisation());
  }

  @GET
  @Path("users/export")
  public Response exportUsers(@Context UriInfo uri) {
    // A declared parameter would have every other refused, which this route has never done.
    String full = uri.getQueryParameters().getFirst("full");
    int width =
        full != null && Value.of("full", full).bool()
            ? UserSheet.COLUMNS.size()
            : UserSheet.BASIC_COLUMNS;
    Caller reader = caller.get();
    return downloads.of(
        "users.csv",
        Sheet.MEDIA_TYPE,
        lists.export(reader, new PageRequest(null, Limits.PAGE_SIZE)),
        page -> lists.export(reader, page),
        stream ->
            new Sheet<>(
                stream,
                UserSheet.COLUMNS.subList(0, width),
                user -> UserSheet.cells(user).subList(0, width)));
  }
}
