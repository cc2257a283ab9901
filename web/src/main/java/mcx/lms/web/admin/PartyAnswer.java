package mcx.lms.web.admin;

import java.util.List;
import mcx.lms.access.grant.Scope;
import mcx.lms.administration.DirectoryLists;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import org.jspecify.annotations.Nullable;

/**
 * A user, or a server, which has only {@code id}, {@code name}, {@code organisation} and {@code
 * actsFor}.
 */
public record PartyAnswer(
    @Nullable String id,
    @Nullable String mcpttId,
    @Nullable String mcvideoId,
    @Nullable String mcdataId,
    @Nullable String name,
    @Nullable String organisation,
    @Nullable Boolean sharesLocation,
    @Nullable String kind,
    @Nullable List<String> sipIdentities,
    @Nullable ScopeAnswer actsFor) {
  static PartyAnswer of(DirectoryLists.User user) {
    return of(user.party(), user.sipIdentities(), null);
  }

  static PartyAnswer of(Party party) {
    return of(party, List.of(), null);
  }

  static PartyAnswer of(Party party, List<McId> sipIdentities, @Nullable Scope actsFor) {
    return new PartyAnswer(
        party.serverId(),
        party.mcpttId(),
        party.mcvideoId(),
        party.mcdataId(),
        party.name(),
        party.organisation(),
        party.isServer() ? null : party.sharesLocation(),
        party.kind(),
        sipIdentities.isEmpty() ? null : McId.uris(sipIdentities),
        actsFor == null ? null : ScopeAnswer.of(actsFor));
  }
}
