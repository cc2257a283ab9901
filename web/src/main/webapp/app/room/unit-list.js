// The Units panel: the same units as the map, as a list that works by keyboard, and the search for anything.
import { get, now } from "../api.js";
import { afterTyping, button, empty, field, fill, iconButton, quiet, row, say, stack } from "../dom.js";
import { age, coordinates, count } from "../format.js";
import { chip, findTargets } from "../picker.js";
import { repeat } from "../tabs.js";
import { drawingFor, nameOf, targetOf, userOf } from "../targets.js";
import { parsePlace } from "./places.js";
import { rowList } from "./rows.js";
import { keyOf } from "./units.js";

const LISTED = 100;
const RANKS = { exact: 0, emergency: 1, other: 2, unit: 3, absent: 4 };
const byName = new Intl.Collator([], { numeric: true }).compare;

const STAND_INS = { ł: "l", ø: "o", đ: "d", ħ: "h", ı: "i", ς: "σ", ß: "ss", æ: "ae", œ: "oe" };

/** Without case or accents, as the server searches. */
const plain = (text) => text.replace(/[‘’ʼ´]/g, "'").normalize("NFKD").replace(/[\u0300-\u036f\u05b0-\u05bc\u064b-\u0655]/g, "")
  .toLowerCase().replace(/[łøđħıςßæœ]/g, (letter) => STAND_INS[letter]).normalize("NFC");

function unitResult(unit, focus) {
  const [stale, silent] = [unit.isStale(now()), unit.isSilent(now())];
  const since = unit.fix && age(now() - unit.measuredAt);
  const target = targetOf(unit.id);
  return {
    key: keyOf(unit.service, unit.id),
    drawing: unit.emergency ? "alarm" : drawingFor(target),
    title: nameOf(unit.id),
    name: [unit.id, ...unit.aliases].map(nameOf).join(" · "),
    sought: `${unit.id} ${unit.aliases.join(" ")} ${target.unitKind ?? ""} ${silent ? "silent" : ""}`,
    detail: [unit.emergency && "emergency", since ? `${silent ? "silent for " : ""}${since}${stale && !silent ? " old" : ""}` : "no position"].filter(Boolean).join(" · "),
    style: unit.emergency ? "emergency" : stale ? "stale" : "",
    rank: unit.emergency ? RANKS.emergency : RANKS.unit,
    current: unit === focus.unit,
    go: () => focus.reveal(unit),
  };
}

async function showGroup(group, focus, selection) {
  const members = await get("targets", { memberOf: group.id }).then(({ items }) => items, () => []);
  selection.add(group);
  focus.frameUsers(members.map(({ id }) => id));
}

/** A match in the directory: a group, an alias, or a user who is not on the map. */
function targetResult(target, { focus, selection }, clear) {
  const [detail, go] = {
    GROUP: ["group: show it", () => showGroup(target, focus, selection)],
    ALIAS: ["alias: follow it", () => { focus.keepTo(target.id); selection.bring(target); }],
    USER: ["add to the map", () => focus.revealId(target.id)],
  }[target.kind];
  return { key: target.id, drawing: drawingFor(target), name: nameOf(target.id), sought: target.id, detail, rank: target.kind === "USER" ? RANKS.absent : RANKS.other, go: () => go(clear()) };
}

/** Everything that the search can find. Only units are listed until something is typed. */
function results(context, text, matches, clear) {
  const { units, focus, selection, areas, nearest } = context;
  const known = new Set(units.list().map(({ id }) => userOf(id)));
  const unheard = selection.users().filter(({ id }) => !known.has(userOf(id)));
  unheard.forEach(({ id }) => known.add(userOf(id)));
  const place = parsePlace(text);
  return [
    ...(place ? [{ key: "place", drawing: "pin", name: coordinates(place.latitude, place.longitude), sought: text, detail: "coordinates", rank: RANKS.exact, go: () => nearest.show(place) }] : []),
    ...(text ? areas.named.map((area) => ({ key: area.id, drawing: "area", name: area.name, detail: "area", rank: RANKS.other, go: () => areas.frame(area) })) : []),
    ...(text ? matches.filter(({ id }) => !known.has(userOf(id))).map((target) => targetResult(target, context, clear)) : []),
    ...units.list().map((unit) => unitResult(unit, focus)),
    ...unheard.map((user) => ({ key: keyOf(user.mcService, user.id), drawing: drawingFor(user), name: nameOf(user.id), sought: `${user.id} never reported`, detail: "never reported", style: "stale", rank: RANKS.absent, current: focus.unit?.id === user.id, go: () => focus.reveal(units.of(user.mcService, user.id)) })),
    ...selection.unreachable.map((user) => ({ key: user.id, drawing: drawingFor(user), name: nameOf(user.id), sought: user.id, detail: `needs your own ${user.mcService} id`, style: "stale", rank: RANKS.absent })),
  ];
}

