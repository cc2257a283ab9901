// The crossings and silences that the caller's triggers tell. The server keeps them while the page is away.
import { all, memory, now } from "../api.js";
import { pause } from "../events.js";

const POLL_MS = 1000;
const KEPT = 500;

/** An event can be stored later than one that was told after it, so each reading goes back this far. */
const OVERLAP_MS = 60_000;
const WORDS = { ENTER: "entered", EXIT: "left", SILENT: "has gone silent", RESUMED: "is reporting again" };

/** Fires "change". The tab keeps what it has read, since the server drops the events of a cancelled trigger. */
export class Journal extends EventTarget {
  events = memory.get("events") ?? [];
  #from;

  /** A browser has only six connections to a server, so this holds none. */
  async start() {
    const { signal } = new AbortController();
    while (!signal.aborted) {
      await this.#poll().catch(() => {});
      await pause(POLL_MS);
    }
  }

  async #poll() {
    const began = now();
    const told = await all("trigger-events", { from: this.#from, limit: KEPT }, KEPT);
    const known = new Set(this.events.map((event) => event.key));
    const fresh = told.filter((event) => !known.has(event.id)).reverse().map(({ id, mcServiceId, event, area, happenedAt, toldAt }) => ({
      key: id,
      id: mcServiceId,
      at: Date.parse(happenedAt),
      toldAt: Date.parse(toldAt),
      text: [WORDS[event], area].filter(Boolean).join(" "),
      drawing: area ? "area" : "radio",
    }));
    this.#from = new Date(began - OVERLAP_MS).toISOString();
    if (fresh.length > 0) {
      this.events = [...this.events, ...fresh].sort((a, b) => a.toldAt - b.toldAt).slice(-KEPT);
      memory.set("events", this.events);
      this.dispatchEvent(new Event("change"));
    }
  }
}
