package mcx.lms.trigger.lifecycle;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.Access;
import mcx.lms.access.policy.Admission;
import mcx.lms.access.policy.Claim;
import mcx.lms.access.policy.RejectedTarget;
import mcx.lms.access.policy.Requester;
import mcx.lms.access.policy.TargetsRejected;
import mcx.lms.area.AreaAccess;
import mcx.lms.delivery.stream.NotificationStreams;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.identity.Targets;
import mcx.lms.platform.paging.Page;
import mcx.lms.platform.paging.PageRequest;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.trigger.Trigger;
import mcx.lms.trigger.configuration.ConfigurationExplanation;
import mcx.lms.trigger.configuration.ReportingConfigurations;
import mcx.lms.trigger.criteria.Conditions;
import mcx.lms.watch.AdmittedRequest;
import mcx.lms.watch.WatchTerms;
import mcx.lms.watch.WatchView;
import mcx.lms.watch.lifecycle.Cancellation;
import mcx.lms.watch.lifecycle.Cancellations;
import mcx.lms.watch.lifecycle.WatchAdmission;
import mcx.lms.watch.lifecycle.Watches;

/** The procedures that set and cancel reporting triggers. */
@Stateless
public class Triggers {
  @Inject private Access access;
  @Inject private AreaAccess areas;
  @Inject private Watches watches;
  @Inject private WatchAdmission admissions;
  @Inject private ReportingConfigurations configurations;
  @Inject private Cancellations cancellations;
  @Inject private TriggerChangeHandler changeHandler;

  public WatchView<Trigger> set(Caller caller, WatchTerms terms, Conditions conditions) {
    conditions.checked();
    AdmittedRequest opening = admissions.admit(caller, terms, Right.TRIGGER, Trigger.class);
    areas.requireUsable(opening.requester().party(), conditions.namedAreas());
    return watches.open(new Trigger(opening, conditions), opening, false);
  }

  /**
   * Replaces a trigger's terms. Its id, secret and sequence go on, and so does the state of each
   * criterion that stays as it was.
   */
  public WatchView<Trigger> replace(
      Caller caller, UUID id, WatchTerms terms, Conditions conditions) {
    conditions.checked();
    Caller current = admissions.checkThenLock(caller, terms);
    Trigger trigger = watches.owned(current, Trigger.class, id);
    watches.requireUsable(trigger, conditions.namedAreas());
    Conditions before = trigger.conditions();
    trigger.change(conditions);
    WatchView<Trigger> view = watches.amend(current, trigger, terms, Watches.Greeting.NOBODY);
    changeHandler.carryOver(trigger, before);
    return view;
  }

  /** TS 23.280 10.9.3.4a (users), 10.9.3.4b (groups) and 10.9.3.8.3 (functional aliases). */
  public Cancellation cancel(Caller caller, TriggerCancellation request) {
    Requester requester = access.actingAs(access.lockRulesFor(caller), request.claim());
    boolean anyOwner = request.owners() == TriggerCancellation.Owners.ALL;
    Right right = anyOwner ? Right.CANCEL_OTHERS_TRIGGERS : Right.TRIGGER;
    Admission admission = access.examine(requester, right, request.targets(), anyOwner);
    requireOneService(admission);
    List<RejectedTarget> forbidden = admission.rejectedFor(Cause.NOT_AUTHORISED);
    if (anyOwner && !forbidden.isEmpty()) {
      throw new TargetsRejected(right, forbidden);
    }
    // A server that names no service, and may see none of the targets, leaves the service open.
    McService service = admission.accepted().isEmpty() ? requester.service() : admission.service();
    Cancellation outcome =
        cancellations.withdraw(
            new Cancellations.Order(
                requester,
                Trigger.class,
                request.targets(),
                admission.users().values(),
                service,
                anyOwner));
    // One's own trigger can always be cancelled, even over a user whom one may not see just now.
    if (outcome.cancelled().isEmpty() && forbidden.size() == request.targets().all().size()) {
      throw new TargetsRejected(right, forbidden);
    }
    return outcome;
  }

  /**
   * Sets a trigger in place of those that the requester set on its targets through its protocol.
   */
  public WatchView<Trigger> supersede(Caller caller, WatchTerms terms, Conditions conditions) {
    WatchView<Trigger> fresh = set(caller, terms, conditions);
    Requester requester = access.actingAs(caller, terms.claim());
    cancellations.withdraw(
        new Cancellations.Order(
            requester,
            Trigger.class,
            fresh.targets(),
            List.of(),
            null,
            false,
            watch ->
                watch.protocol() == terms.protocol() && !watch.id().equals(fresh.watch().id())));
    return fresh;
  }

  /** TS 23.280 10.9.2.4a NOTE 1. */
  private static void requireOneService(Admission admission) {
    List<RejectedTarget> foreign = admission.rejectedFor(Cause.WRONG_MC_SERVICE);
    if (!foreign.isEmpty()) {
      Target target = foreign.get(0).target();
      throw Refusal.of(
          Cause.WRONG_MC_SERVICE,
          target.kind().field(),
          target.id() + " is not of the service " + admission.service());
    }
  }

  public Cancellation cancel(Caller caller, UUID id) {
    return cancellations.cancel(
        caller, watches.owned(access.lockRulesFor(caller), Trigger.class, id));
  }

  /** Who else watches a user is told only to someone who may cancel their triggers. */
  public ConfigurationExplanation explain(Caller caller, Claim claim, McId user) {
    Requester requester = access.actingAs(caller, claim);
    Targets target = Targets.of(List.of(new Target(TargetKind.USER, user)));
    long key = access.admit(requester, Right.TRIGGER, target).users().keySet().iterator().next();
    boolean supervises =
        !access.examine(requester, Right.CANCEL_OTHERS_TRIGGERS, target, true).accepted().isEmpty();
    return configurations.explain(
        key, trigger -> supervises || trigger.ownerKey() == requester.party().key());
  }

  public WatchView<Trigger> read(Caller caller, UUID id) {
    return watches.read(caller, Trigger.class, id);
  }

  public Page<WatchView<Trigger>> list(Caller caller, Claim claim, PageRequest page) {
    return watches.list(caller, claim, Trigger.class, page);
  }

  public Optional<NotificationStreams.Opening> stream(
      Caller caller, UUID id, long lastSeenSequence) {
    return watches.stream(caller, Trigger.class, id, lastSeenSequence);
  }
}
