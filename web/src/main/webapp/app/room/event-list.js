// The Events panel: emergencies, crossings and silences, newest first.
import { arrange, button, empty, h, say, stack } from "../dom.js";
import { clock, time } from "../format.js";
import { icon } from "../icons.js";
import { nameOf } from "../targets.js";
import { handlerOf } from "./emergencies.js";

const LISTED = 500;

export const describe = ({ id, text }) => (id ? `${nameOf(id)} ${text}` : text);

function stepsOf(emergency) {
  const handled = (how, note) => `· emergency ${how} by ${handlerOf(emergency, how)}${note ? `: ${note}` : ""}`;
  return [
    [emergency.raisedAt, () => "raised an emergency"],
    [emergency.lastRaisedAt !== emergency.raisedAt && emergency.lastRaisedAt, () => "raised the emergency again"],
    [emergency.acknowledgedAt, () => handled("acknowledged", emergency.acknowledgementNote)],
    [emergency.closedAt, () => handled("closed", emergency.closureNote)],
  ].filter(([at]) => at).map(([at, text]) => ({ id: emergency.mcServiceId, at: Date.parse(at), text: text(), drawing: "alarm" }));
}

export function eventList({ emergencies, journal, focus }, signal) {
  const list = h("div", { class: "choices events" });
  const none = empty("Nothing has happened yet. Emergencies show here, and so do the crossings and silences that your triggers watch for.");
  let rows = new Map();

  function update() {
    const events = [...emergencies.withEarlierStates().flatMap(stepsOf), ...journal.events].reverse().sort((a, b) => b.at - a.at).slice(0, LISTED);
    rows = new Map(events.map((event) => {
      const key = event.key ?? `${event.at} ${event.id} ${event.text}`;
      const element = rows.get(key) ?? button([h("time", { class: "quiet", title: time(event.at) }, clock(event.at)), icon(event.drawing), h("span")], () => focus.revealId(event.id), { class: event.drawing === "alarm" && "emergency" });
      say(element.lastChild, describe(event));
      return [key, element];
    }));
    arrange(list, [...rows.values()]);
    none.hidden = events.length > 0;
  }

  [emergencies, journal].forEach((source) => source.addEventListener("change", update, { signal }));
  addEventListener("names", update, { signal });
  update();
  return stack(none, list);
}
