// Values in plain words.

export const time = (instant) => (instant ? new Date(instant).toLocaleString([], { dateStyle: "short", timeStyle: "medium" }) : "");
export const clock = (instant) => new Date(instant).toLocaleTimeString();
export const distance = (metres) => (metres < 995 ? `${Math.round(metres / 10) * 10} m` : `${(metres / 1000).toFixed(1)} km`);
export const count = (number, noun) => `${number.toLocaleString()} ${noun}${number === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;
export const words = (constant) => constant.charAt(0) + constant.slice(1).toLowerCase().replaceAll("_", " ");

/** The value of a datetime-local field as RFC 3339. */
export const instant = (local) => (local ? new Date(local).toISOString() : undefined);

export function age(ms) {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const [size, unit] = [[172_800, "d"], [7200, "h"], [120, "min"]].find(([limit]) => seconds >= limit) ?? [2, "s"];
  return `${Math.floor(seconds / (size / 2))} ${unit}`;
}

export function coordinates(latitude, longitude, digits = 5) {
  return `${degrees(latitude, "NS", digits)} ${degrees(wrapped(longitude), "EW", digits)}`;
}

export const degrees = (value, sides, digits) => `${Math.abs(value).toFixed(digits)}°${sides[value < 0 ? 1 : 0]}`;

/** A longitude, or a difference of two, from -180 to 180. */
export const wrapped = (longitude) => longitude - 360 * Math.round(longitude / 360);

export function heading(bearing) {
  return `${Math.round(bearing)}° ${["N", "NE", "E", "SE", "S", "SW", "W", "NW"][Math.round(bearing / 45) % 8]}`;
}

/** What a trigger or a merged configuration asks of a radio. */
export function rules(source) {
  const inEmergency = criteria(source.emergencyCriteria);
  return [criteria(source.criteria), inEmergency && `in an emergency ${inEmergency}`, source.ts24283 && "on conditions that the radio evaluates"].filter(Boolean).join("; ");
}

function criteria({ periodSeconds, distanceMetres, cellChange, silenceSeconds, areas = [] } = {}) {
  return [
    periodSeconds && `every ${periodSeconds} s`,
    distanceMetres && `every ${distanceMetres} m`,
    cellChange && "on a change of cell",
    silenceSeconds && `when silent for ${silenceSeconds} s`,
    ...areas.map((area) => `on ${area.on.map((way) => (way === "ENTER" ? "entering" : "leaving")).join(" or ")} ${area.name}`),
  ].filter(Boolean).join(", ");
}
