package mcx.lms.watch.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import mcx.lms.access.credential.Caller;
import mcx.lms.access.grant.Right;
import mcx.lms.access.policy.Admission;
import mcx.lms.access.policy.TargetsRejected;
import mcx.lms.audit.Action;
import mcx.lms.audit.Actor;
import mcx.lms.audit.Audit;
import mcx.lms.audit.RefusalAudit;
import mcx.lms.identity.Target;
import mcx.lms.identity.Targets;
import mcx.lms.watch.AdmittedRequest;
import mcx.lms.watch.Watch;

/** Records what is done to watches. A watch's right says which kind of action that is. */
@ApplicationScoped
class WatchAudit {

  @Inject private Audit audit;
  @Inject private RefusalAudit refusals;

  void opened(Watch watch, AdmittedRequest opening) {
    record(
        switch (watch.right()) {
          case SUBSCRIBE -> Action.SUBSCRIBE;
          case TRIGGER -> Action.SET_TRIGGER;
          case HISTORY -> Action.READ_HISTORY;
          default -> Action.REQUEST_LOCATIONS;
        },
        watch,
        opening);
  }

  void changed(Watch watch, AdmittedRequest opening) {
    record(
        watch.right() == Right.TRIGGER ? Action.CHANGE_TRIGGER : Action.CHANGE_SUBSCRIPTION,
        watch,
        opening);
  }

  void cancelled(Actor actor, Watch watch, Set<Target> targets) {
    audit.record(
        actor,
        switch (watch.right()) {
          case TRIGGER -> Action.CANCEL_TRIGGER;
          case SUBSCRIBE -> Action.CANCEL_SUBSCRIPTION;
          default -> Action.CANCEL_HISTORY_REQUEST;
        },
        Targets.of(targets).ids(),
        name(watch) + " of " + watch.requesterId());
  }

  void read(Caller caller, Watch watch) {
    audit.record(
        caller.actor(),
        Action.OPEN_STREAM,
        watch.targets().ids(),
        name(watch) + " of " + watch.requesterId());
  }

  private void record(Action action, Watch watch, AdmittedRequest opening) {
    Admission admission = opening.admission();
    if (admission.accepted().isEmpty()) {
      // TS 24.283 answers this with success, but it is a refusal.
      refusals.record(
          opening.requester().actor(),
          name(watch) + " through " + watch.protocol(),
          new TargetsRejected(watch.right(), admission.rejected()),
          admission.named());
      return;
    }
    // A callback's path or query may hold the receiver's own secret.
    String where =
        watch.callbackUrl() == null
            ? ""
            : " to " + watch.callbackUrl().replaceFirst("(//[^/?#]*).*", "$1");
    audit.record(
        opening.requester().actor(),
        action,
        admission.named(),
        name(watch)
            + " through "
            + watch.protocol()
            + where
            + "; "
            + admission.summary()
            + (watch.within() == null ? "" : ", while they are in its area"));
  }

  private static String name(Watch watch) {
    return watch.kind() + " " + watch.id();
  }
}
