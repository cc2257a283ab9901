// The open emergencies, above everything else in the panel, with their acknowledgement and closure.
import { now } from "../api.js";
import { arrange, button, field, fill, form, h, quiet, row, say, stack } from "../dom.js";
import { age, clock } from "../format.js";
import { repeat } from "../tabs.js";
import { nameOf } from "../targets.js";

export function emergencyList({ me, emergencies, locate }) {
  const element = h("section", { class: "emergencies", "aria-label": "Open emergencies" });
  const { title } = document;
  const cards = new Map();
  const tally = h("p", { class: "tally" });

  function update() {
    const open = emergencies.open();
    [...cards.keys()].filter((id) => !open.some((one) => one.id === id)).forEach((id) => cards.delete(id));
    open.filter((one) => !cards.has(one.id)).forEach((one) => cards.set(one.id, emergencyCard(me.rights.includes("HANDLE_EMERGENCIES"), emergencies, locate)));
    say(tally, `${open.length} open emergencies, ${emergencies.waiting().length} not acknowledged`);
    arrange(element, [...(open.length > 1 ? [tally] : []), ...open.map((one) => cards.get(one.id).show(one))]);
    document.title = open.length > 0 ? `◆ Emergency · ${title}` : title;
  }

  /** Each press goes to the next one. */
  function next() {
    const shown = [...element.querySelectorAll(".emergency-card")];
    const at = shown.findIndex((card) => card.contains(document.activeElement));
    const target = shown[(at + 1) % shown.length]?.querySelector("button");
    target?.focus();
    target?.click();
  }

  /** Opens the form of the one that was last located, or else of the first that waits. */
  function acknowledge() {
    const waiting = [...element.querySelectorAll(".emergency-card.waiting")];
    (waiting.find((card) => card.contains(document.activeElement)) ?? waiting[0])?.querySelector("[aria-keyshortcuts=A]")?.click();
  }

  emergencies.addEventListener("change", update);
  addEventListener("names", update);
  repeat(update, 1000);
  return { element, next, acknowledge };
}

function state(emergency) {
  const note = emergency.acknowledgementNote ? `: ${emergency.acknowledgementNote}` : "";
  return [
    emergency.acknowledgedAt ? `Acknowledged by ${emergency.acknowledgedByName || nameOf(emergency.acknowledgedBy)} at ${clock(emergency.acknowledgedAt)}${note}` : "Not acknowledged",
    !emergency.active && "The radio no longer signals it",
  ].filter(Boolean).join(". ");
}

function emergencyCard(mayHandle, emergencies, locate) {
  const [heading, since, details, asking] = [h("h2", { "aria-live": "assertive" }), quiet(), h("p"), stack()];
  const ask = (step, text, warning) => () => {
    const note = field("Note", "note", { maxlength: 1000 });
    const back = () => fill(asking) && actions.firstChild.focus();
    const confirmation = form(text, [warning() && h("p", {}, warning()), note], (values) => emergencies.handle(current.id, step, values.note).then(() => { back(); }));
    confirmation.querySelector(":scope > .row").append(button("Back", back));
    fill(asking, confirmation);
    note.lastChild.focus();
  };
  const acknowledge = button("Acknowledge…", ask("acknowledgement", "Confirm acknowledgement", () => false), { "aria-keyshortcuts": "A", title: "Key: A" });
  const close = button("Close…", ask("closure", "Confirm closure", () => current.active && "The radio still signals this emergency."));
  const actions = row(button("Locate", () => locate(current), { "aria-keyshortcuts": "E", title: "Key: E" }), mayHandle && [acknowledge, close]);
  const element = h("div", { class: "emergency-card stack" }, h("div", { class: "row title" }, heading, since), details, actions, asking);
  let current;

  function show(emergency) {
    // A form that was opened for one alarm must not settle the next.
    if (current && current.lastRaisedAt !== emergency.lastRaisedAt) {
      fill(asking);
    }
    current = emergency;
    say(heading, `◆ EMERGENCY: ${nameOf(emergency.mcServiceId)}${emergency.ueLabel ? ` (${emergency.ueLabel})` : ""}`);
    say(since, `${emergency.lastRaisedAt === emergency.raisedAt ? "" : "again "}${age(now() - Date.parse(emergency.lastRaisedAt))} ago`);
    say(details, state(emergency));
    acknowledge.hidden = Boolean(emergency.acknowledgedAt);
    element.classList.toggle("waiting", !emergency.acknowledgedAt);
    return element;
  }

  return { show };
}
