package mcx.lms.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.platform.refusal.Refusal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MembershipDraftTest {
  private static final Target GROUP =
      new Target(TargetKind.GROUP, new McId("sip:traffic@police.example"));
  private static final List<Party> USERS =
      IntStream.range(0, 6)
          .mapToObj(
              n ->
                  new Party(
                      n,
                      null,
                      "sip:unit" + n + "@police.example",
                      null,
                      null,
                      null,
                      null,
                      true,
                      null))
          .toList();

  private static List<McId> some(Random random) {
    return USERS.stream()
        .filter(any -> random.nextInt(3) == 0)
        .map(user -> user.ids().get(0))
        .toList();
  }

  private static Set<MembershipDraft.Member> rows(Set<McId> ids) {
    return USERS.stream()
        .filter(user -> ids.contains(user.ids().get(0)))
        .map(user -> new MembershipDraft.Member(GROUP.id(), user.key()))
        .collect(Collectors.toSet());
  }

  @Property(seed = "14", tries = 500)
  void aBatchOfEditsComesToTheSameAsOneAfterAnother(@ForAll long seed) {
    Random random = new Random(seed);
    Set<McId> members = new HashSet<>(some(random));
    Set<MembershipDraft.Member> stored = rows(members);
    MembershipDraft draft =
        new MembershipDraft(
            List.of(new Roster(GROUP, McService.MCPTT, null)), USERS, Set.copyOf(stored));
    for (int edit = 0; edit < 5; edit++) {
      List<McId> add = some(random);
      List<McId> remove = some(random);
      boolean replaces = random.nextBoolean();
      MembershipEdit change =
          replaces ? new MembershipEdit.Replace(add) : new MembershipEdit.Adjust(add, remove);
      if (!replaces && !Collections.disjoint(add, remove)) {
        assertThatThrownBy(() -> draft.apply(GROUP, change)).isInstanceOf(Refusal.class);
        continue;
      }
      MembershipDraft.Moves moves = draft.apply(GROUP, change);
      List<McId> left =
          members.stream()
              .filter(id -> replaces ? !add.contains(id) : remove.contains(id))
              .toList();
      assertThat(moves.joined())
          .isEqualTo(add.stream().filter(id -> !members.contains(id)).toList());
      assertThat(moves.left()).containsExactlyInAnyOrderElementsOf(left);
      members.addAll(add);
      left.forEach(members::remove);
    }
    draft.ended().forEach(row -> assertThat(stored.remove(row)).isTrue());
    draft.begun().forEach(row -> assertThat(stored.add(row)).isTrue());
    assertThat(stored).isEqualTo(rows(members));
  }
}
