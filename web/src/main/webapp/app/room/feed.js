// The map's own subscription for one MC service. It is short-lived and renewed, so a closed page leaves none for long.
import { call, now, request } from "../api.js";
import { follow } from "../events.js";
import { toFields } from "../targets.js";

const LIFE_MS = 150_000;
const RENEW_MS = 45_000;
const RETRY_MS = 2000;

/** Nothing marks the end of the stored positions that a stream starts with, so a pause this long in them does. */
const LOADED_MS = 1000;

export class Feed {
  /** One of idle, live and lost. */
  state = "idle";

  /** What the user should know, such as a refused target. */
  trouble = "";
  refused = new Set();
  id = null;
  #targets = [];
  #stream = new AbortController();
  #queue = Promise.resolve();
  #timer = 0;
  #missed = false;

  /** The ids of the targets that the server has taken, and of those whose stored positions have come too. */
  #subscribed = new Set();
  #loaded = new Set();
  #loading = 0;

  /** When each user left the subscription, and when the server last checked its targets. */
  #removedAt = new Map();
  #checkedAt = 0;
  #refusals = 0;

  constructor(service, units, onNotice, onChange) {
    Object.assign(this, { service, units, onNotice, onChange });
    addEventListener("leaving", () => this.#drop());
  }

  show(targets) {
    if (JSON.stringify(toFields(targets)) !== JSON.stringify(toFields(this.#targets))) {
      this.#targets = targets;
      this.#syncIn(0);
    }
  }

  /** Whether stored positions are still to come. */
  isLoading() {
    return (this.id !== null || !this.trouble) && this.#targets.some(({ id }) => !this.#loaded.has(id));
  }

  /**
   * Gives a test of whether a user's position, if they have one, is on the map. The user may be a member of a target.
   * One who has been removed fails it until the directory, last read at `listedAt`, and the server have had their say.
   */
  coverage(listedAt) {
    const whole = !this.isLoading();
    this.#removedAt.forEach((at, id) => at < Math.min(listedAt, this.#checkedAt) && this.#removedAt.delete(id));
    return (id) => this.id !== null && !this.refused.has(id) && !this.#removedAt.has(id) && (whole || this.#loaded.has(id));
  }

  #awaitStored() {
    clearTimeout(this.#loading);
    this.#loading = setTimeout(() => { this.#loaded = this.state === "live" ? this.#subscribed : this.#loaded; }, LOADED_MS);
  }

  /** One request at a time, so that the last choice wins. */
  #syncIn(ms) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => { this.#queue = this.#queue.then(() => this.#sync()); }, ms);
  }

  async #sync() {
    if (this.#targets.length === 0) {
      this.#drop();
      this.units.forget(this.service);
      this.#set("idle", "");
      return;
    }
    const [targets, began] = [this.#targets, performance.now()];
    const next = (ms) => this.#syncIn(targets === this.#targets ? ms : 0);
    try {
      const terms = { ...toFields(targets), mcService: this.service, intervalSeconds: 0, initialPerDevice: true, expiresAt: new Date(now() + LIFE_MS).toISOString() };
      const answer = await (this.id ? call("PUT", `subscriptions/${this.id}`, terms) : call("POST", "subscriptions", terms));
      const refused = answer.rejected.filter((one) => !targets.some((target) => target.id === one.target && target.byDefault)).map((one) => `You may not follow ${one.target}.`);
      this.#set(this.state, [...refused, ...answer.membershipFailures.map((one) => `The members of ${one.target} may be out of date.`)].join(" "));
      this.refused = new Set(answer.rejected.map((one) => one.target));
      this.#subscribed = new Set(targets.map(({ id }) => id));
      this.#checkedAt = began;
      this.#refusals = 0;
      if (this.id === answer.id) {
        this.#awaitStored();
      } else {
        this.#read(answer.id);
      }
      next(RENEW_MS);
    } catch (failure) {
      if (failure.passing) {
        this.#set(this.id ? this.state : "lost", this.trouble);
        next(RETRY_MS);
        return;
      }
      const gone = this.id && (failure.status === 404 || failure.status === 409);
      this.#drop();
      this.units.forget(this.service);
      this.#set("idle", gone ? "" : failure.status === 403 ? "You may no longer follow these units." : failure.message);
      this.#missed ||= gone;
      next(gone ? 0 : Math.min(RENEW_MS, RETRY_MS * 2 ** this.#refusals++));
    }
  }

  /** A new subscription starts with all that is known, so whatever ends this one, the cure is another. */
  async #read(id) {
    this.id = id;
    const stream = new AbortController();
    this.#stream = stream;
    this.units.forget(this.service);
    if (this.#missed) {
      this.#missed = false;
      this.onNotice("The map started again from the latest positions. Replay has those in between.");
    }
    let ended = false;
    await follow(`subscriptions/${id}`, {
      signal: stream.signal,
      onConnection: (open) => {
        this.#set(open ? "live" : "lost", this.trouble);
        this.#awaitStored();
      },
      onNotification: (notification) => {
        ended = notification.type === "ENDED" && notification.reason !== "EXPIRED";
        this.#take(notification, ended);
      },
    });
    if (this.id === id) {
      this.#missed = true;
      this.#drop();
      this.#set(ended ? "idle" : "lost", "");
      this.#syncIn(0);
    }
  }

  #take(notification, ended) {
    if (notification.type === "GAP") {
      this.#stream.abort();
    } else if (ended) {
      this.units.forget(this.service);
    } else {
      notification.removed.forEach((id) => this.#removedAt.set(id, performance.now()));
      this.units.take(this.service, notification);
    }
    if (notification.entries?.some((entry) => entry.triggeringEvent === "INITIAL")) {
      this.#awaitStored();
    }
  }

  /** If the request is lost, the subscription expires. */
  #drop() {
    if (this.id) {
      request("DELETE", `subscriptions/${this.id}`, { keepalive: true }).catch(() => {});
    }
    this.id = null;
    this.#loaded = new Set();
    clearTimeout(this.#loading);
    this.#stream.abort();
  }

  #set(state, trouble) {
    Object.assign(this, { state, trouble });
    this.onChange();
  }
}
