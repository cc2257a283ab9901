package mcx.lms.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import mcx.lms.access.credential.ApiKey;
import mcx.lms.access.credential.Keys;
import mcx.lms.administration.AdministratorKeys;
import mcx.lms.web.binding.JsonBody;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.http.IdempotentCreations;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import org.jspecify.annotations.Nullable;

/** The keys of administrators who have a name. */
@Path("administrator-keys")
@ApplicationScoped
public class AdministratorKeysResource {
  @Inject private CurrentCaller caller;
  @Inject private IdempotentCreations creations;
  @Inject private AdministratorKeys keys;

  /** Whose key to issue, and until when. */
  @JsonBody
  public record KeyBody(String name, @Nullable Instant expiresAt) {}

  /** A key. Its secret, {@code key}, is there only when it has just been issued. */
  public record KeyAnswer(
      UUID id,
      @Nullable String name,
      @JsonbNillable @Nullable Instant expiresAt,
      Instant createdAt,
      @Nullable String key) {

    static KeyAnswer of(ApiKey key, @Nullable String secret) {
      return new KeyAnswer(key.id(), key.administrator(), key.expiresAt(), key.createdAt(), secret);
    }
  }

  @POST
  public Response issue(KeyBody body) {
    return creations.created(
        () -> {
          Keys.Issued issued = keys.issue(caller.get(), body.name(), body.expiresAt());
          return KeyAnswer.of(issued.key(), issued.secret());
        });
  }

  @GET
  public PageAnswer<KeyAnswer> list(
      @QueryParam("search") @Nullable String sought, @BeanParam PageParameters page) {
    return PageAnswer.of(
        keys.list(caller.get(), sought, page.request()), key -> KeyAnswer.of(key, null));
  }

  @DELETE
  @Path("{id}")
  public void revoke(@PathParam("id") UUID id) {
    keys.revoke(caller.get(), id);
  }
}
