package mcx.lms.access.token;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcx.lms.access.credential.AssertedCredentials;
import mcx.lms.access.credential.Caller;
import mcx.lms.administration.AccessChangePublisher;
import mcx.lms.audit.Action;
import mcx.lms.audit.Actor;
import mcx.lms.audit.Audit;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryEditor;
import mcx.lms.directory.DirectoryEntries;
import mcx.lms.directory.Party;
import mcx.lms.directory.PartyEntry;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.platform.storage.Locks;

/** Finds the party that a valid token names. */
@Stateless
public class TokenHolders {

  @Inject private Directory directory;
  @Inject private DirectoryEditor editor;
  @Inject private AssertedCredentials assertedCredentials;
  @Inject private AccessChangePublisher changes;
  @Inject private Locks locks;
  @Inject private Audit audit;

  /** An id counts only in the service that its claim names. */
  public Optional<Caller> find(String token, Map<McService, McId> ids, Instant expiresAt) {
    Map<McId, Party> known = directory.partiesById(ids.values());
    if (Set.copyOf(known.values()).size() > 1) {
      throw TokenRules.invalid("its ids belong to different users");
    }
    for (Map.Entry<McService, McId> claim : ids.entrySet()) {
      Party party = known.get(claim.getValue());
      if (party != null && party.hasIdIn(claim.getKey(), claim.getValue())) {
        return Optional.of(assertedCredentials.ofToken(token, party, claim.getValue(), expiresAt));
      }
    }
    return Optional.empty();
  }

  /** Adds the token's user, with no rights, unless one of its ids is taken. */
  public Optional<Caller> create(String token, Map<McService, McId> ids, Instant expiresAt) {
    PartyEntry user = new PartyEntry(null, ids, null, null, null);
    DirectoryEntries entries = DirectoryEntries.ofUsers(List.of(user));
    locks.directory(true);
    if (directory.partiesById(ids.values()).isEmpty()) {
      audit.record(
          Actor.named("identity-server"),
          Action.CHANGE_DIRECTORY,
          ids.values(),
          "User, created from an access token");
      changes.publishEdit(editor.put(entries), List.of(), List.of());
    }
    return find(token, ids, expiresAt);
  }

  public Caller administrator(String token, String name, Instant expiresAt) {
    return assertedCredentials.ofAdministratorsToken(token, name, expiresAt);
  }

  public void forgetExpired() {
    assertedCredentials.forgetExpiredTokens();
  }
}
