// Where the map looks: at everything, at the selected unit, or along with it.
import { memory } from "../api.js";
import { wrapped } from "../format.js";

const CLOSE_ZOOM = 15;

/** Fires "change", "select" when the unit is another, and "missing" when one that is not on the map is wanted. */
export class Focus extends EventTarget {
  unit = null;
  following = false;

  /** The alias that is followed, whoever holds it. */
  alias = null;
  replay = null;
  framed = false;

  /** Picks the units to frame as soon as any of them has a position. */
  #toFrame = null;
  #awaited = null;

  /** The user who was followed until they left the map, as all do in a reload or a long outage. */
  #lost = null;

  /** Whether the selected unit is to be brought into view when it has a position. */
  #unplaced = false;

  constructor(map, units) {
    super();
    Object.assign(this, { map, units });
    units.addEventListener("change", () => this.#keepUp());
    map.on("dragstart", () => {
      this.#toFrame = this.framed ? null : this.#toFrame;
      this.follow(false);
    });
    const view = memory.get("view");
    if (view) {
      map.setView(view.centre, view.zoom, { animate: false });
    }
    this.framed = Boolean(view);
    this.#toFrame = view ? null : () => true;
    this.alias = view?.alias ?? null;
    this.#lost = view?.followed;
    addEventListener("leaving", () => this.framed && memory.set("view", { centre: map.getCenter(), zoom: map.getZoom(), alias: this.alias, followed: this.#followed() }));
  }

  #followed() {
    return this.following && !this.alias ? this.unit.id : this.#lost;
  }

  /** The unit that is to be followed, of those on the map. An alias may be between holders. */
  #wanted() {
    if (this.alias) {
      const holders = this.units.where((unit) => unit.aliases.includes(this.alias));
      return holders.includes(this.unit) ? this.unit : holders[0];
    }
    return this.#lost && this.units.find(this.#lost);
  }

  #keepUp() {
    const awaited = this.#awaited && this.units.find(this.#awaited);
    const [{ alias }, followed, wanted] = [this, this.#followed(), this.#wanted()];
    if (awaited) {
      this.reveal(awaited);
    } else if (wanted && wanted !== this.unit) {
      this.select(wanted);
      this.follow(true, alias);
    } else if (this.unit && (alias ? !wanted : !this.units.has(this.unit))) {
      this.select(null);
      this.alias = alias;
      this.#lost = followed;
    } else if (this.#unplaced && this.unit.fix) {
      this.#unplaced = false;
      this.lookAt(this.unit.fix);
    } else if (this.following && this.unit.fix !== this.shown) {
      this.#goTo(this.unit.fix);
    } else if (this.#toFrame) {
      this.frameAll(this.#toFrame);
    }
  }

  #point(fix, near = this.map.getCenter().lng) {
    return [fix.latitude, near + wrapped(fix.longitude - near)];
  }

  #goTo(fix, zoom = this.map.getZoom()) {
    this.shown = fix;
    if (fix) {
      this.map.setView(this.#point(fix), zoom);
    }
  }

  frameAll(wanted = () => true) {
    this.frame(this.units.where(wanted).flatMap((unit) => [unit, ...unit.otherDevices()]).map(({ fix }) => fix).filter(Boolean));
  }

  frame(fixes) {
    if (fixes.length > 0) {
      this.#toFrame = null;
      this.framed = true;
      this.map.fitBounds(fixes.map((fix) => this.#point(fix, fixes[0].longitude)), { padding: [50, 50], maxZoom: CLOSE_ZOOM, animate: false });
    }
  }

  select(unit = null) {
    this.#awaited = null;
    this.#lost = null;
    this.#unplaced = false;
    Object.assign(this, { unit, following: false, alias: null, replay: null });
    this.dispatchEvent(new Event("select"));
    this.dispatchEvent(new Event("change"));
  }

  /** Selects a unit and brings it into view. */
  reveal(unit) {
    this.select(unit);
    this.#unplaced = !unit.fix;
    this.lookAt(unit.fix);
  }

  revealId(id) {
    const unit = this.units.find(id);
    if (unit) {
      this.reveal(unit);
    } else {
      this.#awaited = id;
      this.dispatchEvent(new CustomEvent("missing", { detail: id }));
    }
  }

  /** Follows whoever holds an alias, from as soon as one of them is on the map. */
  keepTo(alias) {
    this.select(null);
    this.alias = alias;
    this.#keepUp();
    this.lookAt(this.unit?.fix);
  }

  /** Frames these users, now or when the first of them come onto the map. */
  frameUsers(ids) {
    const wanted = new Set(ids);
    this.select(null);
    this.#toFrame = (unit) => wanted.has(unit.id);
    this.#keepUp();
  }

  lookAt(place) {
    if (place) {
      this.#toFrame = null;
      this.framed = true;
      this.#goTo(place, Math.max(this.map.getZoom(), CLOSE_ZOOM));
    }
  }

  follow(on, alias = null) {
    this.#lost = null;
    this.following = on && this.unit !== null;
    this.alias = this.following ? alias : null;
    this.#goTo(this.following ? this.unit.fix : null);
    this.dispatchEvent(new Event("change"));
  }

  showReplay(replay) {
    this.replay = replay;
    this.follow(!replay && this.following, this.alias);
  }
}
