// What the map shows: all the caller's units, until the caller chooses some.
import { all, memory } from "../api.js";
import { findTargets } from "../picker.js";
import { onceEach, remember } from "../targets.js";

/** As many as one subscription takes. */
const MOST_TARGETS = 5000;
const PAGE = 1000;

/** The pause before the directory is read again, for each page that it took. */
const REFRESH_MS = 10_000;
const RETRY_MS = 3000;

/** Fires "change" when the choice does. */
export class Selection extends EventTarget {
  chosen = memory.get("targets") ?? [];

  /** Whether the caller has more units than are shown by default. */
  partial = false;

  /** Whether the caller may follow nobody at all. */
  barred = false;

  /** The users who have no MC service in common with the caller. Only their emergencies can be shown. */
  unreachable = [];
  #everyone = [];

  /** Those that were asked for, of a force that is too large to show whole. */
  #added = memory.get("added") ?? [];

  /** When the last reading of the directory for this choice began, or 0 before the first has ended. */
  #listedAt = 0;
  #members = [];
  #timer = 0;

  /** `services` are those in which the caller has an id. */
  constructor(feeds, services) {
    super();
    Object.assign(this, { feeds, services });
  }

  start() {
    this.#show();
    this.#load();
  }

  choose(targets) {
    this.chosen = targets;
    this.#listedAt = 0;
    this.#members = [];
    this.unreachable = [];
    memory.set("targets", targets);
    this.start();
    this.dispatchEvent(new Event("change"));
  }

  add(target) {
    if (!this.has(target.id)) {
      this.choose([...this.chosen, target]);
    }
  }

  has(id) {
    return this.chosen.some((target) => target.id === id);
  }

  /** Puts a user on the map, if a choice or the size of the force has left them off it. */
  async include(id) {
    const user = this.isComplete() ? null : (await findTargets(id, { kind: "USER", services: this.services })).find((target) => target.id === id);
    if (user) {
      this.bring(user);
    }
  }

  /** Puts a target on the map, beside what is there. */
  bring(target) {
    if (this.chosen.length > 0) {
      this.add(target);
    } else if (!this.isComplete()) {
      this.#added = onceEach([{ ...target, byDefault: true }, ...this.#added]);
      memory.set("added", this.#added);
      this.#show();
    }
  }

  /** Whether the map has every unit that the caller may follow. */
  isComplete() {
    return this.chosen.length === 0 && !this.partial;
  }

  /** Whether the directory or the stored positions are still being read. */
  isLoading() {
    return this.#listedAt === 0 || this.feeds.some((feed) => feed.isLoading());
  }

  /** The users who are shown, whether or not they have ever reported. It leaves out those of whom that is not known yet. */
  users() {
    const feeds = new Map(this.feeds.map((feed) => [feed.service, feed.coverage(this.#listedAt)]));
    return onceEach([...this.#shown(), ...this.#members]).filter((target) => target.kind === "USER" && feeds.get(target.mcService)(target.id));
  }

  aliases() {
    return this.#shown().filter((target) => target.kind === "ALIAS");
  }

  #shown() {
    return this.chosen.length > 0 ? this.chosen : onceEach([...this.#added, ...this.#everyone]).slice(0, MOST_TARGETS);
  }

  async #load() {
    const { chosen } = this;
    const began = performance.now();
    const memberOf = chosen.filter((target) => target.kind !== "USER").map((target) => target.id);
    const reading = chosen.length > 0 && memberOf.length === 0 ? [] : all("targets", { memberOf, limit: PAGE }, 3 * MOST_TARGETS + 1);
    const targets = await Promise.resolve(reading).then(remember, () => null);
    if (chosen === this.chosen) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#load(), targets ? REFRESH_MS * Math.ceil((targets.length + 1) / PAGE) : RETRY_MS);
      this.#listedAt = targets ? began : this.#listedAt;
      if (targets && chosen.length > 0) {
        this.#members = targets;
      } else if (targets) {
        this.#takeAll(targets);
      }
    }
  }

  /** Each user is shown once, in the first of their MC services that the caller has too. */
  #takeAll(targets) {
    const usable = onceEach(this.services.flatMap((service) => targets.filter((target) => target.mcService === service)));
    this.barred = targets.length === 0;
    this.unreachable = onceEach([...usable, ...targets]).slice(usable.length).filter((target) => target.kind === "USER");
    this.partial = usable.length > MOST_TARGETS || targets.length > 3 * MOST_TARGETS;
    // A group brings a newcomer to the map at once, but in a large force it could bring any number.
    this.#everyone = usable.filter((target) => !this.partial || target.kind !== "GROUP").slice(0, MOST_TARGETS).map((target) => ({ ...target, byDefault: true }));
    this.#show();
  }

  #show() {
    this.feeds.forEach((feed) => feed.show(this.#shown().filter((target) => target.mcService === feed.service)));
  }
}
