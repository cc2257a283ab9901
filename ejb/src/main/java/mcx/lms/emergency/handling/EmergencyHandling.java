package mcx.lms.emergency.handling;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.Access;
import mcx.lms.access.policy.Claim;
import mcx.lms.access.policy.HistoryAccess;
import mcx.lms.access.policy.Requester;
import mcx.lms.audit.Action;
import mcx.lms.audit.Audit;
import mcx.lms.audit.Period;
import mcx.lms.delivery.content.EmergencyJson;
import mcx.lms.delivery.stream.NotificationStreams;
import mcx.lms.directory.Party;
import mcx.lms.emergency.Emergencies;
import mcx.lms.emergency.EmergencySearch;
import mcx.lms.emergency.EmergencyState;
import mcx.lms.emergency.Handling;
import mcx.lms.identity.McId;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.paging.TimeCursor;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.storage.UserLocks;
import org.jspecify.annotations.Nullable;

/** Lets people list, follow, acknowledge and close the emergencies that their rights cover. */
@Stateless
public class EmergencyHandling {
  private static final int READ_AT_ONCE = 1_000;

  @Inject private Access access;
  @Inject private HistoryAccess times;
  @Inject private Emergencies emergencies;
  @Inject private EmergencySearch search;
  @Inject private ChangeLog log;
  @Inject private EmergencyStreams streams;
  @Inject private UserLocks userLocks;
  @Inject private Audit audit;

  private record Shown(EmergencyState emergency, Party user) {}

  private interface Step {
    EmergencyState take(UUID id, McId user, Requester person, @Nullable String note);
  }

  /**
   * The open ones, oldest first. With either time, all that were open at any moment between them.
   */
  public Page<JsonObjectBuilder> list(
      Caller caller, Claim claim, @Nullable Instant from, @Nullable Instant to, PageRequest page) {
    if (from != null && to != null && to.isBefore(from)) {
      throw Refusal.invalid("to", "must not be before from");
    }
    Requester requester = access.actingAs(caller, claim);
    List<Shown> shown = new ArrayList<>();
    TimeCursor cursor = page.after(TimeCursor.EARLIEST, TimeCursor::parse);
    List<EmergencyState> read;
    do {
      read = search.after(cursor, from, to, READ_AT_ONCE);
      Map<Long, Party> users =
          access.visible(
              requester,
              Right.SUBSCRIBE,
              read.stream().map(EmergencyState::userKey).collect(Collectors.toSet()));
      Predicate<EmergencyState> ofItsTime =
          timesOf(
              requester, read.stream().filter(one -> users.containsKey(one.userKey())).toList());
      for (EmergencyState one : read) {
        Optional.ofNullable(users.get(one.userKey()))
            .filter(any -> ofItsTime.test(one))
            .ifPresent(user -> shown.add(new Shown(one, user)));
        cursor = one.cursor();
      }
    } while (read.size() == READ_AT_ONCE && shown.size() <= page.limit());
    Page<Shown> cut = page.cut(shown, one -> one.emergency().cursor().text());
    Viewer viewer = Viewer.of(requester);
    if (!cut.items().isEmpty()) {
      audit.record(
          requester.actor(),
          Action.READ_EMERGENCIES,
          cut.items().stream().map(one -> viewer.idOf(one.user())).toList(),
          "");
    }
    return cut.map(one -> viewer.show(EmergencyJson.write(one.emergency()), one.user()));
  }

  /** A closed emergency is history, and so is held to a grant's {@code historyWhileMember}. */
  private Predicate<EmergencyState> timesOf(Requester requester, List<EmergencyState> emergencies) {
    Set<Long> users =
        emergencies.stream()
            .filter(one -> one.closure() != null)
            .map(EmergencyState::userKey)
            .collect(Collectors.toSet());
    Map<Long, List<Period>> readable =
        users.isEmpty()
            ? Map.of()
            : times.readable(requester.party(), Right.SUBSCRIBE, users, Period.of(null, null));
    return one -> {
      Handling closure = one.closure();
      return closure == null
          || !new Period(one.raisedAt(), Collections.max(List.of(one.raisedAt(), closure.at())))
              .partsWithin(readable.getOrDefault(one.userKey(), List.of()))
              .isEmpty();
    };
  }

  /** A stream that starts with those that are open now, and then tells every change. */
  public NotificationStreams.Opening stream(Caller caller, Claim claim) {
    Requester requester = access.actingAs(caller, claim);
    audit.record(requester.actor(), Action.OPEN_STREAM, List.of(), "Emergencies");
    // In this order, a change between the two reads is in both, and its revision shows that.
    long head = log.head();
    List<LoggedChange> open = search.allOpen().stream().map(LoggedChange::of).toList();
    return sink ->
        streams.add(
            new EmergencyStream(Viewer.of(requester), caller.credentialId(), sink, open, head));
  }

  public JsonObjectBuilder acknowledge(Caller caller, Claim claim, UUID id, @Nullable String note) {
    return handle(caller, claim, id, note, emergencies::acknowledge);
  }

  public JsonObjectBuilder close(Caller caller, Claim claim, UUID id, @Nullable String note) {
    return handle(caller, claim, id, note, emergencies::close);
  }

  /** One that the requester has no right over looks the same as one that does not exist. */
  private JsonObjectBuilder handle(
      Caller caller, Claim claim, UUID id, @Nullable String note, Step step) {
    caller.asHolder();
    Set<Long> userKey = emergencies.userOf(id);
    userLocks.lockNow(userKey);
    Requester requester = access.actingAs(access.reidentify(caller), claim);

    boolean sees = !access.visible(requester, Right.SUBSCRIBE, userKey).isEmpty();
    Party user =
        access.visible(requester, Right.HANDLE_EMERGENCIES, userKey).values().stream()
            .findAny()
            .orElseThrow(
                () ->
                    sees
                        ? Refusal.notAuthorised(
                            "This needs the right HANDLE_EMERGENCIES over the user")
                        : Refusal.notFound(
                            "There is no such emergency among those that you may see"));
    Viewer viewer = Viewer.of(requester);
    JsonObjectBuilder answer =
        viewer.show(EmergencyJson.write(step.take(id, viewer.idOf(user), requester, note)), user);
    return sees ? answer : answer.addNull("location").remove("undatedPosition");
  }
}
