// One emergency, with the form that acknowledges or closes it.
import { now } from "../api.js";
import { button, field, fill, form, h, problem, quiet, row, say, stack } from "../dom.js";
import { age, clock } from "../format.js";
import { nameOf } from "../targets.js";
import { handlerOf } from "./emergencies.js";

function state(emergency) {
  if (emergency.closedAt) {
    return `Closed by ${handlerOf(emergency, "closed")} at ${clock(emergency.closedAt)}`;
  }
  const note = emergency.acknowledgementNote ? `: ${emergency.acknowledgementNote}` : "";
  return [
    emergency.acknowledgedAt ? `Acknowledged by ${handlerOf(emergency, "acknowledged")} at ${clock(emergency.acknowledgedAt)}${note}` : "Not acknowledged",
    !emergency.active && "The radio no longer signals it",
  ].filter(Boolean).join(". ");
}

/** Why a form can no longer be confirmed, if it cannot. One that was opened for one alarm must not settle the next. */
function obstacle({ step, lastRaisedAt }, emergency) {
  if (emergency.closedAt) {
    return "It has been closed meanwhile. Your note is not saved.";
  }
  if (emergency.lastRaisedAt !== lastRaisedAt) {
    return "The alarm has been raised again. Choose Acknowledge or Close once more; your note is kept.";
  }
  return step === "acknowledgement" && emergency.acknowledgedAt ? "It has been acknowledged meanwhile. Your note is not saved, but is kept for closing." : "";
}

export function emergencyCard({ me, emergencies, locate, onFormClosed }) {
  const [heading, since, details, asking, objection] = [h("h2", { "aria-live": "assertive" }), quiet(), h("p"), stack(), problem("")];
  const note = field("Note", "note", { maxlength: 1000 });
  const locating = button("Locate", () => locate(current), { "aria-keyshortcuts": "E", title: "Key: E" });
  const acknowledging = button("Acknowledge…", () => ask("acknowledgement"), { "aria-keyshortcuts": "A", title: "Key: A" });
  const closing = button("Close…", () => ask("closure"));
  const mayHandle = me.rights.includes("HANDLE_EMERGENCIES");
  const element = h("div", { class: "emergency-card stack" }, h("div", { class: "row title" }, heading, since), details, row(locating, mayHandle && [acknowledging, closing]), asking);
  let current;

  /** The open form's step, and the alarm for which it was opened. */
  let asked = null;

  function ask(step) {
    asked = { step, lastRaisedAt: current.lastRaisedAt };
    const caution = step === "closure" && current.active && h("p", {}, "The radio still signals this emergency.");
    const confirmation = form(`Confirm ${step}`, [caution, note, objection], (values) => send(asked, values.note));
    confirmation.querySelector(":scope > .row").append(button("Back", closeForm));
    fill(asking, confirmation);
    show(current);
    note.lastChild.focus();
  }

  /** The server keeps the first of two colleagues' steps, and answers both alike. */
  async function send(own, text) {
    own.isSending = true;
    try {
      const after = await emergencies.handle(current.id, own.step, text);
      if (!text || after[`${own.step}Note`] === text.trim() || after[own.step === "closure" ? "closedBy" : "acknowledgedBy"] === me.id) {
        note.lastChild.value = "";
        closeForm();
      }
    } finally {
      own.isSending = false;
      show(current);
    }
  }

  function closeForm() {
    asked = null;
    fill(asking);
    locating.focus({ preventScroll: true });
    onFormClosed();
  }

  function show(emergency) {
    current = emergency;
    say(heading, `${emergency.closedAt ? "Closed" : "◆ EMERGENCY"}: ${nameOf(emergency.mcServiceId)}${emergency.ueLabel ? ` (${emergency.ueLabel})` : ""}`);
    say(since, `${emergency.lastRaisedAt === emergency.raisedAt ? "" : "again "}${age(now() - Date.parse(emergency.lastRaisedAt))} ago`);
    say(details, state(emergency));
    closing.hidden = Boolean(emergency.closedAt);
    acknowledging.hidden = Boolean(emergency.closedAt || emergency.acknowledgedAt);
    element.classList.toggle("waiting", !acknowledging.hidden);
    if (asked && !asked.isSending) {
      say(objection, obstacle(asked, emergency));
      asking.querySelector("[type=submit]").disabled = objection.textContent !== "";
    }
    return element;
  }

  return {
    show,
    isAsking: () => asked !== null,
    hasFocus: () => element.contains(document.activeElement),
    acknowledge: () => mayHandle && ask("acknowledgement"),
    locate() {
      locating.focus();
      locate(current);
    },
  };
}
