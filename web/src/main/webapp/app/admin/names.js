// Showing and finding users and servers by name.
import { get } from "../api.js";
import { fill, h, link } from "../dom.js";
import { findTargets, picker } from "../picker.js";
import { addressOf } from "../tabs.js";
import { nameOf, remember, targetOf } from "../targets.js";

const PAGES = { USER: "Users", GROUP: "Groups", ALIAS: "Aliases" };

export const idsOf = (user) => [...new Set([user.mcpttId, user.mcvideoId, user.mcdataId].filter(Boolean))];
export const titleOf = (user) => user.name || idsOf(user)[0];

function draw(element) {
  const { named: id } = element.dataset;
  const page = PAGES[targetOf(id).kind];
  const current = element.textContent === nameOf(id) && Boolean(page) === (element.children.length > 0);
  return current ? element : fill(element, page ? link(nameOf(id), addressOf(page, id)) : nameOf(id));
}

/** An id, which becomes a name with a link as soon as the directory has been asked. */
export const named = (id) => draw(h("span", { "data-named": id, title: id }));

addEventListener("names", () => document.querySelectorAll("[data-named]").forEach(draw));

/** So many items with commas between them, and the number of the rest. */
export const listed = (items, most, show = (item) => item) => [items.slice(0, most).map((item, i) => [i > 0 && ", ", show(item)]), items.length > most && ` and ${items.length - most} more`];

export function rememberServers(servers) {
  const targets = remember(servers.map(({ id, name }) => ({ kind: "SERVER", id, name })));
  dispatchEvent(new Event("names"));
  return targets;
}

async function findHolders(search) {
  const [users, servers] = await Promise.all([findTargets(search, { kind: "USER" }), get("servers", { search, limit: 10 })]);
  return [...rememberServers(servers.items), ...users];
}

/** Picks one user or server. */
export const holderPicker = (label, name) => picker(label, { single: true, name, find: findHolders });
