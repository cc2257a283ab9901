package mcx.lms.administration;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import mcx.lms.access.grant.Grant;
import mcx.lms.access.grant.Grants;
import mcx.lms.access.grant.Scope;
import mcx.lms.audit.Audit;
import mcx.lms.audit.AuditSpan;
import mcx.lms.audit.AuditSpanStore;
import mcx.lms.directory.Directory;
import mcx.lms.directory.MembershipDraft;
import mcx.lms.directory.Party;
import mcx.lms.directory.SipIdentities;
import mcx.lms.identity.McId;
import mcx.lms.platform.storage.EnumColumn;

/** Keeps the audit's spans in step with the directory and the grants. */
@ApplicationScoped
class AuditSpanRecorder {

  @PersistenceContext private EntityManager store;
  @Inject private Directory directory;
  @Inject private Grants grants;
  @Inject private AuditSpanStore spans;

  /** The parties' ids, organisations and hiding. The caller has locked their rows. */
  void followTraits(Set<Long> parties) {
    Set<AuditSpan> current = new HashSet<>();
    directory.partiesByKey(parties).values().forEach(party -> addTraits(party, current));
    spans.replace(
        parties,
        Set.of(AuditSpan.Kind.ID, AuditSpan.Kind.ORGANISATION, AuditSpan.Kind.HIDDEN),
        current);
  }

  void followMembership(Set<Long> users) {
    Set<AuditSpan> current = new HashSet<>();
    directory
        .rostersOf(users)
        .forEach(
            (user, rosters) ->
                rosters.forEach(
                    roster -> current.add(AuditSpan.trait(AuditSpan.Kind.MEMBER, user, roster))));
    spans.replace(users, Set.of(AuditSpan.Kind.MEMBER), current);
  }

  void follow(MembershipDraft draft) {
    Function<MembershipDraft.Member, AuditSpan> span =
        one -> AuditSpan.trait(AuditSpan.Kind.MEMBER, one.user(), one.roster());
    spans.end(draft.ended().stream().map(span).toList());
    spans.begin(draft.begun().stream().map(span).toList());
  }

  void followGrants(Set<Long> holders) {
    store.flush();
    Map<Long, Party> parties = directory.partiesByKey(holders);
    Set<AuditSpan> current = new HashSet<>();
    grants
        .heldBy(holders)
        .forEach(grant -> addGrant(grant, requireNonNull(parties.get(grant.holderKey())), current));
    spans.replace(holders, Set.of(AuditSpan.Kind.USER_GRANT, AuditSpan.Kind.SERVER_GRANT), current);
  }

  private static void addTraits(Party party, Set<AuditSpan> spans) {
    party.ids().forEach(id -> spans.add(AuditSpan.trait(AuditSpan.Kind.ID, party.key(), id)));
    if (!party.isServer() && party.organisation() != null) {
      spans.add(
          AuditSpan.trait(
              AuditSpan.Kind.ORGANISATION,
              party.key(),
              AuditSpan.organisation(party.organisation())));
    }
    if (!party.sharesLocation()) {
      spans.add(AuditSpan.trait(AuditSpan.Kind.HIDDEN, party.key(), ""));
    }
  }

  private static void addGrant(Grant grant, Party holder, Set<AuditSpan> spans) {
    AuditSpan.Kind kind =
        holder.isServer() ? AuditSpan.Kind.SERVER_GRANT : AuditSpan.Kind.USER_GRANT;
    terms(grant.scope())
        .forEach(
            term ->
                spans.add(
                    new AuditSpan(
                        kind,
                        holder.key(),
                        grant.id().toString(),
                        term,
                        grant.holderId().uri(),
                        EnumColumn.pack(grant.rights()))));
  }

  static List<String> terms(Scope scope) {
    List<String> terms =
        new ArrayList<>(scope.everyone() ? List.of(AuditSpan.EVERYONE) : List.of());
    scope.organisations().forEach(name -> terms.add(AuditSpan.organisation(name)));
    terms.addAll(McId.uris(scope.targets().ids()));
    return terms;
  }

  static Audit.Item describe(Grant grant) {
    return new Audit.Item(
        Stream.concat(Stream.of(grant.holderId()), grant.scope().targets().ids().stream()).toList(),
        "Grant "
            + grant.id()
            + " to "
            + grant.holderId()
            + ": "
            + grant.rights()
            + " over "
            + terms(grant.scope())
            + (grant.historyWhileMember() ? "; history only while a member" : ""));
  }

  static Audit.Item describe(Party server, Scope actsFor) {
    return new Audit.Item(
        Stream.concat(server.ids().stream(), actsFor.targets().ids().stream()).toList(),
        "Server; acts for " + (actsFor.isNobody() ? "nobody" : terms(actsFor)));
  }

  /** What an edit of the directory has stored. */
  static List<Audit.Item> describe(
      Collection<Party> parties, List<SipIdentities.Entry> identities) {
    return Stream.concat(
            parties.stream().map(AuditSpanRecorder::describe),
            identities.stream()
                .map(
                    one ->
                        new Audit.Item(
                            List.of(one.user()), "User; SIP identities " + one.identities())))
        .toList();
  }

  static Audit.Item describe(Party party) {
    return new Audit.Item(
        party.ids(),
        party.isServer()
            ? "Server"
            : "User; organisation "
                + requireNonNullElse(party.organisation(), "none")
                + "; shares location: "
                + party.sharesLocation());
  }
}
