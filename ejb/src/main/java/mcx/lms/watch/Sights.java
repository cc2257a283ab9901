package mcx.lms.watch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mcx.lms.access.Grants;
import mcx.lms.access.Reach;
import mcx.lms.access.Right;
import mcx.lms.access.Scope;
import mcx.lms.access.Sight;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryView;
import mcx.lms.directory.Party;
import mcx.lms.identity.Target;

/** Works out what the owners of many watches may see now, with a fixed number of queries. */
@ApplicationScoped
class Sights {
  @Inject private Directory directory;
  @Inject private Grants grants;

  /** A watch whose owner no longer exists is left out. */
  Map<Watch, Sight> of(Collection<? extends Watch> watches) {
    return of(watches, directory.view(targetsOf(watches)));
  }

  Map<Watch, Sight> of(Collection<? extends Watch> watches, Set<Long> onlyUsers) {
    return watches.isEmpty()
        ? Map.of()
        : of(watches, directory.view(targetsOf(watches), onlyUsers));
  }

  static Map<Watch, Map<Long, Reach>> reach(Map<Watch, Sight> sights) {
    Map<Watch, Map<Long, Reach>> reach = new LinkedHashMap<>();
    sights.forEach((w, sight) -> reach.put(w, sight.reach(w.targets(), w.mcService())));
    return reach;
  }

  private Map<Watch, Sight> of(Collection<? extends Watch> watches, DirectoryView view) {
    Set<Long> ownerKeys = watches.stream().map(Watch::ownerKey).collect(Collectors.toSet());
    Map<Long, Party> owners = directory.partiesByKey(ownerKeys);
    Map<Right, Map<Long, Scope>> scopes = new EnumMap<>(Right.class);
    Map<Watch, Sight> sights = new LinkedHashMap<>();
    for (Watch watch : watches) {
      Party owner = owners.get(watch.ownerKey());
      if (owner != null) {
        Scope scope =
            scopes
                .computeIfAbsent(watch.right(), right -> grants.scopes(ownerKeys, right))
                .getOrDefault(owner.key(), Scope.NOBODY);
        sights.put(watch, new Sight(owner, watch.right(), scope, view));
      }
    }
    return sights;
  }

  private static List<Target> targetsOf(Collection<? extends Watch> watches) {
    return watches.stream().flatMap(watch -> watch.targets().all().stream()).toList();
  }
}
