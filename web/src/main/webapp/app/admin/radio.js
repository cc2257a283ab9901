// Adding a radio in one go: its user, its groups, its key and its phone.
import { get, post, saveDirectory } from "../api.js";
import { button, card, field, fill, form, link, notice, quiet, report, row, stack, warning } from "../dom.js";
import { picker } from "../picker.js";
import { addressOf } from "../tabs.js";
import { idsOf, titleOf } from "./names.js";
import { phoneSetUp } from "./phone.js";
import { kindField } from "./user-fields.js";
import { changeMembers } from "./users.js";

/** With an id, it is another phone for that user. */
export function radioView(signal, id) {
  const element = stack();

  async function issue(user, caveat) {
    const [holder] = idsOf(user);
    const key = await post("keys", { holder, reportOnly: true });
    fill(element,
      notice([link(titleOf(user), addressOf("Users", holder)), " has a key that can only report."]),
      caveat && warning(caveat),
      audience(holder),
      phoneSetUp(key, signal),
      row(button("Add another radio", () => (id ? location.assign(addressOf("Add a radio")) : fill(element, newRadio(issue))))));
  }

  report(element, async () => {
    const user = id && (await get("users/profile", { id })).user;
    return user ? card(`A phone for ${titleOf(user)}`, form("Issue its key", quiet("Their other keys go on working."), () => issue(user))) : newRadio(issue);
  });
  return element;
}

function newRadio(issue) {
  const groups = picker("Groups", { kind: "GROUP", suggests: true, services: ["MCPTT"] });
  const fields = [
    row(field("Name", "name", { required: true, placeholder: "Car 12" }), field("MCPTT id", "mcpttId", { required: true, placeholder: "sip:car12@police.example" })),
    row(field("Organisation", "organisation"), kindField()),
    groups.element,
  ];
  let added;
  return card("Add a radio", quiet("This makes its user and its key, and then shows a QR code for a phone app."), form("Add the radio", fields, async (values) => {
    const chosen = groups.chosen();
    const user = { ...values, mcpttId: values.mcpttId.trim() };
    // If a later step failed, the second try finds the user that the first one made.
    const caveat = await saveDirectory({ users: [{ ...user, ...(added ? { currentId: added } : { onlyIfNew: true }) }] });
    added = user.mcpttId;
    for (const group of chosen) {
      await changeMembers(group, "add", [user]);
    }
    await issue(user, caveat);
  }));
}

/** A radio that nobody follows raises its alarms to nobody. */
function audience(id) {
  const element = stack();
  report(element, async () => {
    const { items, next } = await get("audit/visibility", { mcServiceId: id, limit: 1000 });
    const watched = next || items.some((view) => !view.to && view.rights.includes("SUBSCRIBE"));
    return !watched && warning(["Nobody may follow this radio yet, so nobody would see its alarm. Put it in a group that a dispatcher follows, or ", link("give a grant", addressOf("Grants")), "."]);
  });
  return element;
}
