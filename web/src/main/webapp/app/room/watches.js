// The Integrations and Triggers panels: a form for a new one, and those that exist with their health.
import { all, now, post, remove } from "../api.js";
import { button, check, choice, confirmed, copyable, empty, facts, field, fill, fold, form, h, notice, problem, quiet, report, row, stack } from "../dom.js";
import * as format from "../format.js";
import { areaDrawing } from "../map/areas.js";
import { picker } from "../picker.js";
import { repeat } from "../tabs.js";
import { idsIn, nameOf, toFields } from "../targets.js";

const LISTED = 200;
const number = (text) => (text === undefined ? undefined : Number(text));
const positive = { type: "number", min: 1 };

export function subscriptionsView({ me, feeds }, signal) {
  const list = watchList("subscription", signal, {
    isOwn: (one) => feeds.some((feed) => feed.id === one.id),
    rule: (one) => (one.intervalSeconds === 0 ? "each report at once" : `every ${one.intervalSeconds} s`),
  });
  const fields = field("Seconds between notifications (0: at once)", "interval", { type: "number", min: 0, value: 0, required: true });
  const help = quiet("A subscription sends positions to another system, by webhook or as an event stream.");
  return [help, creation(me, "subscription", fields, list, (values) => ({ intervalSeconds: number(values.interval) })), list.element];
}

export function triggersView({ me, map, areas }, signal) {
  const redrawAreas = () => areas.load().catch(() => {});
  const list = watchList("trigger", signal, { rule: format.rules, onCancel: redrawAreas });
  const drawing = areaDrawing(map, signal);
  const fields = [
    row(field("Every … seconds", "period", positive), field("Every … metres", "distance", positive)),
    check("On a change of cell", "cell"),
    field("Tell me of a silence of … seconds", "silence", positive),
    areas.named.length > 0 && choice("On entering or leaving", "areaId", [["", "No named area"], ...areas.named.map((area) => [area.id, area.name])]),
    drawing.element,
    field("Name of the area", "area", { maxlength: 200 }),
  ];
  const terms = (values) => {
    const shape = drawing.shape();
    const named = areas.named.filter(({ id }) => id === values.areaId).map(({ id, name }) => ({ areaId: id, name }));
    const drawn = shape ? [{ ...shape, name: values.area }] : [];
    return { criteria: { periodSeconds: number(values.period), distanceMetres: number(values.distance), silenceSeconds: number(values.silence), cellChange: "cell" in values, areas: [...named, ...drawn] } };
  };
  return [
    quiet("A trigger makes radios report. The crossings and silences that it watches for show under Events."),
    creation(me, "trigger", fields, list, terms, () => redrawAreas(drawing.reset())),
    me.rights.includes("CANCEL_OTHERS_TRIGGERS") && cancellation(me, list),
    list.element,
  ];
}

/** The server takes one kind of target, in one MC service, at a time. */
function cancellation(me, list) {
  const targets = picker("Stop the triggers on", { services: me.mcServices });
  return fold("Stop everyone's triggers", form("Stop them", [quiet("Their owners are told."), targets.element], async () => {
    const outcomes = [];
    const chosen = targets.chosen(true);
    const sure = await confirmed(`Stop everyone's triggers on ${chosen.map(({ id }) => nameOf(id)).join(", ")}? Those radios may stop reporting.`, "Stop them");
    for (const target of sure ? chosen : []) {
      const { cancelled, stillCovered } = await post("triggers/cancel", { ...toFields([target]), mcService: target.mcService, owners: "ALL" });
      const rest = stillCovered.length > 0 ? ` Still reporting through another group or alias: ${stillCovered.map(nameOf).join(", ")}.` : "";
      outcomes.push(notice(`${nameOf(target.id)}: ${cancelled.length > 0 ? "stopped" : "no trigger names it"}.${rest}`));
    }
    await list.load();
    return outcomes;
  }));
}

function creation(me, noun, fields, list, terms, afterwards = () => {}) {
  const targets = picker("For", { suggests: true, services: me.mcServices });
  const webhook = field("Webhook URL (empty: an event stream)", "callbackUrl", { type: "url" });
  const common = [noun === "trigger" ? fold("Send to another system", webhook) : webhook, field("Ends after … minutes (empty: never)", "minutes", positive)];
  return fold(`New ${noun}`, form(`Create ${noun}`, [targets.element, fields, common], async (values) => {
    const chosen = targets.chosen(true);
    const expiresAt = values.minutes && new Date(now() + values.minutes * 60_000).toISOString();
    const made = await post(`${noun}s`, { ...toFields(chosen), mcService: chosen[0].mcService, callbackUrl: values.callbackUrl, expiresAt, ...terms(values) });
    afterwards();
    await list.load();
    return [
      values.callbackUrl ? [notice("Created. Its webhook secret is shown this once."), copyable(made.secret, "the secret")] : notice("Created."),
      made.rejected.map((one) => problem(`Left out: ${one.target} (${format.words(one.cause).toLowerCase()}).`)),
    ];
  }));
}

function watchList(noun, signal, { rule, isOwn = () => false, onCancel = () => {} }) {
  const errors = stack();
  const list = stack();
  const cards = new Map();

  /** A card's button is kept, so that a refresh takes no focus from it. */
  function cardOf(watch) {
    if (!cards.has(watch.id)) {
      const cancel = button("Cancel", () => report(errors, () => remove(`${noun}s/${watch.id}`).then(onCancel).then(load)));
      cards.set(watch.id, h("section", { class: "card stack" }, stack(), row(cancel)));
    }
    fill(cards.get(watch.id).firstChild,
      h("h3", {}, idsIn(watch).slice(0, 5).map(nameOf).join(", ") || "Nobody", idsIn(watch).length > 5 && ` and ${idsIn(watch).length - 5} more`),
      facts([
        ["Tells", rule(watch)],
        ["To", watch.callbackUrl ?? (noun === "subscription" && "An event stream")],
        ["Ends", format.time(watch.expiresAt)],
        ["Delivery", (watch.callbackUrl || noun === "subscription") && health(watch)],
        ["Last failure", watch.delivery.lastFailureAt && `${watch.delivery.lastFailureReason}, ${format.time(watch.delivery.lastFailureAt)}`],
      ]),
      watch.membershipFailures.map((one) => h("p", { class: "problem" }, `The members of ${nameOf(one.target)} may be out of date. ${one.reason}.`)));
    return cards.get(watch.id);
  }

  async function load() {
    const watches = (await all(`${noun}s`, {}, 1000)).filter((one) => !isOwn(one));
    const wanted = watches.sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt)).slice(0, LISTED).map(cardOf);
    if (wanted.length === 0) {
      fill(list, empty(`You have no ${noun}s.`));
    } else if (wanted.length !== list.children.length || wanted.some((element, i) => element !== list.children[i])) {
      fill(list, wanted);
    }
    return watches.length > LISTED && notice(`Only ${LISTED} are listed.`);
  }

  addEventListener("names", () => report(errors, load), { signal });
  repeat(() => report(errors, load), 3000, signal);
  return { element: stack(errors, list), load };
}

function health({ callbackUrl, delivery: { sent, pending, consecutiveFailures } }) {
  const counts = `${sent.toLocaleString()} sent, ${pending.toLocaleString()} waiting`;
  if (consecutiveFailures > 0) {
    return h("strong", {}, `✕ Failing, ${format.count(consecutiveFailures, "time")} in a row: ${counts}`);
  }
  return sent === 0 && !callbackUrl ? `Nothing read yet: ${counts}` : `✓ Working: ${counts}`;
}
