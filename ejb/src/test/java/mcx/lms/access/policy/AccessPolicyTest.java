package mcx.lms.access.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mcx.lms.access.grant.Right;
import mcx.lms.access.grant.Scope;
import mcx.lms.directory.DirectoryView;
import mcx.lms.directory.Party;
import mcx.lms.directory.Roster;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.identity.Target;
import mcx.lms.identity.TargetKind;
import mcx.lms.identity.Targets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Checks the authorisation rules on random directories against a plain statement of them. */
class AccessPolicyTest {
  private static final List<Target> GROUPS =
      IntStream.range(0, 3)
          .mapToObj(i -> new Target(TargetKind.GROUP, new McId("sip:g" + i)))
          .toList();

  private static Party user(long key, Random random) {
    return new Party(
        key,
        null,
        "sip:u" + key,
        null,
        null,
        null,
        "org" + random.nextInt(3),
        random.nextInt(4) > 0,
        null);
  }

  private static Target targetOf(Party user) {
    return new Target(TargetKind.USER, user.ids().get(0));
  }

  private static <T> List<T> some(List<T> all, Random random) {
    return all.stream().filter(any -> random.nextInt(3) == 0).toList();
  }

  @Property(seed = "2")
  void nobodyIsReachedWithoutAGrantAndEveryGrantedTargetIsReached(@ForAll long seed) {
    Random random = new Random(seed);
    List<Party> users = LongStream.range(0, 6).mapToObj(key -> user(key, random)).toList();
    Map<Long, Set<McId>> groups = new HashMap<>();
    users.forEach(
        user ->
            groups.put(
                user.key(), Set.copyOf(some(GROUPS.stream().map(Target::id).toList(), random))));
    List<Target> all =
        Stream.concat(GROUPS.stream(), users.stream().map(AccessPolicyTest::targetOf)).toList();
    List<Target> granted = some(all, random);
    Scope scope =
        new Scope(
            random.nextInt(8) == 0,
            Targets.of(granted),
            Set.copyOf(some(List.of("org0", "org1"), random)));
    Party viewer =
        random.nextBoolean()
            ? users.get(0)
            : new Party(99, "sip:server", null, null, null, null, null, true, null);
    List<Target> asked = some(all, random);
    DirectoryView view =
        new DirectoryView(
            users,
            GROUPS.stream().map(group -> new Roster(group, McService.MCPTT, null)).toList(),
            groups);

    AccessPolicy policy = new AccessPolicy(viewer, Right.SUBSCRIBE, scope, view);
    Admission admission = policy.admit(Targets.of(asked), McService.MCPTT);
    assertThat(policy.acceptsAny(Targets.of(asked), McService.MCPTT))
        .isEqualTo(!admission.accepted().isEmpty());
    Map<Long, CoveredUser> whole = policy.coverage(Targets.of(asked), McService.MCPTT);
    users.forEach(
        user ->
            assertThat(
                    policy.coverageOf(user.key(), Targets.of(asked), McService.MCPTT).orElse(null))
                .isEqualTo(whole.get(user.key())));

    for (Party user : users) {
      Predicate<Target> standsForUser =
          target -> target.equals(targetOf(user)) || groups.get(user.key()).contains(target.id());
      boolean hidden = isHidden(user, viewer);
      boolean covered =
          scope.everyone()
              || scope.organisations().contains(user.organisation())
              || granted.stream().anyMatch(standsForUser);
      boolean named = admission.accepted().all().stream().anyMatch(standsForUser);
      assertThat(admission.users().containsKey(user.key())).isEqualTo(named && covered && !hidden);
      if (asked.contains(targetOf(user))) {
        assertThat(admission.accepted().all().contains(targetOf(user)))
            .isEqualTo(covered && !hidden);
      }
    }
    assertThat(admission.accepted().all())
        .containsAll(
            GROUPS.stream()
                .filter(group -> asked.contains(group) && granted.contains(group))
                .toList());
    assertThat(admission.accepted().all().size() + admission.rejected().size())
        .isEqualTo(asked.size());
  }

  private static boolean isHidden(Party user, Party viewer) {
    return !user.sharesLocation() && !viewer.isServer() && !viewer.equals(user);
  }
}
