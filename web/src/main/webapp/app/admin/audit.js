// The audit: who did what, and who could see a user.
import { download } from "../api.js";
import { button, card, field, form, quiet, report, row, stack } from "../dom.js";
import { instant, time, words } from "../format.js";
import { picker } from "../picker.js";
import { listing } from "./listing.js";
import { holderPicker, listed, named } from "./names.js";
import { RIGHTS } from "./grants.js";

const NAMED = 4;
const BASES = { SUBSCRIPTION: "Subscribed", TRIGGER: "Had a trigger", LOOKUP: "Asked" };

const times = () => [field("From", "from", { type: "datetime-local" }), field("To", "to", { type: "datetime-local" })];
const during = ({ from, to }) => ({ from: instant(from), to: instant(to) });

export function auditView() {
  const user = picker("The user", { kind: "USER", single: true, name: "mcServiceId" });
  const [actor, subject] = [holderPicker("Who acted", "actor"), picker("About whom", { single: true, name: "subject" })];
  return [
    card("Who could see a user?", quiet("For someone who has been removed, type their whole id."),
      form("Show who could", [user.element, row(times())], (values) => visibility({ mcServiceId: user.value() ?? user.chosen(true), ...during(values) }))),
    card("Search the audit", quiet("To find what administrators did, type administrator as who acted."),
      form("Search", [actor.element, subject.element, row(times())], (values) => events({ actor: actor.value(), subject: subject.value(), ...during(values) }))),
  ];
}

export function visibility(query) {
  return listing("audit/visibility", {
    query,
    columns: {
      Who: (view) => named(view.viewer),
      Why: (view) => BASES[view.basis] ?? `A grant: ${view.rights.map((right) => RIGHTS[right].toLowerCase()).join(", ")}`,
      Through: (view) => (view.through.length > 0 ? listed(view.through, NAMED, named) : "The user's own id"),
      From: (view) => time(view.from),
      To: (view) => time(view.to) || "Still",
    },
    whenEmpty: "Nobody could, or no user had that id then.",
  }).element;
}

function events(query) {
  const exported = stack();
  const list = listing("audit", {
    query,
    columns: {
      When: (event) => time(event.at),
      Who: (event) => [named(event.actor), event.actingFor && [" for ", named(event.actingFor)]],
      What: (event) => words(event.action),
      About: (event) => listed(event.subjects, NAMED, named),
      Detail: (event) => event.detail,
    },
    whenEmpty: "No record matches.",
  });
  return [row(button("Download as CSV", () => report(exported, () => download("audit", { ...query, format: "CSV" }, "audit.csv")))), exported, list.element];
}
