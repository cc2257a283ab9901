package mcx.lms.trigger.event;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.Access;
import mcx.lms.access.policy.Claim;
import mcx.lms.access.policy.Requester;
import mcx.lms.directory.Party;
import mcx.lms.identity.McId;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.paging.TimeCursor;
import org.jspecify.annotations.Nullable;

/** Lists the crossings and silences of all of a requester's triggers. */
@Stateless
public class TriggerEvents {
  /** An event, and the id that its user has now. */
  public record Shown(TriggerEvent event, McId user) {}

  @Inject private Access access;
  @Inject private TriggerEventStore store;
  @Inject private TriggerEventAudit audit;

  /** The last told come first. Only users over whom the requester has the right now are shown. */
  public Page<Shown> list(Caller caller, Claim claim, @Nullable Instant from, PageRequest page) {
    Requester requester = access.actingAs(caller, claim);
    Page<TriggerEvent> found =
        page.cut(
            store.before(
                requester,
                page.after(TimeCursor.LATEST, TimeCursor::parse),
                from,
                page.limit() + 1),
            event -> event.cursor().text());
    Map<Long, Party> users =
        found.items().isEmpty()
            ? Map.of()
            : access.visible(
                requester,
                Right.TRIGGER,
                found.items().stream().map(TriggerEvent::userKey).collect(Collectors.toSet()));
    List<Shown> shown =
        found.items().stream()
            .flatMap(
                event ->
                    Optional.ofNullable(users.get(event.userKey()))
                        .flatMap(user -> user.idIn(event.service()))
                        .map(id -> new Shown(event, id))
                        .stream())
            .toList();
    audit.read(requester, shown.stream().map(Shown::user).toList());
    return new Page<>(shown, found.next());
  }

  /** Returns whether more may be left. */
  public boolean removeOld() {
    return store.removeOld();
  }
}
