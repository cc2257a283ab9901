package mcx.lms.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GroupNamesTest {
  private static final List<Roster> GROUPS =
      List.of(
          group("sip:a@x", "Traffic, North"),
          group("sip:b@x;transport=tcp", "Dog section"),
          group("sip:c@x", "Z\u00fcrich"),
          group("sip:d@x", "Twins"),
          group("sip:e@x", "twins"),
          group("sip:f@x", null));
  private static final GroupNames NAMES = new GroupNames(GROUPS);

  private static Roster group(String id, String name) {
    return new Roster(new Target(TargetKind.GROUP, McId.parse(id)), McService.MCPTT, name);
  }

  @Property(seed = "1", tries = 200)
  void anyListOfIdsReadsBackWithAnySeparator(@ForAll Random random) {
    List<Roster> some = GROUPS.stream().filter(any -> random.nextBoolean()).toList();
    String separator = List.of(" ", ",", ";", " ; ", "|", ", ").get(random.nextInt(6));
    assertThat(
            NAMES.read(
                some.stream()
                    .map(group -> group.id().uri())
                    .collect(Collectors.joining(separator))))
        .isEqualTo(some);
  }

  @Test
  void namesAreReadInAnyCaseSpacingAndComposition() {
    assertThat(NAMES.read("traffic, north")).containsExactly(GROUPS.get(0));
    assertThat(NAMES.read("DOG  section;Zu\u0308rich; SIP:f@X;"))
        .containsExactly(GROUPS.get(1), GROUPS.get(2), GROUPS.get(5));
  }

  @Test
  void aNameThatIsSharedOrUnknownIsRefused() {
    assertThatThrownBy(() -> NAMES.read("Twins")).hasMessageContaining("2 groups are named Twins");
    assertThatThrownBy(() -> NAMES.read("Dog section; Cats"))
        .hasMessageContaining("name or id Cats");
  }
}
