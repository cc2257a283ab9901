// Kinds of unit. The directory takes any word, and these have a drawing.

/** The first that fits wins, so a "fire car" has the flame. */
const WORDS = {
  ambulance: "ambulance|medic|medical|paramedic",
  fire: "fire|engine|pump|appliance",
  dog: "dog|k9|canine",
  aircraft: "aircraft|helicopter|plane|drone|air",
  boat: "boat|ship|vessel|marine",
  motorcycle: "motorcycle|motorbike",
  bicycle: "bicycle|bike|cycle",
  van: "van|truck|lorry|bus",
  car: "car|vehicle",
  foot: "foot|person|pedestrian|handheld|officer",
  desk: "desk|dispatcher|console",
};
const PATTERNS = Object.entries(WORDS).map(([name, words]) => [name, new RegExp(`(^|[^a-z])(${words})($|[^a-z])`, "i")]);
const found = new Map();

export const KINDS = Object.keys(WORDS).sort();

/** The name of a kind's drawing, if it has one. */
export function drawingOf(kind = "") {
  if (!found.has(kind)) {
    found.set(kind, PATTERNS.find(([, pattern]) => pattern.test(kind))?.[0]);
  }
  return found.get(kind);
}
