package mcx.lms.enquiry;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import mcx.lms.access.Access;
import mcx.lms.access.Admission;
import mcx.lms.access.Caller;
import mcx.lms.access.Claim;
import mcx.lms.access.Reach;
import mcx.lms.access.Requester;
import mcx.lms.access.Right;
import mcx.lms.identity.McId;
import mcx.lms.identity.Targets;
import mcx.lms.location.Element;
import mcx.lms.location.LatestLocations;
import mcx.lms.notification.Disclosure;
import mcx.lms.notification.Entry;
import mcx.lms.storage.PageRequest;

/** Answers questions about users' latest locations. */
@Stateless
public class Enquiries {
  @Inject private Access access;
  @Inject private LatestLocations latest;
  @Inject private Clock clock;

  public Whereabouts locate(Caller caller, Claim claim, Targets targets, PageRequest page) {
    Requester requester = access.actingAs(caller, claim);
    Admission admission = access.admit(requester, Right.REQUEST, targets);
    Disclosure disclosure = new Disclosure(Element.ALL, requester.viaServer());
    McId after = new McId(page.after("", Function.identity()));
    Instant now = clock.instant();
    List<Whereabouts.Item> items = new ArrayList<>();
    latest
        .of(admission.users().keySet())
        .forEach(
            (user, sighting) -> {
              Reach reach = requireNonNull(admission.users().get(user));
              Duration age = Duration.between(sighting.best().measuredAt(), now);
              if (reach.mcServiceId().compareTo(after) > 0) {
                Entry entry = disclosure.entry(reach, sighting).orElseThrow();
                items.add(new Whereabouts.Item(entry, age.isNegative() ? Duration.ZERO : age));
              }
            });
    items.sort(Comparator.comparing(item -> item.entry().reach().mcServiceId()));
    return new Whereabouts(
        page.cut(items, item -> item.entry().reach().mcServiceId()), admission.rejected());
  }
}
