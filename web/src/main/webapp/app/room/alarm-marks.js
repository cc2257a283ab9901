// Where emergencies are. A user's own marker may be off the map, or elsewhere with another device.
import { now } from "../api.js";
import { age } from "../format.js";
import { project } from "../map/painter.js";
import { nameOf } from "../targets.js";
import { way } from "./places.js";
import { hasPosition } from "./units.js";

/** An alarm's place is read every few seconds, so a moving unit's marker can be this far ahead of it. */
const SAME_PLACE_METRES = 250;

/** Where its device last signalled it, and what is known of that place. */
export function placeOf({ undatedPosition, location: fix } = {}) {
  if (undatedPosition) {
    return { ...undatedPosition, note: "The alarm's position, of unknown age: the radio's clock is wrong." };
  }
  return fix && hasPosition(fix) ? { ...fix, note: `The alarm's position, ${age(now() - Date.parse(fix.measuredAt))} old.` } : null;
}

/** A marker, shaped like a unit, for each open emergency that its user's own does not stand for. */
export function alarmMarks(emergencies, units) {
  const signalling = emergencies.length > 0 ? units.filter((unit) => unit.emergency && unit.fix) : [];
  return emergencies.map((emergency) => ({ emergency, place: placeOf(emergency) }))
    .filter(({ emergency, place }) => place && !signalling.some((unit) => unit.id === emergency.mcServiceId && way(unit.fix, place).metres < SAME_PLACE_METRES))
    .map(({ emergency, place }) => ({
      id: emergency.mcServiceId,
      alarm: emergency,
      emergency: true,
      label: `ALARM · ${nameOf(emergency.mcServiceId)}${emergency.ueLabel ? ` (${emergency.ueLabel})` : ""}`,
      fix: { latitude: place.latitude, accuracyMetres: place.accuracyMetres, ...project(place.latitude, place.longitude) },
      trail: [],
      isStale: () => !emergency.active,
    }));
}
