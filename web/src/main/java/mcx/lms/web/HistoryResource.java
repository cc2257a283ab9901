package mcx.lms.web;

import io.undertow.servlet.handlers.ServletRequestContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import mcx.lms.access.Caller;
import mcx.lms.enquiry.History;
import mcx.lms.enquiry.HistoryQuestion;
import mcx.lms.notification.Entry;
import mcx.lms.refusal.Cause;
import mcx.lms.refusal.Refusal;
import mcx.lms.settings.Limits;
import mcx.lms.storage.Page;
import mcx.lms.storage.PageRequest;
import mcx.lms.web.export.Export;
import mcx.lms.web.export.Format;
import mcx.lms.web.http.Answers;
import mcx.lms.web.http.Credentials;
import mcx.lms.web.input.Query;
import mcx.lms.web.input.RequestParts;
import mcx.lms.web.input.Value;
import org.jspecify.annotations.Nullable;

/** A user's history, as pages or as one streamed file. */
@Path("history")
@ApplicationScoped
public class HistoryResource {
  @Inject private Credentials credentials;
  @Inject private History history;

  private final Semaphore exports = new Semaphore(Limits.EXPORTS);

  private record Wish(HistoryQuestion question, PageRequest page, Format format) {}

  @GET
  public Response history(@Context HttpServletRequest request) {
    Caller caller = credentials.caller(request);
    Wish wish = Query.read(request, query -> wish(query, request.getHeader("Accept")));
    Page<Entry> first = history.page(caller, wish.question(), wish.page());
    if (wish.format() == Format.JSON) {
      return Answers.ok(Answers.page(first, Entry::toJson));
    }
    if (exports.availablePermits() == 0) {
      throw new Refusal(Cause.OVERLOADED, "Too many exports are running; try again");
    }
    return Response.ok(
            (StreamingOutput) output -> export(caller, wish, first, output),
            wish.format().mediaType())
        .header("Content-Disposition", "attachment; filename=history." + wish.format().extension())
        .header("Cache-Control", "no-store")
        .header("X-Content-Type-Options", "nosniff")
        .build();
  }

  private static Wish wish(Query query, @Nullable String accept) {
    HistoryQuestion question =
        new HistoryQuestion(
            RequestParts.claim(query::find),
            query.require("mcServiceId").id(),
            query.optional("from", Value::time),
            query.optional("to", Value::time));
    Format format =
        query
            .find("format")
            .map(value -> value.choice(Format.class))
            .orElseGet(() -> Format.accepted(accept));
    return new Wish(
        question,
        format == Format.JSON ? query.page() : new PageRequest(null, Limits.PAGE_SIZE),
        format);
  }

  /** Reads a page at a time, so no transaction is open while the reader is slow. */
  private void export(Caller caller, Wish wish, Page<Entry> first, OutputStream output)
      throws IOException {
    exports.acquireUninterruptibly();
    try {
      Export export = wish.format().open(output, wish.question().mcServiceId());
      Page<Entry> page = first;
      export.write(page.items());
      while (page.next() != null) {
        page =
            history.page(caller, wish.question(), new PageRequest(page.next(), Limits.PAGE_SIZE));
        export.write(page.items());
      }
      export.finish();
    } catch (RuntimeException failure) {
      // It is too late for a problem. Only a broken connection shows that the file is incomplete.
      ServletRequestContext.requireCurrent().getExchange().getConnection().close();
      throw failure;
    } finally {
      exports.release();
    }
  }
}
