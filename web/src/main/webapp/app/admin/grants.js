// Who may do what about whom.
import { remove, saveDirectory } from "../api.js";
import { button, card, check, fold, form, h, notice, row, warning } from "../dom.js";
import { nameOf } from "../targets.js";
import { listing } from "./listing.js";
import { holderPicker, named } from "./names.js";
import { describeScope, scopeFields } from "./scope.js";

export const RIGHTS = {
  SUBSCRIBE: "Follow live",
  REQUEST: "Ask for positions",
  HISTORY: "Read history",
  TRIGGER: "Set triggers",
  CANCEL_OTHERS_TRIGGERS: "Cancel others' triggers",
  HANDLE_EMERGENCIES: "Acknowledge and close emergencies",
  MANAGE_AREAS: "Manage named areas",
  REPORT: "Relay reports (servers)",
  MEMBERSHIP: "Publish membership (servers)",
};

const may = (grant) => grant.rights.map((right) => RIGHTS[right] + (right === "HISTORY" && grant.historyWhileMember ? " (while a member)" : "")).join(", ");

const DISPATCHER = ["SUBSCRIBE", "REQUEST", "HISTORY", "TRIGGER", "HANDLE_EMERGENCIES"];
const COLUMNS = { May: may, Over: (grant) => describeScope(grant.over) };
const REVOKE = { Revoke: () => ({ atOnce: 1, question: (grants) => `Revoke ${grants}? Whatever rests on them stops at once.`, run: ([grant]) => remove(`grants/${grant.id}`) }) };

export const grantsView = () => card("Grants", grantsOf(null));

/** The grants of one holder, or of everyone, and a form for another. */
export function grantsOf(id) {
  const list = listing("grants", {
    noun: "grant",
    ...(id ? { query: { to: id }, columns: COLUMNS } : { search: "Search by holder", columns: { Holder: (grant) => named(grant.to), ...COLUMNS }, bulk: REVOKE }),
    actions: (grant) => [["Revoke", () => remove(`grants/${grant.id}`), `Revoke this grant of ${nameOf(grant.to)}? Whatever rests on it stops at once.`]],
    whenEmpty: id ? "They have no grant, so they see nobody." : "There are no grants yet, so nobody can see anyone.",
  });
  const holder = !id && holderPicker("To the user or server", "to");
  const users = scopeFields("Over");
  const usual = button("Tick a dispatcher's rights", () => DISPATCHER.forEach((right) => { granting.elements[right].checked = true; }), { class: "small" });
  const fields = [
    holder && holder.element,
    h("fieldset", {}, h("legend", {}, "Rights"), row(Object.entries(RIGHTS).map(([right, text]) => check(text, right)), usual)),
    users.fields,
    check("Limit history through a group or alias to the times of membership", "historyWhileMember"),
  ];
  const granting = form("Give these rights", fields, async (values) => {
    const rights = Object.keys(RIGHTS).filter((right) => right in values);
    const caveat = await saveDirectory({ grants: [{ to: id ?? holder.chosen(true)[0].id, rights, over: users.read(values), historyWhileMember: "historyWhileMember" in values }] });
    await list.reload();
    return [notice("Granted."), caveat && warning(caveat)];
  });
  return [fold("New grant", granting), list.element];
}
