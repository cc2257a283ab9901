// "Who is nearest?": a pin on the map, and the units around it.
import { get, now } from "../api.js";
import { empty, h, iconButton, quiet, say } from "../dom.js";
import { age, coordinates, distance, heading, wrapped } from "../format.js";
import * as L from "../map/leaflet.js";
import { STALE_MS } from "../map/painter.js";
import { repeat } from "../tabs.js";
import { drawingFor, nameOf, targetOf, userOf } from "../targets.js";
import { way } from "./places.js";
import { rowList } from "./rows.js";
import { hasPosition } from "./units.js";

const LISTED = 5;
const ASK_MS = 10_000;

/** The audit records everyone in the circle as read, so it grows only as far as it must. */
const RADII_METRES = [2000, 20_000, 200_000, 20_000_000];

async function askServer({ latitude, longitude }, mcService) {
  let items = [];
  for (const radiusMetres of RADII_METRES) {
    items = items.length > LISTED ? items : (await get("locations", { latitude, longitude, radiusMetres, mcService, limit: LISTED + 1 })).items;
  }
  return items.map(({ mcServiceId, emergency, locations, ageSeconds }) => ({ id: mcServiceId, emergency, fix: locations.findLast(hasPosition), measuredAt: now() - ageSeconds * 1000 }));
}

export function nearestCard({ me, map, units, focus, selection }) {
  const [title, subtitle, caveat, list] = [h("h2"), quiet(), quiet(), rowList()];
  const none = empty("No other unit has a position.");
  const element = h("section", { class: "unit-card card stack", hidden: true, "aria-label": "Nearest units" },
    h("div", { class: "row title" }, title, iconButton("close", "Remove the pin", hide)), subtitle, none, list.element, caveat);
  const pin = L.marker([0, 0], { icon: L.divIcon({ className: "pin", iconSize: [22, 22], iconAnchor: [11, 27] }), interactive: false, keyboard: false });
  const mapHasAll = () => me.rights.includes("SUBSCRIBE") && selection.isComplete();
  let subject = null;

  /** The nearest unit may be one that the map leaves out. */
  function lookBeyondTheMap(own, place) {
    if (!mapHasAll() && me.rights.includes("REQUEST") && !(now() - own.askedAt < ASK_MS)) {
      own.askedAt = now();
      Promise.all(me.mcServices.map((service) => askServer(place, service))).then((found) => found.reverse().flat(), () => null).then((others) => update(Object.assign(own, { others })));
    }
  }

  function around(place) {
    lookBeyondTheMap(subject, place);
    const byId = new Map([...(subject.others ?? []), ...units.list().filter((unit) => unit.fix)].map((unit) => [userOf(unit.id), unit]));
    byId.delete(subject.id && userOf(subject.id));
    const byDistance = (a, b) => a.metres - b.metres;
    const nearestDevice = (unit) => [unit, ...unit.otherDevices?.() ?? []].map((device) => ({ unit, device, ...way(place, device.fix) })).sort(byDistance)[0];
    return [...byId.values()].map(nearestDevice).sort(byDistance).slice(0, LISTED).map(({ unit, device, metres, bearing }) => ({
      key: unit.id,
      drawing: unit.emergency ? "alarm" : drawingFor(targetOf(unit.id)),
      name: device.label ?? nameOf(unit.id),
      detail: `${distance(metres)} · ${heading(bearing)} · ${age(now() - device.measuredAt)} old${unit.emergency ? " · emergency" : ""}`,
      style: unit.emergency ? "emergency" : now() - device.measuredAt > STALE_MS ? "stale" : "",
      go: () => focus.revealId(unit.id),
    }));
  }

  function update() {
    element.hidden = !subject;
    if (!subject) {
      return;
    }
    const place = subject.where();
    const rows = place ? around(place) : [];
    say(title, `Nearest to ${subject.id ? nameOf(subject.id) : "the pin"}`);
    say(subtitle, place ? `${coordinates(place.latitude, place.longitude)}. ${place.note ?? "Bearings are from there."}` : "No position is known, so the map has not moved.");
    subtitle.className = place ? "quiet" : "warning";
    say(caveat, mapHasAll() || subject.others ? "" : "Only the units on your map are compared.");
    list.show(rows);
    none.hidden = !place || rows.length > 0;
    if (place) {
      const { lng } = map.getCenter();
      pin.setLatLng([place.latitude, lng + wrapped(place.longitude - lng)]).addTo(map);
    } else {
      pin.remove();
    }
  }

  function hide() {
    subject = null;
    pin.remove();
    update();
  }

  /** Keeps to a user, whose place `where` gives as it changes. */
  function track(id, where) {
    focus.select(null);
    subject = { id, where };
    focus.lookAt(where());
    update();
  }

  focus.addEventListener("select", hide);
  element.addEventListener("keydown", (event) => event.key === "Escape" && hide());
  repeat(update, 1000);
  return { element, track, show: (place) => track(null, () => place) };
}
