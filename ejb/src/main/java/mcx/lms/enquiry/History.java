package mcx.lms.enquiry;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import mcx.lms.access.Access;
import mcx.lms.access.Caller;
import mcx.lms.access.Reach;
import mcx.lms.access.Requester;
import mcx.lms.access.Right;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.identity.Targets;
import mcx.lms.location.Element;
import mcx.lms.location.Fixes;
import mcx.lms.notification.Disclosure;
import mcx.lms.notification.Entry;
import mcx.lms.storage.Page;
import mcx.lms.storage.PageRequest;

/** Answers questions about where users have been. */
@Stateless
public class History {
  @Inject private Access access;
  @Inject private Fixes fixes;

  /** One location an entry, oldest first. An export calls this for each page, key check and all. */
  public Page<Entry> page(Caller caller, HistoryQuestion question, PageRequest page) {
    Requester requester = access.actingAs(access.reidentify(caller), question.claim());
    Targets user = Targets.of(List.of(new Target(TargetKind.USER, question.mcServiceId())));
    Reach reach = access.admit(requester, Right.HISTORY, user).users().values().iterator().next();
    Disclosure disclosure = new Disclosure(Element.ALL, requester.viaServer());
    return fixes
        .between(reach.userKey(), question.from(), question.to(), page)
        .map(sighting -> disclosure.event(reach, sighting, List.of()));
  }
}
