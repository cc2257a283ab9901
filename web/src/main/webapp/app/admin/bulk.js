// Ticking items of a list, and doing one thing to all of them.
import { button, confirmed, fill, form, h, notice, problem, quiet, row, say, stack } from "../dom.js";
import { count } from "../format.js";

/** The class of an action's button, for one item or for many. */
export const styleOf = (text) => ["Remove", "Revoke"].includes(text) && "danger";

/**
 * `actions` gives, for each button's text, a function that makes the action: its `fields`, a
 * `question` to ask first, how many items go `atOnce`, and `run`, which gets those and the fields' values.
 */
export function bulkBar(noun, actions, { output, reload, everything }) {
  const [tally, asking] = [h("strong"), stack()];
  const widen = button("", () => update(wholeList = true), { class: "small" });
  const buttons = Object.entries(actions).map(([text, make]) => button(`${text}…`, () => open(text, make()), { class: styleOf(text) }));
  const element = h("div", { class: "bulk stack", hidden: true }, row(tally, widen), row(buttons), asking);
  let [ticked, listed, total, wholeList, header] = [new Set(), [], 0, false, null];

  function update() {
    element.hidden = ticked.size === 0;
    Object.assign(header, { checked: ticked.size === listed.length, indeterminate: ticked.size > 0 && ticked.size < listed.length });
    wholeList &&= header.checked;
    say(tally, `${count(wholeList ? total : ticked.size, noun)} ticked`);
    say(widen, `Tick all ${total.toLocaleString()}`);
    widen.hidden = wholeList || !header.checked || total === listed.length;
  }

  /** A list that has changed starts with nothing ticked, so that nothing unseen is acted on. */
  function boxes(items, ofAll) {
    [ticked, listed, total] = [new Set(items.filter((item) => ticked.has(item))), items, ofAll];
    const tick = (item, on) => ticked[on ? "add" : "delete"](item);
    const box = (label, checked, onchange) => h("input", { type: "checkbox", "aria-label": label, checked, onchange });
    const each = items.map((item, i) => box(`Tick row ${i + 1}`, ticked.has(item), ({ target }) => update(tick(item, target.checked))));
    header = box("Tick all that are listed", false, ({ target: { checked } }) => update(items.forEach((item, i) => tick(item, each[i].checked = checked))));
    fill(asking);
    update();
    return { all: h("label", { class: "check" }, header, h("span", { class: "unseen" }, "All")), each };
  }

  function open(text, action) {
    if (action.fields) {
      fill(asking, form(text, action.fields, (values) => perform(text, action, action.read?.() ?? values))).querySelector("input, select").focus();
    } else {
      fill(asking);
      perform(text, action).catch((failure) => fill(output, [...output.children], problem(failure.message)));
    }
  }

  async function perform(text, { question, atOnce = 1000, run }, values) {
    const items = wholeList ? await everything() : [...ticked];
    if (question && !await confirmed(await question(count(items.length, noun), values), text)) {
      return;
    }
    let done = 0;
    element.inert = true;
    try {
      for (; done < items.length; done += atOnce) {
        fill(output, quiet(`Working: ${done.toLocaleString()} of ${count(items.length, noun)} done…`));
        await run(items.slice(done, done + atOnce), values);
      }
    } catch (failure) {
      fill(output, done > 0 && notice(`It stopped after ${done.toLocaleString()} of ${count(items.length, noun)}.`));
      throw failure;
    } finally {
      element.inert = false;
    }
    await reload();
    fill(output, notice(`${text}: done for ${count(items.length, noun)}.`));
  }

  return { element, boxes };
}
