// Calls the public API. The credential lasts as long as the tab, and travels only in a header.

const ROOT = new URL("../api/v1/", import.meta.url);
const PATIENCE_MS = 30_000;

let serverAheadMs = 0;

export const session = {
  key: () => sessionStorage.getItem("key"),
  start: (key) => sessionStorage.setItem("key", key),
  end: () => ["key", "role", "sign-on", "room"].forEach((name) => sessionStorage.removeItem(name)),

  /** Someone who is both a user and an administrator is one of them at a time. */
  role: () => sessionStorage.getItem("role") ?? "user",
  switchRole: () => sessionStorage.setItem("role", session.role() === "user" ? "administrator" : "user"),

  /** Gets a new token, and says whether it could. Single sign-on provides this. */
  renew: () => Promise.resolve(false),
};

/** The server's time, by which ages and expiries are right on a machine whose own clock is not. */
export const now = () => Date.now() + serverAheadMs;

/** Status 0 means that there was no answer. */
export class Failure extends Error {
  constructor(status, problem) {
    super(problem.detail ?? `The server is not ready, and answered ${status}.`);
    this.status = status;
    this.problem = problem;
  }

  /** An answer without a cause is not the product's own: a server that is still starting says 404. */
  get passing() {
    return !this.problem.cause || this.status === 429 || this.status >= 500;
  }
}

/** A list in the query repeats its name. Returns the response, once it is known to be a success. */
export async function request(method, path, options) {
  const key = session.key();
  try {
    return await send(method, path, options).catch(async (failure) => {
      const renewed = failure.status === 401 && !path.startsWith("sign-on") && (session.key() !== key || await session.renew());
      return renewed ? send(method, path, options) : Promise.reject(failure);
    });
  } catch (failure) {
    if (failure.status === 401 && !path.startsWith("sign-on")) {
      dispatchEvent(new CustomEvent("unauthenticated", { detail: failure.message }));
    }
    throw failure;
  }
}

async function send(method, path, { query = {}, headers = {}, ...options } = {}) {
  const url = new URL(path, ROOT);
  for (const [name, values] of Object.entries(query)) {
    [values ?? []].flat().forEach((value) => url.searchParams.append(name, value));
  }
  let response;
  try {
    response = await fetch(url, { method, cache: "no-store", headers: { Authorization: `Bearer ${session.key()}`, "Lms-Role": session.role(), ...headers }, ...options });
  } catch {
    throw new Failure(0, { detail: "The server cannot be reached." });
  }
  const ahead = Date.parse(response.headers.get("Date")) - Date.now();
  serverAheadMs = Math.abs(ahead) > 3000 ? ahead : 0;
  if (!response.ok) {
    throw new Failure(response.status, await response.json().catch(() => ({})));
  }
  return response;
}

export async function call(method, path, body, query) {
  const headers = { "Content-Type": "application/json" };
  const response = await request(method, path, { query, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MS) });
  return response.status === 204 ? null : response.json().catch(() => {
    throw new Failure(0, { detail: "The server's answer broke off." });
  });
}

/** What the control room keeps over a reload. It goes with the session. */
export const memory = {
  get: (name) => JSON.parse(sessionStorage.getItem("room"))?.[name],
  set: (name, value) => session.key() && sessionStorage.setItem("room", JSON.stringify({ ...JSON.parse(sessionStorage.getItem("room")), [name]: value })),
};

/** Adds to the directory or changes it, and returns the server's warning, if it has one. */
export async function saveDirectory(body) {
  const response = await request("POST", "directory", { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
  return response.headers.get("Lms-Warning");
}

export const get = (path, query) => call("GET", path, undefined, query);
export const post = (path, body) => call("POST", path, body);
export const remove = (path, query) => call("DELETE", path, undefined, query);

/** The items of a list's pages, until there are at least so many. */
export async function all(path, query = {}, enough = Infinity) {
  const items = [];
  let cursor = null;
  do {
    const page = await get(path, { ...query, cursor });
    items.push(...page.items);
    cursor = page.next;
  } while (cursor && items.length < enough);
  return items;
}

export async function download(path, query, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request("GET", path, { query })).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
