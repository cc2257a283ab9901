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
import mcx.lms.access.credential.CertificateSubject;
import mcx.lms.access.credential.Keys;
import mcx.lms.administration.AccessAdministration;
import mcx.lms.identity.McId;
import mcx.lms.platform.settings.Limits;
import mcx.lms.web.binding.Default;
import mcx.lms.web.binding.JsonBody;
import mcx.lms.web.binding.Text;
import mcx.lms.web.http.CurrentCaller;
import mcx.lms.web.http.IdempotentCreations;
import mcx.lms.web.model.PageAnswer;
import mcx.lms.web.model.PageParameters;
import org.jspecify.annotations.Nullable;

/** The keys of users and servers. */
@Path("keys")
@ApplicationScoped
public class KeysResource {
  @Inject private CurrentCaller caller;
  @Inject private IdempotentCreations creations;
  @Inject private AccessAdministration access;

  /** Whose key to issue, and with what limits. */
  @JsonBody
  public record KeyBody(
      McId holder, @Default("false") boolean reportOnly, @Nullable Instant expiresAt) {}

  /** Which server is known by which client certificate. */
  @JsonBody
  public record CertificateBody(
      McId holder,
      @Text(maxLength = Limits.URL_LENGTH) String subject,
      @Nullable Instant expiresAt) {}

  /** How long the old key goes on working, and when its successor expires. */
  @JsonBody
  public record RotationBody(@Default("3600") int graceSeconds, @Nullable Instant expiresAt) {}

  /** A key. Its secret, {@code key}, is there only when it has just been issued. */
  public record KeyAnswer(
      UUID id,
      @Nullable String holder,
      @JsonbNillable @Nullable Instant expiresAt,
      boolean reportOnly,
      Instant createdAt,
      @Nullable String certificateSubject,
      @Nullable String key) {
    static KeyAnswer of(ApiKey key, McId holder, @Nullable String secret) {
      return new KeyAnswer(
          key.id(),
          holder.uri(),
          key.expiresAt(),
          key.reportOnly(),
          key.createdAt(),
          key.certificateSubject(),
          secret);
    }

    static KeyAnswer of(Keys.Issued issued) {
      return of(issued.key(), issued.key().holderId(), issued.secret());
    }
  }

  @POST
  public Response issue(KeyBody body) {
    return creations.created(
        () ->
            KeyAnswer.of(
                access.issueKey(caller.get(), body.holder(), body.reportOnly(), body.expiresAt())));
  }

  @POST
  @Path("certificates")
  public Response bind(CertificateBody body) {
    return creations
        .once(
            201,
            () ->
                KeyAnswer.of(
                    access.bindCertificate(
                        caller.get(),
                        body.holder(),
                        CertificateSubject.parse(body.subject()),
                        body.expiresAt()),
                    body.holder(),
                    null))
        .build();
  }

  @POST
  @Path("{id}/rotation")
  public Response rotate(RotationBody body, @PathParam("id") UUID id) {
    return creations
        .once(
            201,
            () ->
                KeyAnswer.of(
                    access.rotateKey(caller.get(), id, body.graceSeconds(), body.expiresAt())))
        .build();
  }

  @GET
  public PageAnswer<KeyAnswer> list(
      @QueryParam("holder") @Nullable McId holder,
      @QueryParam("search") @Nullable String sought,
      @BeanParam PageParameters page) {
    return PageAnswer.of(
        access.keys(caller.get(), holder, sought, page.request()),
        one -> KeyAnswer.of(one.key(), one.holder(), null));
  }

  @DELETE
  @Path("{id}")
  public void revoke(@PathParam("id") UUID id) {
    access.revokeKey(caller.get(), id);
  }
}
