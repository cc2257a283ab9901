// Groups and functional aliases, which differ only in their names.
import { get, remove, saveDirectory } from "../api.js";
import { button, card, choice, confirmed, field, fold, form, h, link, notice, quiet, report, row, stack } from "../dom.js";
import { count } from "../format.js";
import { icon } from "../icons.js";
import { picker } from "../picker.js";
import { addressOf } from "../tabs.js";
import { drawingFor, remember } from "../targets.js";
import { listing } from "./listing.js";
import { changeMembers, ID_FIELDS, USER_COLUMNS } from "./users.js";

const GROUPS = { kind: "GROUP", noun: "group", title: "Groups", member: "member", field: "groups", path: "groups" };
const ALIASES = { kind: "ALIAS", noun: "alias", title: "Aliases", member: "holder", field: "functionalAliases", path: "functional-aliases" };
const ENDS = "Subscriptions and triggers that name nothing else end.";

export const groupsView = (signal, id) => (id ? page(GROUPS, id) : list(GROUPS));
export const aliasesView = (signal, id) => (id ? page(ALIASES, id) : list(ALIASES));

function list({ kind, noun, title, field: name, path }) {
  const linked = (roster) => link([icon(drawingFor({ kind })), roster.name || roster.id], addressOf(title, roster.id));
  const rosters = listing(path, {
    noun,
    search: "Search by name or id",
    columns: { Name: linked, Id: (roster) => roster.id, Service: (roster) => roster.mcService },
    bulk: { Remove: () => ({ atOnce: 1, question: (many) => `Remove ${many}? ${ENDS}`, run: ([{ id }]) => remove(path, { id }) }) },
    whenEmpty: `There are no ${title.toLowerCase()} yet.`,
  });
  const fields = row(field("Name", "name"), field("Id", "id", { required: true, placeholder: "sip:traffic@police.example" }), choice("Service", "mcService", Object.keys(ID_FIELDS)));
  return card(title, fold(`New ${noun}`, form(`Add ${noun}`, fields, async (values, element) => {
    const roster = { ...values, id: values.id.trim() };
    await saveDirectory({ [name]: [{ ...roster, onlyIfNew: true }] });
    element.reset();
    await rosters.reload();
    return notice([linked(roster), " is added."]);
  })), rosters.element);
}

function page(names, id) {
  const element = stack(quiet("Loading…"));
  report(element, async () => {
    const [roster] = (await get("targets", { id })).items;
    if (roster?.kind !== names.kind) {
      throw new Error(`There is no ${names.noun} ${id}.`);
    }
    const title = h("h2", { class: "page-title" }, roster.name || roster.id);
    return [title, members(names, roster), details(names, roster, title)];
  });
  return [h("p", {}, link(`← All ${names.title.toLowerCase()}`, addressOf(names.title))), element];
}

function members({ member }, roster) {
  const users = listing("users", {
    query: { memberOf: roster.id },
    noun: member,
    search: `Search the ${member}s`,
    columns: USER_COLUMNS,
    bulk: { "Take out": () => ({ question: (many) => `Take ${many} out of ${roster.name || roster.id}?`, run: (ticked) => changeMembers(roster, "remove", ticked) }) },
    whenEmpty: `It has no ${member}s.`,
  });
  const adding = picker(`Add ${member}s`, { kind: "USER", services: [roster.mcService] });
  return card(`Its ${member}s`, form("Add", adding.element, async () => {
    const { changed } = await changeMembers(roster, "add", adding.chosen(true).map(({ id }) => ({ [ID_FIELDS[roster.mcService]]: id })));
    adding.clear();
    await users.reload();
    return notice(`${count(changed, member)} added.`);
  }), users.element);
}

function details(names, roster, title) {
  const { id, mcService } = roster;
  const output = stack();
  const removal = button("Remove", () => report(output, async () => {
    if (await confirmed(`Remove ${title.textContent}? ${ENDS}`, "Remove")) {
      await remove(names.path, { id });
      location.hash = addressOf(names.title);
    }
  }), { class: "danger" });
  return card("Details", quiet(`${id}, in ${mcService}`), form("Rename", field("Name", "name", { value: roster.name }), async ({ name = "" }) => {
    await saveDirectory({ [names.field]: [{ id, mcService, name }] });
    remember([Object.assign(roster, { name })]);
    title.textContent = name || id;
    return notice("Saved.");
  }), row(removal), output);
}
