// Reading a typed place, and the way from one place to another.
import { wrapped } from "../format.js";

const EARTH_METRES = 6_371_009;
const RADIANS = Math.PI / 180;
const NUMBER = String.raw`\d{1,3}(?:\.\d+)?`;
const PART = String.raw`([-+]?)(${NUMBER})(?:°\s*(?:(${NUMBER})'\s*(?:(${NUMBER})")?)?)?\s*`;
const PLACE = new RegExp(`^${PART}([ns])?[\\s,;]+${PART}([ew])?$`, "i");
const ANGLE = String.raw`[\d\s.°'"]+`;
const LETTERED = [
  `(?<first>${ANGLE})(?<firstSide>[nsew])[,;]?(?<second>${ANGLE})(?<secondSide>[nsew])`,
  `(?<firstSide>[nsew])(?<first>${ANGLE})(?:[,;] *)?(?<secondSide>[nsew])(?<second>${ANGLE})`,
].map((form) => new RegExp(`^${form}$`, "i"));
const DECIMAL_COMMAS = /^[^,.]*\d,\d[^,.]*[\s;][^,.]*\d,\d[^,.]*$/;

function degreesOf([sign, degrees, minutes = 0, seconds = 0, side = ""]) {
  const size = minutes < 60 && seconds < 60 ? Number(degrees) + minutes / 60 + seconds / 3600 : NaN;
  return sign === "-" || /[sw]/i.test(side) ? -size : size;
}

/** With a letter on each angle, either may come first, and spaces will do for its signs. This gives the form that PLACE reads. */
function ordered(text) {
  const { first, firstSide, second, secondSide } = LETTERED.map((form) => form.exec(text)).find(Boolean)?.groups ?? {};
  if (!first) {
    return text;
  }
  const angles = [[first, firstSide], [second, secondSide]].map(([angle, side]) => (angle.match(/[\d.]+/g) ?? []).map((number, i) => number + `°'"`[i]).join("") + side);
  return (/[ew]/i.test(firstSide) ? angles.reverse() : angles).join(" ");
}

/** "51.5, -0.12", "51,5 -0,12", "51.5°N 0.12°W", "51°30'N 0°7'12"W", "N51.5 W0.12" or "0 7.2W 51 30N". Null for anything else. */
export function parsePlace(typed) {
  const text = typed.replace(/[−–]/g, "-").replace(/′/g, "'").replace(/''|[″”]/g, '"');
  const parts = PLACE.exec(ordered(DECIMAL_COMMAS.test(text) ? text.replaceAll(",", ".") : text)) ?? [];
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
