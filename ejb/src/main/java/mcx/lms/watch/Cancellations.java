package mcx.lms.watch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mcx.lms.access.Requester;
import mcx.lms.identity.McId;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.identity.Targets;
import mcx.lms.storage.InList;

/** Cancels watches of any kind, whole or by target. The caller holds the rules lock. */
@ApplicationScoped
public class Cancellations {
  @PersistenceContext private EntityManager store;
  @Inject private Coverages coverages;
  @Inject private Sights sights;
  @Inject private Endings endings;
  @Inject private Announcer announcer;

  public Cancellation cancel(Watch watch) {
    Targets targets = watch.targets();
    News news = new News();
    endings.delete(List.of(watch), news);
    announcer.announce(news);
    return Cancellation.of(watch.requesterId(), targets, targets.all(), List.of());
  }

  /** Withdraws targets from all of the requester's watches. One left with no target is gone. */
  public Cancellation withdraw(Requester requester, Class<? extends Watch> kind, Targets targets) {
    targets.requireSome();
    Set<Target> found = new HashSet<>();
    List<Watch> emptied = new ArrayList<>();
    List<Watch> narrowed = new ArrayList<>();
    for (Watch watch : naming(requester, kind, targets)) {
      Set<Target> dropped = watch.withdraw(targets);
      if (!watch.hasEnded()) {
        found.addAll(dropped);
      }
      (watch.targets().isEmpty() ? emptied : narrowed).add(watch);
    }
    News news = new News().shifted(coverages.replace(Sights.reach(sights.of(narrowed))));
    endings.delete(emptied, news);
    List<McId> stillCovered = covered(requester, kind, targets.ids(TargetKind.USER));
    if (!emptied.isEmpty() || !narrowed.isEmpty()) {
      announcer.announce(news);
    }
    return Cancellation.of(requester.id(), targets, found, stillCovered);
  }

  private Set<Watch> naming(Requester requester, Class<? extends Watch> kind, Targets targets) {
    String query =
        "select w from "
            + kind.getSimpleName()
            + " w join w.targets t where w.ownerId = :owner and t.uri in :keys";
    return new LinkedHashSet<>(
        InList.select(
            store.createQuery(query, Watch.class).setParameter("owner", requester.party().key()),
            targets.all().stream().map(target -> target.id().uri()).toList()));
  }

  private List<McId> covered(Requester requester, Class<? extends Watch> kind, List<McId> users) {
    String query =
        "select distinct c.mcServiceId from Coverage c join "
            + kind.getSimpleName()
            + " w on w.id = c.id.watchId"
            + " where w.ownerId = :owner and w.endedAt is null and c.mcServiceId in :keys";
    Set<String> covered =
        new HashSet<>(
            InList.select(
                store
                    .createQuery(query, String.class)
                    .setParameter("owner", requester.party().key()),
                McId.uris(users)));
    return users.stream().filter(user -> covered.contains(user.uri())).toList();
  }
}
