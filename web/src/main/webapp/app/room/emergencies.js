// The emergencies that the caller may see, as the server holds them: a reload or a colleague's screen has the same.
import { all, memory, now, post } from "../api.js";
import { follow, pause } from "../events.js";
import { nameOf } from "../targets.js";

const RETRY_MS = 5000;
const PLACES_MS = 2000;
const SUPERSEDED_KEPT = 200;

/** Closed ones are kept for the event list, back to about the start of a shift. */
export const SHIFT_MS = 12 * 3_600_000;

/** The name of whoever has handled an emergency. `how` is acknowledged or closed. */
export const handlerOf = (emergency, how) => emergency[`${how}ByName`] || nameOf(emergency[`${how}By`]);

/** Fires "change", and "withdrawn" with the user of an open one that the caller may see no more. */
export class Emergencies extends EventTarget {
  /** One of idle, live and lost. */
  state = "idle";
  #byId = new Map();

  /** Those that are known from before this connection, and that it has not told yet. */
  #unconfirmed = new Set();
  #withdrawn = new Set();

  /** What emergencies were before they were raised again. The server then drops their acknowledgement. */
  #superseded = memory.get("superseded") ?? [];

  withEarlierStates() {
    return [...this.#superseded.filter(({ id }) => this.#byId.has(id)), ...this.all()];
  }

  all() {
    return [...this.#byId.values()];
  }

  /** Those that wait for an acknowledgement come first, and the last raised first, where it is seen. */
  open() {
    return this.all().filter((one) => !one.closedAt).sort((a, b) => Boolean(a.acknowledgedAt) - Boolean(b.acknowledgedAt) || Date.parse(b.lastRaisedAt) - Date.parse(a.lastRaisedAt));
  }

  waiting() {
    return this.open().filter((one) => !one.acknowledgedAt);
  }

  /** Whether a user is known to have had an emergency, and to have none that is active. */
  isSettled(user) {
    const own = this.all().filter((one) => one.mcServiceId === user);
    return this.state === "live" && own.length > 0 && !own.some((one) => one.active);
  }

  /** The stream is refused only while the caller has no right, which may come back. */
  async start() {
    const { signal } = new AbortController();
    this.#followPlaces(signal);
    while (!signal.aborted) {
      await follow("emergencies", { signal, onConnection: (open) => this.#connected(open), onNotification: (event) => this.#hear(event) });
      this.#byId.clear();
      this.#changed("idle");
      await pause(RETRY_MS);
    }
  }

  /** The stream tells changes of state, but not that a radio has moved. */
  async #followPlaces(signal) {
    while (!signal.aborted) {
      const open = this.open().some((one) => one.active) ? await all("emergencies").catch(() => []) : [];
      open.filter((one) => one.revision === this.#byId.get(one.id)?.revision).forEach((one) => this.#take(one));
      await pause(PLACES_MS);
    }
  }

  /** `step` is acknowledgement or closure. Returns the emergency as it then is. */
  async handle(id, step, note) {
    const after = await post(`emergencies/${id}/${step}`, { note });
    this.#take(after);
    this.#changed();
    return after;
  }

  #connected(open) {
    if (open) {
      this.#unconfirmed = new Set(this.#byId.keys());
      this.#withdrawn.clear();
      this.#readShift(this.#unconfirmed);
    }
    this.#changed(open ? "live" : "lost");
  }

  /** A stream starts with the open ones alone, and says nothing of what was closed or withdrawn while it was down. */
  async #readShift(unconfirmed) {
    try {
      const shift = await all("emergencies", { from: new Date(now() - SHIFT_MS).toISOString(), to: new Date(now() + SHIFT_MS).toISOString() });
      shift.filter((one) => !this.#withdrawn.has(one.id)).forEach((one) => this.#take(one));
      shift.forEach((one) => unconfirmed.delete(one.id));
      unconfirmed.forEach((id) => this.#byId.delete(id));
      this.#changed();
    } catch {
      setTimeout(() => unconfirmed === this.#unconfirmed && this.#readShift(unconfirmed), RETRY_MS);
    }
  }

  #hear(event) {
    if (event.withdrawn) {
      const gone = this.open().find(({ id }) => id === event.withdrawn);
      if (gone) {
        this.dispatchEvent(new CustomEvent("withdrawn", { detail: gone.mcServiceId }));
      }
      this.#withdrawn.add(event.withdrawn);
      this.#byId.delete(event.withdrawn);
    } else {
      this.#unconfirmed.delete(event.id);
      this.#take(event);
    }
    this.#changed();
  }

  #take(emergency) {
    const before = this.#byId.get(emergency.id);
    if (emergency.revision >= (before?.revision ?? 0)) {
      if (before && before.lastRaisedAt !== emergency.lastRaisedAt) {
        this.#superseded = [...this.#superseded.slice(1 - SUPERSEDED_KEPT), { ...before, location: undefined, undatedPosition: undefined }];
        memory.set("superseded", this.#superseded);
      }
      this.#byId.set(emergency.id, emergency);
    }
  }

  #changed(state = this.state) {
    this.state = state;
    this.dispatchEvent(new Event("change"));
  }
}
