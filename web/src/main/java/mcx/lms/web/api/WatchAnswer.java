package mcx.lms.web.api;

import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbNillable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import mcx.lms.delivery.channel.DeliveryHealth;
import mcx.lms.delivery.content.EndReason;
import mcx.lms.delivery.protocol.Protocol;
import mcx.lms.identity.McService;
import mcx.lms.identity.TargetKind;
import mcx.lms.location.Element;
import mcx.lms.platform.json.Json;
import mcx.lms.subscription.Subscription;
import mcx.lms.trigger.Trigger;
import mcx.lms.trigger.criteria.Conditions;
import mcx.lms.trigger.criteria.CriteriaJson;
import mcx.lms.watch.Watch;
import mcx.lms.watch.WatchView;
import mcx.lms.web.model.RejectedTargetAnswer;
import org.jspecify.annotations.Nullable;

/**
 * A subscription or a trigger as its owner is shown it. Only a subscription has {@code
 * intervalSeconds}, {@code emergenciesOnly}, {@code initialPerDevice} and {@code within}, and only
 * a trigger has the components after them.
 */
public record WatchAnswer(
    UUID id,
    String requesterId,
    Status status,
    List<RejectedTargetAnswer> rejected,
    @Nullable EndReason endReason,
    @Nullable String secret,
    @Nullable String requesterAlias,
    McService mcService,
    List<String> mcServiceIds,
    List<String> groupIds,
    List<String> functionalAliases,
    Protocol protocol,
    List<MembershipFailure> membershipFailures,
    @JsonbNillable @Nullable String callbackUrl,
    List<String> callbackHeaderNames,
    @JsonbNillable @Nullable Instant expiresAt,
    Set<Element> elements,
    Instant createdAt,
    Delivery delivery,
    @Nullable Integer intervalSeconds,
    @Nullable Boolean emergenciesOnly,
    @Nullable Boolean initialPerDevice,
    @Nullable JsonObject within,
    @Nullable JsonObject criteria,
    @Nullable JsonObject emergencyCriteria,
    @Nullable Integer minimumIntervalSeconds,
    @Nullable Boolean immediateReport,
    @Nullable Boolean historyReporting,
    @Nullable JsonObject ts24283) {

  /** The subscription status of TS 23.280 10.9.2.6. */
  public enum Status {
    ACCEPTED,
    PARTIALLY_ACCEPTED,
    ENDED
  }

  /** A group or alias whose membership is not arriving. */
  public record MembershipFailure(String target, String reason, Instant since) {}

  /** How delivery is going. */
  public record Delivery(
      long sent,
      long pending,
      int consecutiveFailures,
      @JsonbNillable @Nullable Instant lastSuccessAt,
      @JsonbNillable @Nullable Instant lastFailureAt,
      @JsonbNillable @Nullable String lastFailureReason) {}

  static WatchAnswer of(WatchView<?> view) {
    Watch watch = view.watch();
    DeliveryHealth health = view.health();
    Optional<Subscription> subscription =
        Optional.of(watch).filter(Subscription.class::isInstance).map(Subscription.class::cast);
    Optional<Conditions> trigger =
        watch instanceof Trigger one ? Optional.of(one.conditions()) : Optional.empty();
    return new WatchAnswer(
        watch.id(),
        watch.requesterId().uri(),
        status(view),
        RejectedTargetAnswer.of(view.rejected()),
        watch.endReason(),
        view.secret(),
        watch.requesterAlias(),
        watch.mcService(),
        view.targets().uris(TargetKind.USER),
        view.targets().uris(TargetKind.GROUP),
        view.targets().uris(TargetKind.ALIAS),
        watch.protocol(),
        view.feedFailures().stream()
            .map(one -> new MembershipFailure(one.roster().uri(), one.reason(), one.since()))
            .toList(),
        watch.callbackUrl(),
        health.callbackHeaderNames(),
        watch.expiresAt(),
        watch.disclosure().elements(),
        watch.createdAt(),
        new Delivery(
            health.sent(),
            health.pending(),
            health.consecutiveFailures(),
            health.lastSuccessAt(),
            health.lastFailureAt(),
            health.lastFailureReason()),
        subscription.map(Subscription::intervalSeconds).orElse(null),
        subscription.map(Watch::isForEmergenciesOnly).orElse(null),
        subscription.map(Watch::greetsPerDevice).orElse(null),
        subscription.map(Watch::within).map(Json::read).orElse(null),
        trigger.map(own -> CriteriaJson.write(own.criteria()).build()).orElse(null),
        trigger.map(own -> CriteriaJson.write(own.emergencyCriteria()).build()).orElse(null),
        trigger.map(Conditions::minimumIntervalSeconds).orElse(null),
        trigger.map(Conditions::immediateReport).orElse(null),
        trigger.map(own -> own.radioOnly().keepsHistory()).orElse(null),
        trigger.map(own -> own.radioOnly().jsonIfAny()).orElse(null));
  }

  private static Status status(WatchView<?> view) {
    if (view.watch().hasEnded()) {
      return Status.ENDED;
    }
    return view.rejected().isEmpty() ? Status.ACCEPTED : Status.PARTIALLY_ACCEPTED;
  }
}
