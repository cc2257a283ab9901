package mcx.lms.access;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import mcx.lms.directory.Directory;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.refusal.Refusal;
import mcx.lms.storage.InList;
import mcx.lms.storage.Page;
import mcx.lms.storage.PageRequest;
import org.jspecify.annotations.Nullable;

/** Issues, finds and revokes keys. It checks no rights. */
@ApplicationScoped
public class Keys {

  /** A new key with its secret, which exists nowhere else. */
  public record Issued(ApiKey key, String secret) {}

  @PersistenceContext private EntityManager store;
  @Inject private Directory directory;
  @Inject private Clock clock;

  public Issued issue(Party holder, McId holderId, boolean reportOnly) {
    String secret = ApiKey.newSecret();
    ApiKey key = new ApiKey(secret, clock.instant(), holder, holderId, reportOnly);
    store.persist(key);
    return new Issued(key, secret);
  }

  public void revoke(UUID id) {
    ApiKey key = store.find(ApiKey.class, id);
    if (key == null || key.holderKey() == null) {
      throw Refusal.notFound("There is no such key");
    }
    store.remove(key);
  }

  public Page<ApiKey> list(@Nullable Party holder, PageRequest page) {
    String whose = holder == null ? "holderId is not null" : "holderId = :holder";
    TypedQuery<ApiKey> query =
        store
            .createQuery(
                "from ApiKey where " + whose + " and id > :after order by id", ApiKey.class)
            .setParameter("after", page.afterUuid());
    return page.fetch(
        holder == null ? query : query.setParameter("holder", holder.key()), ApiKey::id);
  }

  /** Those of the given credentials that have not been revoked. */
  public Set<UUID> valid(Collection<UUID> ids) {
    String query = "select id from ApiKey where id in :keys";
    return new HashSet<>(InList.select(store.createQuery(query, UUID.class), ids));
  }

  Map<UUID, Caller> callers(Collection<UUID> ids) {
    return callers("id", ids);
  }

  Optional<Caller> callerWithDigest(String digest) {
    return callers("digest", List.of(digest)).values().stream().findAny();
  }

  private Map<UUID, Caller> callers(String column, Collection<?> values) {
    List<ApiKey> keys =
        InList.select(
            store.createQuery("from ApiKey where " + column + " in :keys", ApiKey.class), values);
    Map<Long, Party> holders =
        directory.partiesByKey(
            keys.stream().map(ApiKey::holderKey).filter(Objects::nonNull).toList());
    Map<UUID, Caller> callers = new HashMap<>();
    for (ApiKey key : keys) {
      Party party = holders.get(key.holderKey());
      if (party != null) {
        McId id = party.idPreferring(requireNonNull(key.holderUri()));
        callers.put(key.id(), new Caller.Holder(key.id(), party, id, key.reportOnly()));
      } else if (key.holderKey() == null) {
        callers.put(key.id(), new Caller.Administrator(key.id()));
      }
    }
    return callers;
  }
}
