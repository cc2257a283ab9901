package mcx.lms.administration;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Resource;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcx.lms.access.credential.Caller;
import mcx.lms.audit.Action;
import mcx.lms.audit.Audit;
import mcx.lms.directory.Directory;
import mcx.lms.directory.DirectoryChange;
import mcx.lms.directory.DirectoryEditor;
import mcx.lms.directory.DirectoryEntries;
import mcx.lms.directory.DirectorySearch;
import mcx.lms.directory.GroupNames;
import mcx.lms.directory.MembershipDraft;
import mcx.lms.directory.MembershipEdit;
import mcx.lms.directory.Memberships;
import mcx.lms.directory.Party;
import mcx.lms.directory.Roster;
import mcx.lms.directory.SipIdentities;
import mcx.lms.identity.McId;
import mcx.lms.identity.Target;
import mcx.lms.platform.refusal.Cause;
import mcx.lms.platform.refusal.InvalidParam;
import mcx.lms.platform.refusal.Refusal;

/** Adds or updates the users of a staff list, and puts them in their groups. It removes nothing. */
@Stateless
public class UserImport {
  /** What an import did, or would do. {@code joined} counts new affiliations. */
  public record Result(List<Party> added, List<Party> changed, int unchanged, int joined) {}

  @Resource private SessionContext transaction;
  @Inject private Audit audit;
  @Inject private Directory directory;
  @Inject private DirectorySearch search;
  @Inject private DirectoryEditor editor;
  @Inject private SipIdentities sipIdentities;
  @Inject private Memberships memberships;
  @Inject private MembershipChanges membershipChanges;
  @Inject private AccessChangePublisher changes;

  /** All or nothing. A dry run does the same, and rolls back. */
  public Result run(Caller caller, List<ImportedUser> users, boolean dryRun) {
    caller.requireAdministrator();
    DirectoryEntries entries =
        DirectoryEntries.ofUsers(users.stream().map(ImportedUser::entry).toList());
    editor.lockFor(entries);
    DirectoryChange change = editor.put(entries);
    List<Memberships.Order> orders = orders(users);
    List<SipIdentities.Entry> identities = sipIdentities.set(identities(users));
    Set<Long> keys = change.all();
    directory
        .partiesById(identities.stream().map(SipIdentities.Entry::user).toList())
        .values()
        .forEach(user -> keys.add(user.key()));
    List<Party> touched = List.copyOf(new TreeMap<>(directory.partiesByKey(keys)).values());
    sipIdentities.requireDistinct(touched);
    int joined;
    if (dryRun) {
      MembershipDraft draft = memberships.draft(orders).get();
      joined =
          orders.stream()
              .mapToInt(order -> draft.apply(order.target(), order.edit()).count())
              .sum();
      transaction.setRollbackOnly();
    } else {
      audit.record(
          caller.actor(), Action.CHANGE_DIRECTORY, AuditSpanRecorder.describe(touched, identities));
      joined = publish(caller, change, orders);
    }
    Set<Long> added = change.added().stream().map(Party::key).collect(Collectors.toSet());
    return new Result(
        touched.stream().filter(user -> added.contains(user.key())).toList(),
        touched.stream().filter(user -> !added.contains(user.key())).toList(),
        users.size() - touched.size(),
        joined);
  }

  private int publish(Caller caller, DirectoryChange change, List<Memberships.Order> orders) {
    if (orders.isEmpty()) {
      changes.publishImport(change);
      return 0;
    }
    return changes
        .publishImport(change, () -> membershipChanges.write(caller.actor(), orders))
        .begun()
        .size();
  }

  private static List<SipIdentities.Entry> identities(List<ImportedUser> users) {
    return IntStream.range(0, users.size())
        .filter(i -> !users.get(i).sipIdentities().isEmpty())
        .mapToObj(
            i ->
                new SipIdentities.Entry(
                    "users[" + i + "].sipIdentities",
                    users.get(i).anyId(),
                    users.get(i).sipIdentities()))
        .toList();
  }

  /** One order for each group. Every row that names a group wrongly is refused, all at once. */
  private List<Memberships.Order> orders(List<ImportedUser> users) {
    Map<McId, Party> stored =
        directory.partiesById(
            users.stream()
                .filter(user -> !user.groups().isEmpty())
                .map(ImportedUser::anyId)
                .toList());
    GroupNames names = new GroupNames(stored.isEmpty() ? List.of() : search.allGroups());
    Map<Target, List<McId>> joining = new LinkedHashMap<>();
    List<InvalidParam> faults = new ArrayList<>();
    for (int i = 0; i < users.size(); i++) {
      try {
        for (Roster group : names.read(users.get(i).groups())) {
          McId id =
              requireNonNull(stored.get(users.get(i).anyId()))
                  .idIn(group.mcService())
                  .orElseThrow(
                      () ->
                          Refusal.invalid(
                              "",
                              group.id()
                                  + " is an "
                                  + group.mcService()
                                  + " group, and the user has no id in that service"));
          joining.computeIfAbsent(group.target(), any -> new ArrayList<>()).add(id);
        }
      } catch (Refusal refusal) {
        faults.add(new InvalidParam("users[" + i + "].groups", refusal.detail()));
      }
    }
    if (!faults.isEmpty()) {
      throw Refusal.ofAll(Cause.INVALID_PARAMETER, faults);
    }
    return joining.entrySet().stream()
        .map(
            one ->
                new Memberships.Order(
                    one.getKey(), new MembershipEdit.Adjust(one.getValue(), List.of())))
        .toList();
  }
}
