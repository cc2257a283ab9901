// The keys of administrators who have a name.
import { post, remove } from "../api.js";
import { card, copyable, field, fold, form, notice, quiet, row } from "../dom.js";
import { instant, time } from "../format.js";
import { listing } from "./listing.js";

export function administratorsView() {
  const list = listing("administrator-keys", {
    noun: "key",
    search: "Search by name",
    columns: { Name: (key) => key.name, Issued: (key) => time(key.createdAt), Expires: (key) => time(key.expiresAt) || "Never" },
    actions: (key) => [["Revoke", () => remove(`administrator-keys/${key.id}`), `Revoke this key of ${key.name}?`]],
    whenEmpty: "No administrator has a key of their own yet.",
  });
  const fields = row(field("Name", "name", { required: true }), field("Expires (empty: never)", "expiresAt", { type: "datetime-local" }));
  return card("Administrators", quiet("When each has a key of their own, the audit says who acted. No administrator sees positions."), fold("New administrator", form("Issue key", fields, async (values) => {
    const { name, key } = await post("administrator-keys", { name: values.name, expiresAt: instant(values.expiresAt) });
    await list.reload();
    return [notice(`The key of ${name} is shown this once.`), copyable(key, "the key")];
  })), list.element);
}
