// Naming users, groups and aliases.
import { all } from "./api.js";
import { drawingOf } from "./kinds.js";

export const SERVICES = ["MCPTT", "MCVIDEO", "MCDATA"];
const FIELDS = { USER: "mcServiceIds", GROUP: "groupIds", ALIAS: "functionalAliases" };
const DRAWINGS = { USER: "user", GROUP: "group", ALIAS: "alias", SERVER: "server" };

/** Their ids go in a URL. */
const NAMED_AT_ONCE = 50;

const known = new Map();
const unnamed = new Set();

/** The users who have each name. */
const bearers = new Map();

/** What the directory says of an id. It is empty until that has been fetched, when "names" is fired. */
export function targetOf(id) {
  if (!known.has(id)) {
    known.set(id, { id });
    if (/^[a-z][\w+.-]*:\S+$/.test(id) && unnamed.add(id).size === 1) {
      setTimeout(fetchNames);
    }
  }
  return known.get(id);
}

/** A name that two users share has the id beside it. */
export function nameOf(id) {
  const { name, kind } = targetOf(id);
  const address = id.replace(/^sips?:/, "");
  return name && kind === "USER" && bearers.get(name)?.size > 1 ? `${name} (${address})` : name || address;
}

/** The same for each of a user's ids. */
export const userOf = (id) => targetOf(id).firstId ?? id;

export const drawingFor = (target) => drawingOf(target.unitKind) ?? DRAWINGS[target.kind] ?? "user";

async function fetchNames() {
  while (unnamed.size > 0) {
    const ids = [...unnamed].slice(0, NAMED_AT_ONCE);
    try {
      remember(await all("targets", { id: ids }));
    } catch (failure) {
      if (failure.passing) {
        setTimeout(fetchNames, 5000);
        return;
      }
    }
    ids.forEach((id) => unnamed.delete(id));
  }
  dispatchEvent(new Event("names"));
}

/** For a name that has been changed. */
export function forget(id) {
  const { name, firstId = id } = known.get(id) ?? {};
  bearers.get(name)?.delete(firstId);
  known.delete(id);
}

export function remember(targets) {
  for (const target of targets) {
    const { id, name, kind, firstId = id } = target;
    forget(id);
    known.set(id, target);
    if (name && kind === "USER") {
      bearers.set(name, (bearers.get(name) ?? new Set()).add(firstId));
    }
  }
  return targets;
}

/** A user is listed once for each MC service. This keeps the first of those. */
export function onceEach(targets, whose = ({ id, firstId = id }) => firstId) {
  const seen = new Set();
  return targets.filter((target) => !seen.has(whose(target)) && seen.add(whose(target)));
}

/** Targets as the fields of a request. */
export function toFields(targets) {
  return Object.fromEntries(Object.entries(FIELDS).map(([kind, name]) => [name, targets.filter((target) => target.kind === kind).map((target) => target.id)]));
}

export const idsIn = (fields) => Object.values(FIELDS).flatMap((name) => fields[name] ?? []);
