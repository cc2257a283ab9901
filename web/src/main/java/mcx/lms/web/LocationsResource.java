package mcx.lms.web;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import mcx.lms.access.Caller;
import mcx.lms.access.Claim;
import mcx.lms.enquiry.Enquiries;
import mcx.lms.enquiry.Whereabouts;
import mcx.lms.identity.Targets;
import mcx.lms.storage.PageRequest;
import mcx.lms.web.http.Answers;
import mcx.lms.web.http.Credentials;
import mcx.lms.web.input.Query;
import mcx.lms.web.input.RequestParts;

/** Users' latest locations. */
@Path("locations")
@ApplicationScoped
public class LocationsResource {
  @Inject private Credentials credentials;
  @Inject private Enquiries enquiries;

  private record Question(Claim claim, Targets targets, PageRequest page) {}

  @GET
  public Response latest(@Context HttpServletRequest request) {
    Caller caller = credentials.caller(request);
    Question question =
        Query.read(
            request,
            query ->
                new Question(
                    RequestParts.claim(query::find), RequestParts.targets(query), query.page()));
    Whereabouts answer =
        enquiries.locate(caller, question.claim(), question.targets(), question.page());
    return Answers.ok(
        Answers.page(
                answer.page(),
                item -> item.entry().toJson().add("ageSeconds", item.age().toSeconds()))
            .add("rejected", Answers.rejectedTargets(answer.rejected())));
  }
}
