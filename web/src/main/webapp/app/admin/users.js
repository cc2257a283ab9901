// The list of users, with what can be done to many at once.
import { call, get, remove, saveDirectory } from "../api.js";
import { card, choice, field, fold, form, link, notice, quiet, warning } from "../dom.js";
import { icon } from "../icons.js";
import { drawingOf } from "../kinds.js";
import { picker } from "../picker.js";
import { addressOf } from "../tabs.js";
import { listing } from "./listing.js";
import { idsOf, titleOf } from "./names.js";
import { kindField, toUser, userFields } from "./user-fields.js";

export const ID_FIELDS = { MCPTT: "mcpttId", MCVIDEO: "mcvideoId", MCDATA: "mcdataId" };

export const USER_COLUMNS = {
  Name: (user) => link([icon(drawingOf(user.kind) ?? "user"), titleOf(user)], addressOf("Users", idsOf(user)[0])),
  Id: (user) => idsOf(user).join(" "),
  Organisation: (user) => user.organisation,
  Kind: (user) => user.kind,
  "Shown to": (user) => (user.sharesLocation ? "Users and servers" : "Servers only"),
};

/** `way` is add or remove. A member needs an id in the group's or alias's MC service. */
export function changeMembers({ kind, id, mcService }, way, users) {
  const lacking = users.find((user) => !user[ID_FIELDS[mcService]]);
  if (lacking && way === "add") {
    throw new Error(`${titleOf(lacking)} has no ${mcService} id, which a member needs.`);
  }
  const [path, name] = kind === "ALIAS" ? ["alias-activations", "functionalAlias"] : ["affiliations", "groupId"];
  return call("PATCH", path, { [name]: id, [way]: users.map((user) => user[ID_FIELDS[mcService]]).filter(Boolean) });
}

function membership(way) {
  const group = picker("Group", { kind: "GROUP", single: true, suggests: true });
  return { fields: group.element, read: () => group.chosen(true)[0], run: (users, chosen) => changeMembers(chosen, way, users) };
}

/** An administrator is told how many emergencies are open, but not whose. */
export async function emergencyCaution() {
  const { openEmergencies } = await get("status");
  return openEmergencies > 0 ? ` Open emergencies in the system: ${openEmergencies}. Any of theirs will vanish from the control room's screens, so ask there first.` : "";
}

/** Naming each by `currentId` keeps one who was removed meanwhile from coming back. */
function setting(fields, change, question) {
  const named = ({ mcpttId, mcvideoId, mcdataId }) => ({ mcpttId, mcvideoId, mcdataId, currentId: mcpttId ?? mcvideoId ?? mcdataId });
  return { fields, question, run: (users, values) => saveDirectory({ users: users.map((user) => ({ ...named(user), ...change(values) })) }) };
}

const BULK = {
  "Add to a group": () => membership("add"),
  "Take out of a group": () => membership("remove"),
  "Set organisation": () => setting(field("New organisation (empty: none)", "organisation"), ({ organisation = "" }) => ({ organisation }), (users) => `Change the organisation of ${users}? That can change who sees them.`),
  "Set kind": () => setting(kindField(), ({ kind = "" }) => ({ kind })),
  "Set sharing": () => setting(choice("Shown to", "sharing", [["", "Servers only"], ["on", "Users and servers"]]), ({ sharing }) => ({ sharesLocation: Boolean(sharing) }), (users) => `Change who sees ${users}?`),
  Remove: () => ({ atOnce: 1, question: async (users) => `Remove ${users}, with their keys and grants? Their history stays until its retention ends.${await emergencyCaution()}`, run: ([user]) => remove("users", { id: idsOf(user)[0] }) }),
};

export function usersView() {
  const list = listing("users", { noun: "user", search: "Search by name, id, organisation or kind", columns: USER_COLUMNS, bulk: BULK, whenEmpty: "There are no users yet. Add one, or import a spreadsheet." });
  const adding = form("Add user", userFields(), async (values, element) => {
    const user = toUser(values);
    const caveat = await saveDirectory({ users: [user] });
    element.reset();
    await list.reload();
    return [notice([link(titleOf(user), addressOf("Users", idsOf(user)[0])), " is added."]), caveat && warning(caveat)];
  });
  return card("Users", fold("New user", quiet("For a dispatcher, say. ", link("Add a radio", addressOf("Add a radio")), " also sets up a phone."), adding), list.element);
}
