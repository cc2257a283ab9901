// A list of buttons that is refreshed often. Each stays the same element, so that it keeps the keyboard's focus.
import { arrange, button, h, say } from "../dom.js";
import { icon, redraw } from "../icons.js";

/** `show` takes items with a key, a drawing, a name, a detail, and perhaps a style, `current` and `go`. */
export function rowList() {
  const element = h("div", { class: "choices units" });
  let rows = new Map();

  function rowOf(item) {
    const row = rows.get(item.key)?.row ?? button([icon(item.drawing), h("span", { class: "name" }), h("span", { class: "quiet" })], () => rows.get(item.key).go?.());
    redraw(row.firstChild, item.drawing);
    say(row.children[1], item.name);
    say(row.lastChild, item.detail);
    Object.assign(row, { className: item.style ?? "", ariaCurrent: item.current ? "true" : null, ariaDisabled: item.go ? null : "true" });
    return [item.key, { row, go: item.go }];
  }

  function show(items) {
    rows = new Map(items.map(rowOf));
    arrange(element, [...rows.values()].map(({ row }) => row));
  }

  return { element, show };
}
