// Paints one frame of units. Shape says what colour says too: an emergency is a diamond, a stale unit is hollow.
import { age } from "../format.js";
import { nameOf, targetOf } from "../targets.js";
import { Labels } from "./labels.js";
import { Marker } from "./marker.js";

/** A marker slides to a new position in this time, so it is never further behind. */
const GLIDE_MS = 400;

/** With more units than this in view, only the selected and emergencies have trails and circles, and none slides. */
const CROWD = 300;
const MARGIN = 40;

/** A position is stale at this age. */
export const STALE_MS = 60_000;
const EQUATOR_METRES = 40_075_017;

const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** Web Mercator, on a world one unit wide. */
export function project(latitude, longitude) {
  const sine = Math.sin(Math.max(-85, Math.min(85, latitude)) * Math.PI / 180);
  return { x: longitude / 360 + 0.5, y: 0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI) };
}

/** A difference in x, taken the short way round the world. */
const shortWay = (dx) => dx - Math.round(dx);

/** A name that is written from right to left must not take the words beside it along. */
const isolated = (text) => (/[\u0590-\u08ff]/.test(text) ? `\u2068${text}\u2069` : text);

export class Painter {
  moving = false;
  #labels;

  constructor(context, map, colours, now) {
    const centre = map.getCenter();
    Object.assign(this, { context, colours, now, size: map.getSize(), scale: 256 * 2 ** map.getZoom(), centre: project(centre.lat, centre.lng) });
    this.#labels = new Labels(context, this.size, colours.panel);
  }

  /** Returns where each unit in view was painted. A replay has the map to itself, but for live emergencies. */
  paint({ units, selected, replay, areas }) {
    const placed = [];
    for (const unit of replay ? units.filter((one) => one.emergency) : units) {
      const point = unit.fix && this.#toScreen(unit.fix);
      if (point && point.x > -MARGIN && point.y > -MARGIN && point.x < this.size.x + MARGIN && point.y < this.size.y + MARGIN) {
        placed.push({ unit, x: point.x, y: point.y, special: unit === selected || unit.emergency, stale: unit.isStale(this.now) });
      }
    }
    const crowded = placed.length > CROWD;
    const plain = placed.filter((one) => !one.special);
    const ordered = [...plain.filter((one) => one.stale), ...plain.filter((one) => !one.stale), ...placed.filter((one) => one.special)];
    const detailed = ordered.filter((one) => one.special || !crowded);
    detailed.forEach((one) => this.#surroundings(one));
    ordered.forEach((one) => this.#marker(one, one.unit === selected, crowded && !one.special ? 0.6 : 1));
    detailed.forEach((one) => this.#labels.reserve(one.x, one.y));
    replay?.tracks.forEach((track) => this.#replay(track, replay.at));
    detailed.reverse().forEach((one) => this.#label(one));
    areas.forEach((area) => this.#areaName(area));
    return placed;
  }

  /** Units come first: it takes the room that they leave near the middle of its area. */
  #areaName({ name, bounds }) {
    const [top, bottom] = [bounds.getNorthWest(), bounds.getSouthEast()].map(({ lat, lng }) => project(lat, lng));
    const middle = this.#toScreen({ x: (top.x + bottom.x) / 2, y: (top.y + bottom.y) / 2 });
    this.#labels.writeAcross(name, middle, (bottom.y - top.y) * this.scale / 2, this.colours.area);
  }

  #toScreen(point) {
    return { x: shortWay(point.x - this.centre.x) * this.scale + this.size.x / 2, y: (point.y - this.centre.y) * this.scale + this.size.y / 2 };
  }

  #colourOf({ unit, stale }) {
    return unit.emergency ? this.colours.alarm : this.colours[stale ? "quiet" : "accent"];
  }

  /** Slides the marker, and paints its trail and its circle of accuracy. */
  #surroundings(one) {
    const { context } = this;
    const { trail, fix, movedAt } = one.unit;
    const before = trail.at(-2);
    const left = calm.matches || !before ? 0 : Math.max(0, 1 - (performance.now() - movedAt) / GLIDE_MS);
    if (left > 0) {
      one.x += shortWay(before.x - fix.x) * this.scale * left;
      one.y += (before.y - fix.y) * this.scale * left;
      this.moving = true;
    }
    Object.assign(context, { strokeStyle: this.#colourOf(one), fillStyle: this.#colourOf(one), lineJoin: "round", lineCap: "round" });
    Object.assign(context, { globalAlpha: one.special ? 0.7 : 0.35, lineWidth: one.special ? 3.5 : 2.5 });
    this.#path(trail.slice(0, -1), fix, one);
    const radius = (fix.accuracyMetres ?? 0) * this.scale / (EQUATOR_METRES * Math.cos(fix.latitude * Math.PI / 180));
    if (radius > 8 && radius < 5000) {
      context.globalAlpha = 0.13;
      context.beginPath();
      context.arc(one.x, one.y, radius, 0, 2 * Math.PI);
      context.fill();
    }
    context.globalAlpha = 1;
  }

  /** Points are placed relative to an anchor, so that a track over longitude 180 stays in one piece. */
  #path(points, anchor, end) {
    const { context } = this;
    const origin = this.#toScreen(anchor);
    context.beginPath();
    points.forEach((point) => context.lineTo(origin.x + shortWay(point.x - anchor.x) * this.scale, origin.y + (point.y - anchor.y) * this.scale));
    if (end) {
      context.lineTo(end.x, end.y);
    }
    context.stroke();
  }

  #marker(one, selected, size) {
    const { context, colours } = this;
    const { x, y, unit, stale } = one;
    const colour = this.#colourOf(one);
    const shape = new Marker(context, x, y, size);
    if (unit.emergency) {
      shape.diamond(colour);
    }
    if (selected) {
      shape.ring(unit.emergency ? 26 : 19, colours.text);
    }
    const bearing = unit.fix.speedMetresPerSecond === 0 ? undefined : unit.fix.bearingDegrees;
    const kind = size === 1 && !unit.alarm && targetOf(unit.id).unitKind;
    const [fill, line] = stale ? [colours.panel, colour] : [colour, colours.panel];
    if (kind) {
      shape.badge(kind, bearing, fill, line);
    } else {
      shape.plain(bearing, fill, (stale || size === 1) && line);
    }
  }

  #replay({ fixes, current, name }, at) {
    const { context, colours } = this;
    const colour = current?.emergency ? colours.alarm : colours.area;
    Object.assign(context, { strokeStyle: colours.area, fillStyle: colour, lineWidth: 2.5, lineCap: "round" });
    context.setLineDash([2, 6]);
    this.#path(fixes, current ?? fixes[0]);
    context.setLineDash([]);
    if (current) {
      const point = this.#toScreen(current);
      context.fillRect(point.x - 7, point.y - 7, 14, 14);
      const text = [current.emergency && "◆", `${name()}, then`, at - current.time > STALE_MS && `(${age(at - current.time)} old)`].filter(Boolean).join(" ");
      this.#labels.write(text, point, 12, colour, true);
    }
  }

  #label(one) {
    const { unit, stale, special } = one;
    const text = unit.label ?? [unit.emergency && "EMERGENCY", nameOf(unit.id), ...unit.aliases.map(nameOf), stale && age(this.now - unit.measuredAt)].filter(Boolean).map(isolated).join(" · ");
    const colour = unit.emergency ? this.colours.alarm : this.colours[stale ? "quiet" : "text"];
    this.#labels.write(text, one, special ? 29 : 18, colour, special);
  }
}
