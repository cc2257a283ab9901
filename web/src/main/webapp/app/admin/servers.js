// Servers, and whom each may act for.
import { remove, saveDirectory } from "../api.js";
import { card, field, fold, form, notice, quiet, row } from "../dom.js";
import { listing } from "./listing.js";
import { rememberServers } from "./names.js";
import { describeScope, scopeFields } from "./scope.js";

const titleOf = (server) => server.name || server.id;

export function serversView() {
  async function save(server) {
    await saveDirectory({ servers: [server] });
    rememberServers([server]);
    await list.reload();
    return notice("Saved.");
  }

  function renaming({ id, name: before }) {
    return card(`Rename ${before || id}`, form("Save the name", field("New name", "name", { value: before }), ({ name = "" }) => save({ id, name })));
  }

  function acting(server) {
    const users = scopeFields("For");
    const help = quiet("It can then use those users' rights, by naming one as the requester. This replaces whom it acted for; choose nothing for nobody.");
    return card(`Let ${titleOf(server)} act for users`, form("Let it act", [help, users.fields], (values) => save({ id: server.id, name: server.name, actsFor: users.read(values) })));
  }

  const list = listing("servers", {
    noun: "server",
    search: "Search by name or id",
    columns: { Name: (server) => server.name, Id: (server) => server.id, "Acts for": (server) => (server.actsFor ? describeScope(server.actsFor) : "Not set: everyone, unless LMS_SERVERS_ACT_FOR is nobody") },
    actions: (server) => [
      ["Rename…", () => renaming(server)],
      ["Acts for…", () => acting(server)],
      ["Remove", () => remove("servers", { id: server.id }), `Remove ${titleOf(server)}? Its subscriptions and triggers end.`],
    ],
    whenEmpty: "There are no servers yet.",
  });
  const fields = [quiet("A control room system or an MC service server. It acts for nobody until you let it."), row(field("Name", "name"), field("Id", "id", { required: true, placeholder: "sip:iccs@police.example" }))];
  return card("Servers", fold("New server", form("Add server", fields, async (values, element) => {
    await save({ ...values, id: values.id.trim(), actsFor: {}, onlyIfNew: true });
    element.reset();
    return notice(`${titleOf(values)} is added.`);
  })), list.element);
}