/** Those that have every word. One whose name is the text itself ranks first. */
function matching(all, text) {
  const words = text.split(/[\s,]+/);
  return all.filter(({ name, sought = "" }) => {
    const searched = plain(`${name} ${name.replaceAll(" ", "")} ${sought}`);
    return words.every((word) => searched.includes(word));
  }).map((result) => (plain(result.title ?? result.name) === text ? { ...result, rank: RANKS.exact } : result));
}

export function unitList(context, signal) {
  const { me, focus, selection } = context;
  if (!me.rights.includes("SUBSCRIBE")) {
    return empty("You may not follow units live. Ask the administrator for that right.");
  }
  const search = field("Find a unit, group, alias, area or coordinates", undefined, { type: "search", id: "find", maxlength: 200, "aria-keyshortcuts": "/" });
  const input = search.lastChild;
  const [summary, chips, list] = [quiet(), row(), rowList()];

  /** The text that the directory last answered, with its matches, or why it refused it. */
  let answered = { text: "", matches: [] };

  function update() {
    const text = plain(input.value.trim());
    const all = results(context, text, answered.matches, () => { input.value = ""; });
    const found = text ? matching(all, text) : all;
    list.show(found.sort((a, b) => a.rank - b.rank || byName(a.name, b.name)).slice(0, LISTED));
    const fault = text && answered.fault;
    const caveat = selection.isLoading() || (text && answered.text !== input.value.trim()) ? "Loading…" : fault;
    say(summary, [(found.length > 0 || !caveat) && describe(found, text, selection), caveat].filter(Boolean).join(" "));
  }

  function showChoice() {
    const { chosen } = selection;
    fill(chips, chosen.length > 0 && [
      quiet("Only:"),
      chosen.map((target) => chip(target, () => selection.choose(chosen.filter((other) => other !== target)))),
      button("Show all", () => selection.choose([]), { class: "small" }),
    ]);
  }

  const typing = afterTyping(input, async () => {
    const text = input.value.trim();
    const answer = text && await findTargets(text, { services: me.mcServices }).then((matches) => ({ matches }), ({ message }) => ({ fault: message }));
    if (text === input.value.trim()) {
      answered = { text, matches: [], ...answer };
    }
    update();
  });
  input.addEventListener("input", update);
  input.addEventListener("keydown", async (event) => {
    if (event.key === "Enter" && input.value.trim()) {
      await typing.now();
      list.element.firstChild?.click();
    }
  });
  focus.addEventListener("select", update, { signal });
  selection.addEventListener("change", showChoice, { signal });
  addEventListener("names", update, { signal });
  repeat(update, 500, signal);
  showChoice();
  return stack(row(search, iconButton("fit", "Fit all units in view (key: F)", () => focus.frameAll())), chips, summary, list.element);
}

function describe(found, text, { chosen, partial, barred }) {
  if (found.length === 0 && barred) {
    return "You may not follow any unit now. Ask the administrator for a grant.";
  }
  if (found.length === 0) {
    return text ? "Nothing matches." : "There is no unit to show.";
  }
  const [silent, unheard] = ["silent", "never"].map((state) => found.filter((result) => result.detail.includes(state)).length);
  const parts = text ? [count(found.length, "result")] : [count(found.length, "unit"), silent > 0 && `${silent} silent`, unheard > 0 && `${unheard} never reported`];
  return [
    `${parts.filter(Boolean).join(", ")}${found.length > LISTED ? `; the first ${LISTED} are listed` : ""}.`,
    partial && chosen.length === 0 && "You have more units than one map shows. Search for a group.",
  ].filter(Boolean).join(" ");
}
