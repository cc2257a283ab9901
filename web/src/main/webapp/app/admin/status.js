// The state of the system, in plain words.
import { get } from "../api.js";
import { card, fill, h, notice, problem, quiet, stack, table } from "../dom.js";
import { count, time, words } from "../format.js";
import { repeat } from "../tabs.js";
import { nameOf } from "../targets.js";

const REFRESH_MS = 3000;

export function statusView(signal) {
  const element = stack(quiet("Loading…"));
  const runs = new Map();
  let shown = "";

  /** Counts a second, since the last answer of the same node. */
  function rates(totals) {
    const before = runs.get(totals.run);
    runs.set(totals.run, { ...totals, at: performance.now() });
    return (name) => (before ? `${((totals[name] - before[name]) * 1000 / (performance.now() - before.at)).toFixed(1)} a second` : "Measuring…");
  }

  repeat(async () => {
    const next = stack(await get("status").then((status) => describe(status, rates(status.totals)), (failure) => problem(`The system's state cannot be read. ${failure.message}`)));
    if (next.textContent !== shown) {
      shown = next.textContent;
      fill(element, [...next.children]);
    }
  }, REFRESH_MS, signal);
  return element;
}

function describe(status, rate) {
  const troubles = [
    !status.brokerReachable && "The message broker cannot be reached, so notifications wait.",
    !status.deliveryKeepsUp && `Delivery is ${status.lagSeconds} s behind. Check that its queue is not paused.`,
    status.unacknowledgedEmergencies > 0 && `Emergencies that nobody has acknowledged: ${status.unacknowledgedEmergencies}.`,
    status.failingFeeds.length > 0 && `The members of ${count(status.failingFeeds.length, "group")} may be out of date.`,
    status.failingSubscriptionCount > 0 && `Notifications are not reaching ${count(status.failingSubscriptionCount, "subscriber")}.`,
  ].filter(Boolean);
  return [
    card("Health", troubles.length === 0 ? h("p", { class: "good" }, "✓ Everything is working.") : troubles.map((text) => h("p", { class: "problem" }, text))),
    h("div", { class: "tiles" }, [
      ["Locations stored by this node", rate("acceptedLocations")],
      ["Locations refused by this node", rate("rejectedLocations")],
      ["Failed deliveries from this node", rate("deliveryRetries")],
      ["Waiting to be delivered", count(status.backlogLocations, "location")],
      ["Open emergencies", String(status.openEmergencies)],
    ].map(([name, value]) => h("p", { class: "card" }, h("span", { class: "quiet" }, name), h("strong", {}, value)))),
    status.failingSubscriptions.length > 0 && card("Failing subscribers", table(["Owner", "What", "Why", "Failures in a row", "Last"],
      status.failingSubscriptions.map((one) => [nameOf(one.ownerId), `${words(one.kind)} ${one.id}`, one.reason, String(one.consecutiveFailures), time(one.lastFailureAt)]))),
    status.failingFeeds.length > 0 && card("Failing membership feeds", table(["Group or alias", "Why", "Since"], status.failingFeeds.map((one) => [nameOf(one.id), one.reason, time(one.since)]))),
    !status.hasMap && card("The map is blank", notice("Dispatchers see units on a bare grid. To add a map, set LMS_MAP_TILE_FILE to a raster MBTiles file, or LMS_MAP_WMS_URL and LMS_MAP_WMS_LAYERS to your own map service, and restart the server.")),
  ];
}
