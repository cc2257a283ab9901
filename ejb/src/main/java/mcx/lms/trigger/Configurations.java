package mcx.lms.trigger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mcx.lms.radio.ConfigurationSource;
import mcx.lms.settings.Settings;
import mcx.lms.watch.Coverages;
import mcx.lms.watch.Watcher;

/** Works out radios' configurations when they are read, so none can be out of date. */
@ApplicationScoped
class Configurations implements ConfigurationSource {
  @Inject private Coverages coverages;
  @Inject private Settings settings;

  @Override
  public Map<Long, String> configurations(Collection<Long> users) {
    Map<Long, List<Watcher>> watchers = coverages.watchersOf(users);
    Map<List<Trigger>, String> merged = new HashMap<>();
    Map<Long, String> configurations = new HashMap<>();
    for (long user : users) {
      List<Trigger> triggers =
          watchers.getOrDefault(user, List.of()).stream()
              .map(Watcher::watch)
              .filter(Trigger.class::isInstance)
              .map(Trigger.class::cast)
              .sorted(Comparator.comparing(Trigger::createdAt).thenComparing(Trigger::id))
              .toList();
      configurations.put(user, merged.computeIfAbsent(triggers, this::merge));
    }
    return configurations;
  }

  private String merge(List<Trigger> triggers) {
    List<Configuration> parts = new ArrayList<>();
    settings.defaultPeriodSeconds().map(Configuration::ofDefault).ifPresent(parts::add);
    for (Trigger trigger : triggers) {
      Conditions conditions = trigger.conditions();
      if (conditions.configuresRadios()) {
        parts.add(Configuration.of(conditions, trigger.disclosure().elements()));
      }
    }
    return Configuration.toJson(parts.stream());
  }
}
