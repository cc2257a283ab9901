package mcx.lms.access.credential;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import mcx.lms.audit.Actor;
import mcx.lms.directory.Directory;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.platform.paging.Listing;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.storage.InList;
import mcx.lms.platform.storage.Row;
import mcx.lms.platform.storage.Sql;
import org.jspecify.annotations.Nullable;

/** Issues, finds and revokes keys. It checks no rights. */
@ApplicationScoped
public class Keys {

  private static final String CALLERS =
      "select k.id, k.holder_uri, k.report_only, k.origin, k.expires_at, k.administrator, "
          + Party.COLUMNS
          + " from api_key k left join party p on p.id = k.holder_id where ";

  /** A new key with its secret, which exists nowhere else. */
  public record Issued(ApiKey key, String secret) {}

  @PersistenceContext private EntityManager store;
  @Inject private Sql sql;
  @Inject private Directory directory;
  @Inject private Clock clock;

  public Issued issue(Party holder, McId holderId, boolean reportOnly) {
    return issue(holder, holderId, reportOnly, null);
  }

  public Issued issue(
      Party holder, McId holderId, boolean reportOnly, @Nullable Instant expiresAt) {
    return issue(
        secret -> new ApiKey(secret, clock.instant(), holder, holderId, reportOnly), expiresAt);
  }

  /** Makes a client certificate a server's key. It needs no secret, so none is returned. */
  public ApiKey bind(
      Party server, McId serverId, CertificateSubject subject, @Nullable Instant expiresAt) {
    sql.select("select id from api_key where digest = ?", Row::uuid, subject.digestFor(server))
        .forEach(
            id -> {
              throw Refusal.of(
                  Cause.CONFLICT, "subject", "is already the key " + id + " of this server");
            });
    return issue(
            secret -> {
              ApiKey key = new ApiKey(secret, clock.instant(), server, serverId, false);
              key.bindTo(subject, server);
              return key;
            },
            expiresAt)
        .key();
  }

  Optional<Caller> callerWithCertificate(CertificateSubject subject, McId asserted) {
    return directory.party(asserted).flatMap(server -> callerWithDigest(subject.digestFor(server)));
  }

  public Issued issueToAdministrator(String name, @Nullable Instant expiresAt) {
    return issue(secret -> new ApiKey(secret, clock.instant(), name), expiresAt);
  }

  private Issued issue(Function<String, ApiKey> withSecret, @Nullable Instant expiresAt) {
    if (expiresAt != null && !expiresAt.isAfter(clock.instant())) {
      throw Refusal.invalid("expiresAt", "must be in the future");
    }
    String secret = ApiKey.newSecret();
    ApiKey key = withSecret.apply(secret);
    key.expireBy(expiresAt);
    store.persist(key);
    return new Issued(key, secret);
  }

  /**
   * Issues a successor. The old key goes on working for the grace period, so that clients can
   * change over.
   */
  public Issued rotate(UUID id, Duration grace, @Nullable Instant expiresAt) {
    ApiKey old = issued(id);
    if (old.certificateSubject() != null) {
      throw new Refusal(
          Cause.CONFLICT, "This key is a client certificate; renew that, with the same subject");
    }
    Party holder =
        requireNonNull(
            directory.partiesByKey(List.of(requireNonNull(old.holderKey()))).get(old.holderKey()));
    old.expireBy(clock.instant().plus(grace));
    return issue(holder, holder.idPreferring(old.holderId().uri()), old.reportOnly(), expiresAt);
  }

  public void revoke(UUID id) {
    store.remove(issued(id));
  }

  /** Returns the name of its administrator. */
  public String revokeAdministrators(UUID id) {
    ApiKey key = store.find(ApiKey.class, id);
    String name = key == null || key.origin() != CredentialOrigin.KEY ? null : key.administrator();
    if (name == null) {
      throw Refusal.notFound("There is no such key");
    }
    store.remove(key);
    return name;
  }

  public Page<ApiKey> listAdministrators(@Nullable String sought, PageRequest page) {
    return page(
        new Listing(store, "from ApiKey k where k.administrator is not null")
            .matching("k.administrator", sought),
        page);
  }

  public ApiKey issued(UUID id) {
    ApiKey key = store.find(ApiKey.class, id);
    if (key == null || key.holderKey() == null || key.origin() != CredentialOrigin.KEY) {
      throw Refusal.notFound("There is no such key");
    }
    return key;
  }

  public Page<ApiKey> list(@Nullable Party holder, @Nullable String sought, PageRequest page) {
    return page(
        new Listing(store, "from ApiKey k, PartyRow p where p.id = k.holderId")
            .and("p.id = ?", holder == null ? null : holder.key())
            .matching(Party.SEARCHED, sought),
        page);
  }

  private static Page<ApiKey> page(Listing listing, PageRequest page) {
    return listing
        .and("k.origin = ?", CredentialOrigin.KEY)
        .page("select k", ApiKey.class, "k.id", page.afterUuid(), page, ApiKey::id);
  }

  /** The ids that these keys' holders have now, which may have changed since they were issued. */
  public Function<ApiKey, McId> holderIds(List<ApiKey> issued) {
    Map<Long, Party> holders =
        directory.partiesByKey(
            issued.stream().map(key -> requireNonNull(key.holderKey())).toList());
    return key ->
        Optional.ofNullable(holders.get(key.holderKey()))
            .map(holder -> holder.idPreferring(key.holderId().uri()))
            .orElse(key.holderId());
  }

  /** Those of the given credentials that have neither been revoked nor expired. */
  public Set<UUID> valid(Collection<UUID> ids) {
    Set<UUID> valid = new HashSet<>();
    InList.forEachChunk(
        ids,
        chunk ->
            valid.addAll(
                sql.select(
                    "select id from api_key where id = any(?) and (expires_at is null or expires_at > ?)",
                    Row::uuid,
                    Sql.Array.ofUuids(chunk),
                    clock.instant())));
    return valid;
  }

  public Map<UUID, Caller> callers(Collection<UUID> ids) {
    return sql.selectAny(CALLERS + "k.id = any(?)", Keys::caller, Sql.Array.ofUuids(ids)).stream()
        .filter(caller -> caller.isUsableAt(clock.instant()))
        .collect(Collectors.toMap(Caller::credentialId, Function.identity()));
  }

  Optional<Caller> callerWithDigest(String digest) {
    return sql.select(CALLERS + "k.digest = ?", Keys::caller, digest).stream()
        .filter(caller -> caller.isUsableAt(clock.instant()))
        .findAny();
  }

  /** A holder's keys are deleted with it, so only an administrator's has no party. */
  private static Caller caller(Row row) throws SQLException {
    UUID id = row.uuid();
    String holderUri = row.optionalText();
    boolean reportOnly = row.flag();
    boolean token = CredentialOrigin.valueOf(row.text()) == CredentialOrigin.TOKEN;
    Duration grace = token ? CredentialOrigin.TOKEN_SKEW : Duration.ZERO;
    Instant expiresAt = row.optionalTime();
    Instant usableUntil = expiresAt == null ? Instant.MAX : expiresAt.plus(grace);
    String administrator = row.optionalText();
    if (holderUri == null) {
      return new Caller.Administrator(
          id,
          administrator,
          token
              ? Actor.administrator(requireNonNull(administrator))
              : Actor.administratorKey(administrator),
          usableUntil);
    }
    Party party = Party.read(row);
    return new Caller.Holder(id, party, party.idPreferring(holderUri), reportOnly, usableUntil);
  }
}
