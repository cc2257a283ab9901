// What is known of each unit on the map.
import { now } from "../api.js";
import { project, STALE_MS } from "../map/painter.js";
import { nameOf } from "../targets.js";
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
    this.#signalled = entry.emergency || entry.emergencyActive === true;
    this.#heardAt = STORED.includes(entry.triggeringEvent) ? this.#heardAt : now();
    if (entry.late) {
      return;
    }
    const track = this.#tracks.get(entry.ueLabel) ?? new Track();
    entry.locations.filter(hasPosition).forEach((location) => track.add(toFix(location)));
    this.#tracks.set(entry.ueLabel, track);
    if (!entry.outranked) {
      Object.assign(this, entry.locations.some(hasPosition) && track, { aliases: entry.functionalAliases, cell: entry.locations.at(-1).ncgi ?? entry.locations.at(-1).ecgi });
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

  /** The one that `expect` last gave, until it reports. */
  #expected = null;

  /** `isSettled` says of a user that their emergencies have all ended. Closing one sends no entry that would say so. */
  constructor(isSettled) {
    super();
    this.isSettled = isSettled;
  }

  list() {
    return [...this.#byKey.values()];
  }

  find(id) {
    return this.list().find((unit) => unit.id === id);
  }

  has(unit) {
    return unit === this.#expected || this.#byKey.get(`${unit.service} ${unit.id}`) === unit;
  }

  /** A unit for a user who has not reported, so that it can be selected. It is listed once it does. */
  expect(service, id) {
    const known = this.#byKey.get(`${service} ${id}`);
    this.#expected = known ? null : new Unit(id, service, this.isSettled);
    return known ?? this.#expected;
  }

  #takeExpected(service, id) {
    const unit = this.#expected?.service === service && this.#expected.id === id ? this.#expected : null;
    this.#expected = unit ? null : this.#expected;
    return unit;
  }

  /** No entry in a notification is newer than a removal in it. */
  take(service, { entries, removed }) {
    for (const entry of entries) {
      const key = `${service} ${entry.mcServiceId}`;
      if (!this.#byKey.has(key)) {
        this.#byKey.set(key, this.#takeExpected(service, entry.mcServiceId) ?? new Unit(entry.mcServiceId, service, this.isSettled));
      }
      this.#byKey.get(key).take(entry);
    }
    for (const id of removed) {
      this.#takeExpected(service, id);
      this.#byKey.delete(`${service} ${id}`);
    }
    this.dispatchEvent(new Event("change"));
  }

  forget(service) {
    this.take(service, { entries: [], removed: [...this.list(), this.#expected].filter((unit) => unit?.service === service).map((unit) => unit.id) });
  }
}
