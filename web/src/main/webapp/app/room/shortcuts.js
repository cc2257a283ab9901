// The keys, and the help that lists them.
import { facts, h, iconButton, quiet, stack } from "../dom.js";

const LEGEND = [
  ["Badge", "A unit, drawn as its kind. A point on its rim is its heading."],
  ["Arrow or dot", "A unit of no kind, or any unit in a crowd"],
  ["Hollow", "No position for a minute"],
  ["Diamond", "An emergency"],
  ["Purple square", "A replay, not a live position"],
];

/** After this long without a key, a text is taken to be finished. */
const TYPING_PAUSE_MS = 20_000;
const FIELD = "input:not([type=checkbox], [type=range]), textarea, select";

/** Gives a test of whether a field has vanished under someone who has not finished with it, and may be typing still. */
function watchFields() {
  let [field, typedAt] = [null, 0];
  const note = ({ target, key, timeStamp }) => {
    const last = timeStamp - typedAt < TYPING_PAUSE_MS ? field : null;
    field = ["Enter", "Escape"].includes(key) ? null : target.matches?.(FIELD) ? target : last;
    typedAt = timeStamp;
  };
  ["focusin", "keydown"].forEach((type) => addEventListener(type, note, { capture: true }));
  // A stray space can click a button too, but has no `detail`.
  addEventListener("click", ({ target, detail }) => { field = target !== field && (detail > 0 || field?.isConnected) ? null : field; }, { capture: true });
  return () => field !== null && !field.isConnected;
}

/** With Alt, or on a layout that is not Latin, a key is known by its place. */
const keyOf = ({ key = "", code = "", altKey }) => (altKey || !/^[ -~]$/.test(key) ? code.replace("Key", "") : key).toLowerCase();

/**
 * `actions` gives a description and a function for each key. They are off while text is typed, unless Alt is held.
 * One marked `deliberate` is also off for the rest of a text whose field has vanished. Returns the help.
 */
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
  const isStray = watchFields();
  addEventListener("keydown", (event) => {
    const key = keyOf(event);
    const typing = event.target.matches?.(FIELD) || (all[key]?.[2]?.deliberate && isStray());
    if (Object.hasOwn(all, key) && !event.ctrlKey && !event.metaKey && (event.altKey || !typing)) {
      event.preventDefault();
      all[key][1]();
    }
  });
  return [Object.assign(iconButton("help", "Help and keys", () => {}), { popoverTargetElement: sheet }), sheet];
}
