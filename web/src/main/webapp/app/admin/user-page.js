// Everything about one user.
import { get, remove, saveDirectory } from "../api.js";
import { button, card, confirmed, empty, fill, fold, form, h, link, notice, quiet, report, row, stack, table, warning } from "../dom.js";
import { time } from "../format.js";
import { chip, picker } from "../picker.js";
import { addressOf } from "../tabs.js";
import { forget } from "../targets.js";
import { visibility } from "./audit.js";
import { grantsOf } from "./grants.js";
import { keysOf } from "./keys.js";
import { idsOf, titleOf } from "./names.js";
import { toUser, userFields } from "./user-fields.js";
import { changeMembers, emergencyCaution } from "./users.js";

export function userPage(first, signal) {
  const element = stack(quiet("Loading…"));
  const show = (id, outcome) => report(element, async () => {
    const profile = await get("users/profile", { id });
    const { user } = profile;
    const [own] = idsOf(user);
    return [
      h("h2", { class: "page-title" }, titleOf(user)),
      details(user, show, outcome),
      memberships(profile),
      devices(profile.devices, own),
      card("Keys", keysOf(own, signal)),
      card("What they may see and do", grantsOf(own)),
      card("Who could see them", visibility({ mcServiceId: own })),
      removal(user),
    ];
  });
  show(first);
  return [h("p", {}, link("← All users", addressOf("Users"))), element];
}

function details(user, show, outcome) {
  const lastOutcome = stack(outcome);
  return card("Details", form("Save", userFields(user), async (values) => {
    fill(lastOutcome);
    const changed = toUser(values, user);
    const caveat = await saveDirectory({ users: [changed] });
    const [id] = idsOf(changed);
    idsOf(user).forEach(forget);
    history.replaceState(null, "", addressOf("Users", id));
    await show(id, [notice("Saved."), caveat && warning(caveat)]);
  }), lastOutcome);
}

function memberships(profile) {
  const { user } = profile;
  const [chips, output] = [row(), stack()];
  const adding = picker("Add to a group or alias", { kind: ["GROUP", "ALIAS"] });
  const refresh = async () => draw(await get("users/profile", { id: idsOf(user)[0] }));
  function draw({ groups, functionalAliases }) {
    const rosters = [...groups.map((one) => ({ ...one, kind: "GROUP" })), ...functionalAliases.map((one) => ({ ...one, kind: "ALIAS" }))];
    const leave = async (roster) => await confirmed(`Take ${titleOf(user)} out of ${roster.name || roster.id}?`, "Take out") && changeMembers(roster, "remove", [user]).then(refresh);
    fill(chips, rosters.length === 0 ? quiet("They are in no group, and hold no alias.") : rosters.map((roster) => chip(roster, () => report(output, () => leave(roster)))));
  }
  draw(profile);
  return card("Groups and aliases", chips, output, form("Add", adding.element, async () => {
    for (const roster of adding.chosen(true)) {
      await changeMembers(roster, "add", [user]).then(refresh);
    }
    adding.clear();
  }));
}

function devices(list, id) {
  return card("Devices",
    list.length === 0 ? empty("No device has reported.") : table(["Device", "Last report"], list.map((one) => [one.ueLabel ?? "No name", time(one.lastReportAt)])),
    h("p", {}, link("Set up a phone for them", addressOf("Add a radio", id))));
}

function removal(user) {
  const output = stack();
  const action = (text, question, query, attributes) => button(text, () => report(output, async () => {
    if (await confirmed(question + await emergencyCaution(), text)) {
      await remove("users", { id: idsOf(user)[0], ...query });
      idsOf(user).forEach(forget);
      location.hash = addressOf("Users");
    }
  }), attributes);
  return h("section", { class: "card perilous" }, fold("Remove or erase",
    quiet("Removing ends their keys and grants, and keeps their history until its retention ends. Erasing also deletes every position."),
    row(action("Remove", `Remove ${titleOf(user)}, with their keys and grants?`, {}, { class: "danger" }),
      action("Erase for good", `Remove ${titleOf(user)} and erase all their positions? This cannot be undone.`, { erasePositions: true }, { class: "danger final" })),
    output));
}
