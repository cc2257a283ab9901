// The areas on the map: named ones with their labels, and those drawn for the caller's triggers.
import { all, get } from "../api.js";
import { areaLayer } from "../map/areas.js";
import * as L from "../map/leaflet.js";
import { repeat } from "../tabs.js";

const REFRESH_MS = 30_000;

/** With more corners than this in all, only the named areas that are in use or were looked up are drawn. */
const DRAWN_CORNERS = 100_000;
const DRAWN_AREAS = 50;

const areasOf = (trigger) => [trigger.criteria, trigger.emergencyCriteria].flatMap((criteria) => criteria.areas ?? []);

/** Fires "change" when the named ones have been read. */
export class AreaLayers extends EventTarget {
  named = [];

  /** The name and the bounds of each that is drawn. */
  labels = [];
  #shapes = new Map();
  #sought = new Set();
  #drawn = "";
  #ofTriggers = [];

  constructor(map, hasTriggers) {
    super();
    Object.assign(this, { map, hasTriggers, layer: L.layerGroup().addTo(map) });
    addEventListener("theme", () => this.#draw(true));
  }

  start() {
    repeat(() => this.load().catch(() => {}), REFRESH_MS);
  }

  async load() {
    this.named = await all("areas", { limit: 1000 });
    this.dispatchEvent(new Event("change"));
    this.#ofTriggers = this.hasTriggers ? (await all("triggers", {}, 1000)).flatMap(areasOf) : [];
    const few = this.named.length <= DRAWN_AREAS && this.named.reduce((sum, area) => sum + area.corners, 0) <= DRAWN_CORNERS;
    const used = new Set(this.#ofTriggers.map((area) => area.areaId));
    for (const area of this.named.filter(({ id }) => few || used.has(id) || this.#sought.has(id))) {
      await this.shapeOf(area);
    }
    this.#draw();
  }

  async shapeOf({ id, changedAt }) {
    if (this.#shapes.get(id)?.changedAt !== changedAt) {
      this.#shapes.set(id, await get(`areas/${id}`));
    }
    return this.#shapes.get(id);
  }

  async frame(area) {
    this.#sought.add(area.id);
    const outline = areaLayer(this.map, await this.shapeOf(area)).addTo(this.map);
    this.map.fitBounds(outline.getBounds(), { padding: [40, 40], animate: false });
    outline.remove();
    this.#draw(true);
  }

  #draw(anyway = false) {
    const areas = [...this.named.map(({ id }) => this.#shapes.get(id)).filter(Boolean), ...this.#ofTriggers.filter((area) => !area.areaId)];
    const drawn = JSON.stringify(areas.map((area) => (area.id ? [area.id, area.changedAt, area.name] : area)));
    if (anyway || drawn !== this.#drawn) {
      this.#drawn = drawn;
      this.layer.clearLayers();
      this.labels = areas.map((area) => ({ name: area.name, bounds: areaLayer(this.map, area).addTo(this.layer).getBounds() }));
    }
  }
}
