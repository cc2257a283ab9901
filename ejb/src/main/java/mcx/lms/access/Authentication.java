package mcx.lms.access;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.Optional;
import mcx.lms.identity.Secrets;
import mcx.lms.refusal.Cause;
import mcx.lms.refusal.Refusal;

/** Finds out who presented a key. */
@Stateless
public class Authentication {
  @Inject private Keys keys;
  @Inject private KnownCredentials known;

  public Caller identify(String secret) {
    String digest = Secrets.sha256Hex(secret);
    Optional<Caller> caller = keys.callerWithDigest(digest);
    known.remember(digest, caller.map(Caller::credentialId));
    return caller.orElseThrow(Authentication::unknownKey);
  }

  static Refusal unknownKey() {
    return new Refusal(Cause.UNAUTHENTICATED, "The key is unknown or has been revoked");
  }
}
