// Reading a typed place, and the way from one place to another.
import { wrapped } from "../format.js";

const EARTH_METRES = 6_371_009;
const RADIANS = Math.PI / 180;
const NUMBER = String.raw`\d{1,3}(?:\.\d+)?`;
const PART = String.raw`([-+]?)(${NUMBER})(?:°\s*(?:(${NUMBER})['′]\s*(?:(${NUMBER})["″])?)?)?\s*`;
const PLACE = new RegExp(`^${PART}([ns])?[\\s,;]+${PART}([ew])?$`, "i");
const DECIMAL_COMMAS = /^[^,.]*\d,\d[^,.]*[\s;][^,.]*\d,\d[^,.]*$/;

function degreesOf([sign, degrees, minutes = 0, seconds = 0, side = ""]) {
  const size = minutes < 60 && seconds < 60 ? Number(degrees) + minutes / 60 + seconds / 3600 : NaN;
  return sign === "-" || /[sw]/i.test(side) ? -size : size;
}

/** Latitude first: "51.5, -0.12", "51,5 -0,12", "51.5°N 0.12°W" or "51°30'N 0°7'12"W". Null for anything else. */
export function parsePlace(text) {
  const parts = PLACE.exec(DECIMAL_COMMAS.test(text) ? text.replaceAll(",", ".") : text) ?? [];
  const [latitude, longitude] = [parts.slice(1, 6), parts.slice(6)].map(degreesOf);
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : null;
}

/** The distance in metres along a great circle, and the bearing at its start. */
export function way(from, to) {
  const [a, b, east] = [from.latitude, to.latitude, wrapped(to.longitude - from.longitude)].map((degrees) => degrees * RADIANS);
  const x = Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(east);
  const y = Math.cos(b) * Math.sin(east);
  const angle = Math.atan2(Math.hypot(x, y), Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(east));
  return { metres: angle * EARTH_METRES, bearing: (Math.atan2(y, x) / RADIANS + 360) % 360 };
}
