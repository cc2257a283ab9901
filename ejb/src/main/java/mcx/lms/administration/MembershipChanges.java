package mcx.lms.administration;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mcx.lms.audit.Action;
import mcx.lms.audit.Actor;
import mcx.lms.audit.Audit;
import mcx.lms.directory.MembershipDraft;
import mcx.lms.directory.Memberships;
import mcx.lms.identity.McId;
import mcx.lms.platform.refusal.Outcome;

/** Makes many joins and leaves at the cost of about one: they share every statement. */
@ApplicationScoped
public class MembershipChanges {
  @Inject private Memberships memberships;
  @Inject private AccessChangePublisher publisher;
  @Inject private Audit audit;

  /**
   * Carries out orders one after another. The caller holds the rules lock.
   *
   * @param authorise is asked once, after the reading has been queued. It gives who acts in each
   *     order, or its refusal.
   * @return for each order, how many users joined or left
   */
  public List<Outcome<Integer>> carryOut(
      List<Memberships.Order> orders, Supplier<List<Outcome<Actor>>> authorise) {
    Supplier<MembershipDraft> reading = memberships.draft(orders);
    List<Outcome<Actor>> actors = authorise.get();
    MembershipDraft draft = reading.get();
    List<Outcome<Integer>> outcomes = new ArrayList<>();
    for (Memberships.Order order : orders) {
      outcomes.add(actors.get(outcomes.size()).then(actor -> apply(draft, actor, order)));
    }
    memberships.save(draft);
    publisher.publishMembership(draft);
    return outcomes;
  }

  /**
   * Writes one actor's orders, all or none. The caller holds the rules lock, and publishes them.
   */
  MembershipDraft write(Actor actor, List<Memberships.Order> orders) {
    MembershipDraft draft = memberships.draft(orders).get();
    orders.forEach(order -> apply(draft, actor, order));
    memberships.save(draft);
    return draft;
  }

  private int apply(MembershipDraft draft, Actor actor, Memberships.Order order) {
    MembershipDraft.Moves moves = draft.apply(order.target(), order.edit());
    record(actor, "Joined ", order.target().id(), moves.joined());
    record(actor, "Left ", order.target().id(), moves.left());
    return moves.count();
  }

  private void record(Actor actor, String what, McId roster, List<McId> users) {
    if (!users.isEmpty()) {
      audit.record(
          actor,
          Action.CHANGE_MEMBERSHIP,
          Stream.concat(Stream.of(roster), users.stream()).toList(),
          what + roster);
    }
  }
}
