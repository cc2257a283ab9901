// Choosing users, groups, aliases and servers by name.
import { get } from "./api.js";
import { afterTyping, button, empty, field, fill, h, report, row, stack } from "./dom.js";
import { icon } from "./icons.js";
import { drawingFor, onceEach, remember } from "./targets.js";

const SHOWN = 30;

/** The closest matches among those that the caller may name: of one kind, several or any, and in these MC services or any. */
export async function findTargets(search, { kind, services = [] } = {}) {
  const pages = await Promise.all([kind].flat().map((one) => get("targets", { search, kind: one, shortestFirst: Boolean(search.trim()), limit: SHOWN })));
  return onceEach(remember(pages.flatMap((page) => page.items)).filter((target) => services.length === 0 || services.includes(target.mcService)));
}

/** Pressing it removes the target. */
export function chip(target, onRemove) {
  const name = target.name || target.id;
  return button([icon(drawingFor(target)), name], onRemove, { class: "chip", title: target.id, "aria-label": `Remove ${name}` });
}

/**
 * A search box with its matches, and the chosen targets. With `single`, a choice replaces the last.
 * `find` searches, and takes the remaining options.
 */
export function picker(label, { suggests = false, single = false, name, find = findTargets, ...options } = {}) {
  let chosen = [];
  let searches = 0;
  const search = field(label, name, { type: "search", placeholder: "Name or id", maxlength: 200 });
  const input = search.querySelector("input");
  const chips = row();
  const matches = h("div", { class: "choices" });
  const typing = afterTyping(input, suggest);

  function choose(next) {
    chosen = next;
    input.value = "";
    fill(chips, chosen.map((target) => chip(target, () => choose(chosen.filter((other) => other !== target)).focus())));
    fill(matches);
    suggest();
    return input;
  }

  /** With nothing chosen and nothing typed, it may show what there is to choose from. */
  async function suggest() {
    const turn = ++searches;
    const found = stack();
    if (input.value.trim() || (suggests && chosen.length === 0)) {
      await report(found, async () => offer(await find(input.value, options)));
    }
    if (turn === searches) {
      fill(matches, [...found.children]);
    }
  }

  /** Two people may have one name, so the id is shown too. */
  function offer(targets) {
    const open = targets.filter((target) => !chosen.some((other) => other.id === target.id));
    if (open.length === 0) {
      return empty(input.value ? "Nothing matches." : "There is nothing to choose from yet.");
    }
    return open.map((target) => button(
      [icon(drawingFor(target)), h("span", { class: "name" }, target.name || target.id), target.name && h("span", { class: "quiet id" }, target.id)].filter(Boolean),
      () => choose([...(single ? [] : chosen), target]).focus(),
    ));
  }

  // Enter takes the best match of all that has been typed, and with nothing typed submits the form.
  input.addEventListener("keydown", async (event) => {
    if (event.key === "Enter" && input.value) {
      event.preventDefault();
      await typing.now();
      matches.querySelector("button")?.click();
    }
  });
  suggest();
  return {
    element: stack(search, matches, chips),
    clear: () => choose([]),

    /** For a single choice: its id, or else what was typed. */
    value: () => chosen[0]?.id ?? (input.value.trim() || undefined),

    /** Refuses text that was typed and never chosen, which would otherwise be left out unnoticed. */
    chosen(needed = false) {
      if (input.value.trim() || (needed && chosen.length === 0)) {
        throw new Error(`${label}: type a name, and choose it from the list.`);
      }
      return chosen;
    },
  };
}
