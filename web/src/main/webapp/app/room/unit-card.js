// The selected unit: its details, and what can be done with it.
import { get, now, post } from "../api.js";
import { button, facts, fill, h, iconButton, notice, problem, quiet, report, row, say, stack } from "../dom.js";
import * as format from "../format.js";
import { repeat } from "../tabs.js";
import { nameOf, targetOf } from "../targets.js";
import { replay } from "./replay.js";
import { rowList } from "./rows.js";
import { hasPosition } from "./units.js";

const WAIT_SECONDS = 10;
const DEVICES_MS = 10_000;

export function unitCard({ me, focus, nearest, selection }) {
  const element = h("section", { class: "unit-card card stack", hidden: true, "aria-label": "Selected unit" });
  let shown = new AbortController();
  element.addEventListener("keydown", (event) => event.key === "Escape" && focus.select(null));
  focus.addEventListener("select", () => {
    shown.abort();
    shown = new AbortController();
    element.hidden = !focus.unit;
    fill(element, focus.unit && content({ me, focus, nearest, selection }, shown.signal));
  });
  return element;
}

function content({ me, focus, nearest, selection }, signal) {
  const { unit } = focus;
  const title = h("h2");
  const details = stack();
  const output = stack();
  const follow = button("Follow", () => focus.follow(!focus.following || Boolean(focus.alias)));
  const followAlias = button("", () => focus.follow(!focus.alias, unit.aliases[0]));
  const action = (right, text, work) => me.rights.includes(right) && button(text, () => {
    focus.showReplay(null);
    fill(output, quiet("Asking…"));
    report(output, work).then(() => output.scrollIntoView({ block: "nearest" }));
  });
  function showOnly() {
    focus.follow(focus.following);
    selection.choose([{ ...targetOf(unit.id), kind: "USER", mcService: unit.service }]);
  }
  let described = "";
  repeat(() => {
    const next = describe(unit);
    say(title, nameOf(unit.id));
    follow.ariaPressed = focus.following && !focus.alias;
    const alias = focus.alias ?? unit.aliases[0];
    Object.assign(followAlias, { hidden: !alias, ariaPressed: Boolean(focus.alias) });
    say(followAlias, alias ? `Keep to ${nameOf(alias)}` : "");
    if (next.textContent !== described) {
      described = next.textContent;
      fill(details, next);
    }
  }, 250, signal);
  return [
    h("div", { class: "row title" }, title, iconButton("close", "Close", () => focus.select(null))),
    details,
    row(follow, followAlias, button("Nearest", () => nearest.track(unit.id, () => unit.fix)), action("REQUEST", "Devices", () => devices(unit, nearest)), action("REQUEST", "Ask for position", () => ask(unit)), action("HISTORY", "Replay", () => replay(unit, focus)), action("TRIGGER", "Why it reports", () => configuration(unit)), button("Show only this", showOnly)),
    output,
  ];
}

function describe(unit) {
  const fix = unit.fix ?? {};
  const known = (value, text) => value !== undefined && text(value);
  return facts([
    ["State", unit.emergency && "◆ EMERGENCY"],
    ["Id", [unit.id, targetOf(unit.id).unitKind].filter(Boolean).join(" · ")],
    ["Alias", unit.aliases.map(nameOf).join(", ")],
    ["Position", unit.fix ? format.coordinates(fix.latitude, fix.longitude) : "Not known"],
    ["Age", unit.fix && format.age(now() - unit.measuredAt) + (unit.isSilent(now()) ? " (silent)" : "")],
    ["Accuracy", known(fix.accuracyMetres, (metres) => `± ${Math.round(metres)} m`)],
    ["Speed", known(fix.speedMetresPerSecond, (speed) => `${Math.round(speed * 3.6)} km/h`)],
    ["Heading", known(fix.bearingDegrees, format.heading)],
    ["Cell", unit.cell],
  ]);
}

async function ask(unit) {
  const { unanswered } = await post("location-requests", { mcServiceIds: [unit.id], mcService: unit.service, waitSeconds: WAIT_SECONDS });
  return unanswered.length > 0 ? problem(`The radio did not answer within ${WAIT_SECONDS} s.`) : notice("The radio has reported.");
}

/** The list keeps itself current for as long as it is on the page. */
async function devices(unit, nearest) {
  const list = rowList();
  let [items, readAt] = [[], 0];
  async function read() {
    ({ items } = await get("locations", { mcServiceId: unit.id, mcService: unit.service, perDevice: true }));
    readAt = now();
  }
  function rowOf({ ueLabel: name = "No label", emergency, ageSeconds, locations }) {
    const place = locations.find(hasPosition);
    const detail = [emergency && "emergency", !place && "no position", `${format.age(ageSeconds * 1000 + now() - readAt)} old`].filter(Boolean).join(" · ");
    return { key: name, drawing: "radio", name, detail, go: place && (() => nearest.track(unit.id, () => ({ ...place, note: `Where this device was: ${name}.` }))) };
  }
  await read();
  if (items.length === 0) {
    return notice("No device has reported.");
  }
  list.show(items.map(rowOf));
  const timer = setInterval(async () => {
    if (!list.element.isConnected) {
      clearInterval(timer);
      return;
    }
    if (now() - readAt >= DEVICES_MS) {
      await read().catch(() => {});
    }
    list.show(items.map(rowOf));
  }, 1000);
  return list.element;
}

async function configuration(unit) {
  const { configuration: merged, triggers } = await get("configurations", { mcServiceId: unit.id, mcService: unit.service });
  if (!merged.criteria) {
    return notice("Nothing asks this radio to report.");
  }
  return [
    h("h3", {}, "It is told to report"),
    h("p", {}, format.rules(merged), merged.minimumIntervalSeconds > 0 && `, at most every ${merged.minimumIntervalSeconds} s`),
    h("h3", {}, "Because of"),
    triggers.length === 0 ? h("p", {}, "The operator's default period") : triggers.map(cause),
  ];
}

const cause = (trigger) => h("p", {}, h("strong", {}, trigger.requesterId ? nameOf(trigger.requesterId) : "Another requester"), `: ${format.rules(trigger) || "one report"}`);
