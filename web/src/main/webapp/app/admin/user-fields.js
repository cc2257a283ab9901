// The fields of a user's form.
import { check, field, h, row } from "../dom.js";
import { KINDS } from "../kinds.js";
import { idsOf } from "./names.js";

const IDS = { mcpttId: "MCPTT id", mcvideoId: "MCVideo id", mcdataId: "MCData id" };

export const kindField = (value) => [field("Kind of unit", "kind", { list: "kinds", placeholder: "car, foot, dog…", value }), h("datalist", { id: "kinds" }, KINDS.map((kind) => h("option", { value: kind })))];

/** An id can be changed, but not taken away. */
export function userFields(user = { sharesLocation: true }) {
  return [
    row(field("Name", "name", { value: user.name }), field("Organisation", "organisation", { value: user.organisation }), kindField(user.kind)),
    row(Object.entries(IDS).map(([name, label]) => field(label, name, { value: user[name], required: name in user, placeholder: name === "mcpttId" && "sip:car12@police.example" }))),
    field("Other SIP identities of their radios, with spaces between", "sipIdentities", { value: user.sipIdentities?.join(" ") }),
    check("Shares location with other users (if not, only servers see their positions and alarms)", "sharesLocation", { checked: user.sharesLocation }),
  ];
}

/** Only what differs from `before` is sent, so that a colleague's change to another field stays. */
export function toUser(values, before) {
  if (idsOf(values).length === 0) {
    throw new Error("A user needs an id, such as sip:car12@police.example.");
  }
  const read = (source) => ({ name: source.name ?? "", organisation: source.organisation ?? "", kind: source.kind ?? "", sharesLocation: Boolean(source.sharesLocation), sipIdentities: source.sipIdentities ?? [] });
  const [old, next] = [read(before ?? { sharesLocation: true }), read({ ...values, sipIdentities: values.sipIdentities?.split(/[\s,]+/).filter(Boolean) })];
  return {
    ...Object.fromEntries(Object.keys(IDS).map((name) => [name, values[name]?.trim()])),
    ...Object.fromEntries(Object.entries(next).filter(([name, value]) => String(value) !== String(old[name]))),
    ...(before ? { currentId: idsOf(before)[0] } : { onlyIfNew: true }),
  };
}
