package mcx.lms.web.http;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;
import java.util.function.Supplier;
import mcx.lms.access.Idempotency;
import mcx.lms.settings.Limits;
import mcx.lms.web.input.BodyText;
import mcx.lms.web.input.Fields;
import mcx.lms.web.input.JsonTree;
import mcx.lms.web.input.Value;

/** Runs a creating call, once for each {@code Idempotency-Key}, and answers 201. */
@ApplicationScoped
public class Creations {
  private static final String HEADER = "Idempotency-Key";

  @Inject private Idempotency idempotency;

  /** {@code create} gets the body, and returns the new thing with its {@code id}. */
  public Response create(HttpServletRequest request, Function<Fields, JsonObjectBuilder> create) {
    Value body = JsonTree.parse(BodyText.read(request));
    Supplier<String> run = () -> create.apply(body.fields()).build().toString();
    String path = request.getRequestURI().replaceFirst("/$", "");
    String key = request.getHeader(HEADER);
    String answer =
        key == null || key.isBlank()
            ? run.get()
            : idempotency.once(
                new Idempotency.Call(
                    Credentials.secret(request),
                    Value.of(HEADER, key).text(Limits.ID_LENGTH),
                    path + " " + body.json()),
                run);
    String id = JsonTree.parse(answer).fields().require("id").text();
    return Answers.json(201, answer).header("Location", path + "/" + id).build();
  }
}
