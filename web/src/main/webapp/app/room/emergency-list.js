// The open emergencies, above everything else in the panel.
import { arrange, h, say } from "../dom.js";
import { repeat } from "../tabs.js";
import { emergencyCard } from "./emergency-card.js";

/** Each raising of an emergency is an alarm of its own. */
const alarmOf = (emergency) => emergency && `${emergency.id} ${emergency.lastRaisedAt}`;

export function emergencyList({ me, emergencies, locate }) {
  const element = h("section", { class: "emergencies", "aria-label": "Open emergencies" });
  const { title } = document;
  const cards = new Map();
  const tally = h("p", { class: "tally" });
  const located = new Set();
  let foremost;

  function look(emergency) {
    located.add(alarmOf(emergency));
    locate(emergency);
  }

  /** A closed one stays for as long as a note is being typed on it. */
  function update() {
    const [open, waiting] = [emergencies.open(), emergencies.waiting()];
    const shown = [...open, ...emergencies.all().filter((one) => one.closedAt && cards.get(one.id)?.isAsking())];
    [...cards.keys()].filter((id) => !shown.some((one) => one.id === id)).forEach((id) => cards.delete(id));
    shown.filter((one) => !cards.has(one.id)).forEach((one) => cards.set(one.id, emergencyCard({ me, emergencies, locate: look, onFormClosed: update })));
    say(tally, `${open.length} open emergencies, ${waiting.length} not acknowledged`);
    arrange(element, [...(open.length > 1 ? [tally] : []), ...shown.map((one) => cards.get(one.id).show(one))]);
    if (waiting.length > 0 && alarmOf(waiting[0]) !== foremost) {
      element.scrollTop = 0;
    }
    foremost = alarmOf(waiting[0]);
    document.title = open.length > 0 ? `◆ Emergency · ${title}` : title;
  }

  const focused = (list) => list.findIndex(({ id }) => cards.get(id).hasFocus());

  /** Goes to one that waits and has not been located, or else to the next. */
  function next() {
    const open = emergencies.open();
    const target = emergencies.waiting().find((one) => !located.has(alarmOf(one))) ?? open[(focused(open) + 1) % open.length];
    cards.get(target?.id)?.locate();
  }

  /** Opens the form of the one that was last located, or else of the first that waits. */
  function acknowledge() {
    const waiting = emergencies.waiting();
    cards.get(waiting[Math.max(0, focused(waiting))]?.id)?.acknowledge();
  }

  emergencies.addEventListener("change", update);
  addEventListener("names", update);
  repeat(update, 1000);
  return { element, next, acknowledge };
}
