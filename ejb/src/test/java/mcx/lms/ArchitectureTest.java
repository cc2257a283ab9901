package mcx.lms;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mcx.lms");

  /** A package may use those in the rows above its own, and none beside or below it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("platform.refusal", "platform.json", "probes"),
          List.of("platform.settings", "platform.metrics"),
          List.of("platform.connection", "tiles"),
          List.of("platform.storage", "platform.paging", "identity", "geography"),
          List.of("platform.concurrency"),
          List.of("platform.timing", "directory"),
          List.of("audit", "access.grant", "location"),
          List.of("access.credential", "access.idempotency"),
          List.of("access.policy", "access.rate"),
          List.of("administration", "area", "location.latest", "emergency", "delivery.protocol"),
          List.of("access.token", "location.history", "delivery.content", "delivery.webhook"),
          List.of("location.intake", "delivery.channel", "trigger.criteria"),
          List.of("delivery.outbox", "delivery.stream", "watch"),
          List.of("delivery.dispatch", "watch.coverage", "radio", "emergency.handling", "trigger"),
          List.of("watch.area", "trigger.event"),
          List.of("watch.fanout", "watch.change", "trigger.configuration", "enquiry"),
          List.of("watch.lifecycle", "trigger.evaluation"),
          List.of("subscription", "trigger.lifecycle", "enquiry.lookup", "adapter.sip.message"),
          List.of("adapter.ts24283", "adapter.sip.transport"),
          List.of("adapter.sip.presence", "adapter.sip.membership", "adapter.sip.radio"),
          List.of("adapter.sip", "cluster"),
          List.of("health"));

  @Test
  void dependenciesPointOneWay() {
    List<String> forbidden = new ArrayList<>(LAYERS.stream().flatMap(List::stream).toList());
    for (List<String> layer : LAYERS) {
      for (String name : layer) {
        String[] others =
            forbidden.stream()
                .filter(other -> !other.equals(name))
                .map(other -> "mcx.lms." + other)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("mcx.lms." + name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(others)
            .check(CLASSES);
      }
      forbidden.removeAll(layer);
    }
  }

  @Test
  void everyPackageHasItsPlace() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(
            LAYERS.stream().flatMap(List::stream).map(name -> "mcx.lms." + name).toList());
  }

  @Test
  void theRulesKnowNothingOfHttpRequests() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta.ws.rs..", "jakarta.servlet..")
        .check(CLASSES);
  }

  @Test
  void timeComesFromTheInjectedClock() {
    noClasses()
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }
}
