// The keys, and the help that lists them.
import { facts, h, iconButton, quiet, stack } from "../dom.js";

const LEGEND = [
  ["Badge", "A unit, drawn as its kind. A point on its rim is its heading."],
  ["Arrow or dot", "A unit of no kind, or any unit in a crowd"],
  ["Hollow", "No position for a minute"],
  ["Diamond", "An emergency"],
  ["Purple square", "A replay, not a live position"],
];

/** `actions` gives a description and a function for each key. They are off while text is typed, unless Alt is held. Returns the help. */
export function shortcuts(actions) {
  const sheet = h("div", { class: "card help", popover: "auto", role: "dialog", "aria-label": "Help" });
  const all = { ...actions, "?": ["This help", () => sheet.togglePopover()] };
  sheet.append(stack(
    h("h2", {}, "Keys"),
    facts(Object.entries(all).map(([key, [text]]) => [h("kbd", {}, key.toUpperCase()), text])),
    quiet("While you type in a field, hold Alt with a letter."),
    h("h2", {}, "On the map"),
    facts(LEGEND),
  ));
  addEventListener("keydown", (event) => {
    const key = event.altKey ? event.code.replace("Key", "").toLowerCase() : event.key?.toLowerCase();
    const typing = event.target.matches?.("input:not([type=checkbox], [type=range]), textarea, select");
    if (Object.hasOwn(all, key) && !event.ctrlKey && !event.metaKey && (event.altKey || !typing)) {
      event.preventDefault();
      all[key][1]();
    }
  });
  return [Object.assign(iconButton("help", "Help and keys", () => {}), { popoverTargetElement: sheet }), sheet];
}
