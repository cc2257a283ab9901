// What is known of each unit on the map.
import { now } from "../api.js";
import { project, STALE_MS } from "../map/painter.js";
import { nameOf, onceEach, SERVICES, userOf } from "../targets.js";
import { way } from "./places.js";

const TRAIL_FIXES = 40;

/** A device is in use while its last position is this close to its user's newest. */
const IN_USE_MS = 300_000;
const APART_METRES = 30;

/** Entries with these events repeat what is stored. */
const STORED = ["INITIAL", "JOINED"];

/** A location of the API that has a position, ready to paint. */
export const toFix = (location) => ({ ...location, ...project(location.latitude, location.longitude), time: Date.parse(location.measuredAt) });

export const hasPosition = (location) => location.latitude !== undefined;

export const keyOf = (service, id) => `${service} ${id}`;

/** Where one device is, and has been. */
class Track {
  trail = [];
  fix = null;
  movedAt = 0;

  /** The time of its fix, or of the fix's arrival if the radio's clock is ahead. */
  measuredAt = 0;

  add(fix) {
    if (!this.fix || ["time", "latitude", "longitude"].some((field) => fix[field] !== this.fix[field])) {
      Object.assign(this, { fix, movedAt: performance.now(), measuredAt: Math.min(fix.time, now()) });
      this.trail = [...this.trail.slice(1 - TRAIL_FIXES), fix];
    }
  }
}

/** It has the fields of the track of whichever device gives the user's location. */
class Unit {
  aliases = [];
  hasReported = false;

  /** When an entry last gave its aliases. */
  aliasesAt = 0;
  #signalled = false;
  #tracks = new Map();
  #heardAt = 0;

  constructor(id, service, isSettled) {
    Object.assign(this, new Track(), { id, service, isSettled });
  }

  get emergency() {
    return this.#signalled && !this.isSettled(this.id);
  }

  /** The server says which entries are the user's location. The others do not move the unit. */
  take(entry) {
    this.hasReported = true;
    this.#signalled = entry.emergency || entry.emergencyActive === true;
    this.#heardAt = STORED.includes(entry.triggeringEvent) ? this.#heardAt : now();
    if (entry.late) {
      return;
    }
    const track = this.#tracks.get(entry.ueLabel) ?? new Track();
    entry.locations.filter(hasPosition).forEach((location) => track.add(toFix(location)));
    this.#tracks.set(entry.ueLabel, track);
    if (!entry.outranked) {
      Object.assign(this, entry.locations.some(hasPosition) && track, { aliases: entry.functionalAliases, aliasesAt: performance.now(), cell: entry.locations.at(-1).ncgi ?? entry.locations.at(-1).ecgi });
    }
  }

  isStale(time) {
    return !this.fix || time - this.measuredAt > STALE_MS;
  }

  /** A radio with a slow clock, or without a fix, has an old position but is not silent. */
  isSilent(time) {
    return this.isStale(time) && time - this.#heardAt > STALE_MS;
  }

  /** A marker, shaped like a unit, for each of its other devices that is in use somewhere else. */
  otherDevices() {
    return this.#tracks.size < 2 || !this.fix ? [] : [...this.#tracks]
      .filter(([, { fix, measuredAt }]) => fix && this.measuredAt - measuredAt < IN_USE_MS && way(fix, this.fix).metres > Math.max(APART_METRES, fix.accuracyMetres ?? 0))
      .map(([label, track]) => ({ ...track, id: this.id, owner: this, label: `${nameOf(this.id)} (${label ?? "other device"})`, isStale: this.isStale }));
  }
}

/** Fires "change". */
export class Units extends EventTarget {
  #byKey = new Map();

  /** `isSettled` says of a user that their emergencies have all ended. Closing one sends no entry that would say so. */
  constructor(isSettled) {
    super();
    this.isSettled = isSettled;
  }

  #reported() {
    return [...this.#byKey.values()].filter((unit) => unit.hasReported);
  }

  /** A group can bring a user in a second MC service. They are listed in the first alone. */
  list() {
    const all = this.#reported();
    if (all.every((unit) => unit.service === all[0].service)) {
      return all;
    }
    return onceEach(SERVICES.flatMap((service) => all.filter((unit) => unit.service === service)), ({ id }) => userOf(id));
  }

  /** The listed units of the users who pass a test in any of their MC services. */
  where(test) {
    const users = new Set(this.#reported().filter(test).map(({ id }) => userOf(id)));
    return this.list().filter(({ id }) => users.has(userOf(id)));
  }

  find(id) {
    return this.where((unit) => unit.id === id)[0];
  }

  has(unit) {
    return this.#byKey.get(keyOf(unit.service, unit.id)) === unit;
  }

  /** A user's unit. One that has not reported can be selected, and is listed once it does. */
  of(service, id) {
    const key = keyOf(service, id);
    if (!this.#byKey.has(key)) {
      this.#byKey.set(key, new Unit(id, service, this.isSettled));
    }
    return this.#byKey.get(key);
  }

  /** No entry in a notification is newer than a removal in it. */
  take(service, { entries, removed }) {
    entries.forEach((entry) => this.of(service, entry.mcServiceId).take(entry));
    removed.forEach((id) => this.#byKey.delete(keyOf(service, id)));
    this.dispatchEvent(new Event("change"));
  }

  /** Takes the holders of an alias from a reading that began at `readAt`. A later entry knows better. */
  assign({ id: alias, mcService }, holders, readAt) {
    const wrong = this.#reported().filter((unit) => unit.service === mcService && unit.aliasesAt < readAt && unit.aliases.includes(alias) !== holders.has(unit.id));
    wrong.forEach((unit) => { unit.aliases = holders.has(unit.id) ? [...unit.aliases, alias] : unit.aliases.filter((other) => other !== alias); });
    if (wrong.length > 0) {
      this.dispatchEvent(new Event("change"));
    }
  }

  forget(service) {
    this.take(service, { entries: [], removed: [...this.#byKey.values()].filter((unit) => unit.service === service).map((unit) => unit.id) });
  }
}
