// A list of the API as a table. The server searches and counts, so its length does not matter.
import { all, get } from "../api.js";
import { afterTyping, button, confirmed, empty, field, h, quiet, report, row, say, stack, table } from "../dom.js";
import { count } from "../format.js";
import { bulkBar, styleOf } from "./bulk.js";

const ROWS = 50;

/**
 * `columns` maps each heading to a function for its cell. `actions` gives an item's buttons as
 * [text, work, question]; what the work returns is shown above the table. `search` labels the
 * search box, if there is one, and `bulk` has the actions on many items.
 */
export function listing(path, { query = {}, noun, search: label, columns, actions, bulk, whenEmpty }) {
  const search = field(label, undefined, { type: "search", maxlength: 200 });
  const [summary, output, content] = [h("p", { class: "quiet", role: "status" }), stack(), stack(quiet("Loading…"))];
  const bar = bulk && bulkBar(noun, bulk, { output, reload, everything: () => all(path, { ...shown.query, limit: 1000 }) });
  let shown = { query, items: [] };
  let turns = 0;

  function act([text, work, question]) {
    return button(text, async () => {
      if (!question || await confirmed(question, text)) {
        await report(output, work);
        await reload();
        output.scrollIntoView({ block: "nearest" });
      }
    }, { class: styleOf(text) });
  }

  function render() {
    const { items, total, next, query: asked } = shown;
    const boxes = bar && bar.boxes(items, total);
    say(summary, total > 0 ? `${count(total, noun)}${asked.search ? " found" : ""}${next ? `; the first ${items.length.toLocaleString()} are listed` : ""}.` : "");
    if (items.length === 0) {
      return empty(asked.search ? "Nothing matches." : whenEmpty);
    }
    const headings = [...(boxes ? [boxes.all] : []), ...Object.keys(columns), ...(actions ? [h("span", { class: "unseen" }, "Actions")] : [])];
    const cells = (item, i) => [...(boxes ? [boxes.each[i]] : []), ...Object.values(columns).map((cell) => cell(item)), ...(actions ? [row(actions(item).map(act))] : [])];
    return [table(headings, items.map(cells)), next && row(button("Show more", () => load(asked, items, next)))];
  }

  /** Of answers that cross, only that to the last question is shown. */
  async function load(asked, before, cursor, limit = ROWS) {
    const turn = ++turns;
    const page = await get(path, { ...asked, cursor, limit }).catch((failure) => ({ failure, total: 0 }));
    if (turn === turns) {
      await report(content, () => {
        shown = { ...page, query: asked, items: page.failure ? [] : [...before, ...page.items] };
        const drawn = render();
        return page.failure ? Promise.reject(page.failure) : drawn;
      });
    }
  }

  function reload(limit = Math.min(1000, Math.max(ROWS, shown.items.length))) {
    return load({ ...query, search: search.lastChild.value.trim() || undefined }, [], null, limit);
  }

  afterTyping(search.lastChild, () => reload(ROWS));
  reload();
  return { element: stack(label && search, summary, bar?.element, output, content), reload: () => reload() };
}
