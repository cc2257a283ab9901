// The keys of users and servers.
import { post, remove } from "../api.js";
import { card, check, copyable, field, fold, form, notice, row } from "../dom.js";
import { instant, time } from "../format.js";
import { nameOf, targetOf } from "../targets.js";
import { listing } from "./listing.js";
import { holderPicker, named } from "./names.js";
import { phoneSetUp } from "./phone.js";

const COLUMNS = {
  May: (key) => (key.reportOnly ? "Only report" : `Use its grants${key.certificateSubject ? `, by the certificate ${key.certificateSubject}` : ""}`),
  Issued: (key) => time(key.createdAt),
  Expires: (key) => time(key.expiresAt) || "Never",
};
const REVOKE = { Revoke: () => ({ atOnce: 1, question: (keys) => `Revoke ${keys}? Their streams and webhooks end at once.`, run: ([key]) => remove(`keys/${key.id}`) }) };

export const keysView = (signal) => card("Keys", keysOf(null, signal));

/** The keys of one holder, or of everyone, and a form for another. */
export function keysOf(id, signal) {
  const issued = (key) => (key.reportOnly && targetOf(key.holder).kind !== "SERVER" ? phoneSetUp(key, signal) : [notice(`The key of ${nameOf(key.holder)} is shown this once.`), copyable(key.key, "the key")]);
  const list = listing("keys", {
    noun: "key",
    ...(id ? { query: { holder: id }, columns: COLUMNS } : { search: "Search by holder", columns: { Holder: (key) => named(key.holder), ...COLUMNS }, bulk: REVOKE }),
    actions: (key) => [
      !key.certificateSubject && ["Replace", async () => issued(await post(`keys/${key.id}/rotation`, {})), `Replace this key of ${nameOf(key.holder)}? The old one works for another hour.`],
      ["Revoke", () => remove(`keys/${key.id}`), `Revoke this key of ${nameOf(key.holder)}? Its streams and webhooks end at once.`],
    ].filter(Boolean),
    whenEmpty: "No key has been issued yet.",
  });
  const holder = !id && holderPicker("For the user or server", "holder");
  const fields = [holder && holder.element, row(field("Expires (empty: never)", "expiresAt", { type: "datetime-local" }), check("For a radio or phone: it may only report", "reportOnly"))];
  return [fold("New key", form("Issue key", fields, async (values) => {
    const key = await post("keys", { holder: id ?? holder.chosen(true)[0].id, reportOnly: "reportOnly" in values, expiresAt: instant(values.expiresAt) });
    await list.reload();
    return issued(key);
  })), list.element];
}
