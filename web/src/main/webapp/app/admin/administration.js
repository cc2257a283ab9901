// What the administrator's key opens.
import { all } from "../api.js";
import { tabs } from "../tabs.js";
import { administratorsView } from "./administrators.js";
import { auditView } from "./audit.js";
import { grantsView } from "./grants.js";
import { importView } from "./import.js";
import { keysView } from "./keys.js";
import { rememberServers } from "./names.js";
import { radioView } from "./radio.js";
import { aliasesView, groupsView } from "./rosters.js";
import { serversView } from "./servers.js";
import { statusView } from "./status.js";
import { userPage } from "./user-page.js";
import { usersView } from "./users.js";

export function administration() {
  all("servers", { limit: 1000 }, 1000).then(rememberServers, () => {});
  return tabs({
    Status: ["status", statusView],
    "Add a radio": ["radio", radioView],
    Users: ["user", (signal, id) => (id ? userPage(id, signal) : usersView())],
    Groups: ["group", groupsView],
    Aliases: ["alias", aliasesView],
    Grants: ["grant", grantsView],
    Keys: ["key", keysView],
    Servers: ["server", serversView],
    Import: ["import", importView],
    Audit: ["audit", auditView],
    Administrators: ["desk", administratorsView],
  });
}
