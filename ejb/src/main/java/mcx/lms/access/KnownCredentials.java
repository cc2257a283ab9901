package mcx.lms.access;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import mcx.lms.identity.Secrets;

/**
 * Which credential a key was when it was last seen, so that a report needs no transaction of its
 * own. This proves nothing about the present: {@link Reporters} checks that at the commit.
 */
@ApplicationScoped
public class KnownCredentials {
  private static final int CAPACITY = 500_000;

  private final Map<String, UUID> byDigest = new ConcurrentHashMap<>();

  public Optional<UUID> recall(String secret) {
    return Optional.ofNullable(byDigest.get(Secrets.sha256Hex(secret)));
  }

  void remember(String digest, Optional<UUID> credentialId) {
    if (byDigest.size() > CAPACITY) {
      byDigest.clear();
    }
    credentialId.ifPresentOrElse(id -> byDigest.put(digest, id), () -> byDigest.remove(digest));
  }
}
