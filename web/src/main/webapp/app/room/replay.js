// Reading history for a replay: the selected unit's last minutes, or an incident with several units.
import { all, download, now } from "../api.js";
import { button, choice, field, fill, form, notice, quiet, report, row, stack } from "../dom.js";
import { count, instant } from "../format.js";
import { picker } from "../picker.js";
import { nameOf } from "../targets.js";
import { player } from "./player.js";
import { hasPosition, toFix } from "./units.js";

const SPANS = [[15, "Last 15 minutes"], [60, "Last hour"], [480, "Last 8 hours"], [1440, "Last 24 hours"], [10_080, "Last 7 days"]];
const MOST_FIXES = 30_000;
const MOST_UNITS = 20;

/** A track for each of a user's devices, since one line through both would zigzag. */
async function tracksOf(query) {
  const entries = await all("history", { ...query, limit: 1000 }, MOST_FIXES);
  const devices = [...new Set(entries.map((entry) => entry.ueLabel))];
  return devices.map((device) => ({
    query,
    name: () => nameOf(query.mcServiceId) + (devices.length > 1 && device ? ` (${device})` : ""),
    cut: entries.length >= MOST_FIXES,
    fixes: entries.filter((entry) => entry.ueLabel === device).flatMap(({ locations, emergency }) => locations.filter(hasPosition).map((one) => ({ ...toFix(one), emergency }))),
  })).filter((track) => track.fixes.length > 0);
}

function shown(tracks, focus) {
  if (tracks.length === 0) {
    return notice("There is no position in that time.");
  }
  const element = stack();
  return fill(element, player(tracks, focus, () => fill(element)), tracks.some((track) => track.cut) && quiet(`Only the first ${count(MOST_FIXES, "location")} of a unit are shown.`), exports(tracks));
}

function exports(tracks) {
  const output = stack();
  const save = (format) => button(`Export ${format.toUpperCase()}`, () => report(output, async () => {
    for (const query of new Set(tracks.map((track) => track.query))) {
      await download("history", { ...query, format }, `${nameOf(query.mcServiceId)}.${format}`);
    }
  }));
  return [row(save("csv"), save("gpx")), output];
}

export async function replay(unit, focus) {
  const span = choice("History", undefined, SPANS);
  const output = stack();
  const load = () => report(output, async () => {
    const from = new Date(now() - span.lastChild.value * 60_000).toISOString();
    const tracks = await tracksOf({ mcServiceId: unit.id, mcService: unit.service, from });
    return focus.unit === unit && shown(tracks, focus);
  });
  span.addEventListener("change", load);
  await load();
  return [span, output];
}

/** The value of a datetime-local field. */
const local = (ms) => new Date(ms - new Date(ms).getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

export function incidentView({ me, focus }, signal) {
  const users = picker("Units to replay", { kind: "USER", suggests: true, services: me.mcServices });
  const times = row(field("From", "from", { type: "datetime-local", required: true, value: local(now() - 15 * 60_000) }), field("To (empty: now)", "to", { type: "datetime-local" }));
  return form("Load", [users.element, times], async ({ from, to }) => {
    if (users.chosen(true).length > MOST_UNITS) {
      throw new Error(`Choose from 1 to ${MOST_UNITS} units.`);
    }
    const tracks = [];
    for (const { id, mcService } of users.chosen()) {
      tracks.push(...await tracksOf({ mcServiceId: id, mcService, from: instant(from), to: instant(to) ?? new Date(now()).toISOString() }));
    }
    focus.select(null);
    const absent = users.chosen().filter(({ id }) => !tracks.some((track) => track.query.mcServiceId === id));
    return !signal.aborted && [shown(tracks, focus), tracks.length > 0 && absent.map(({ id }) => quiet(`${nameOf(id)} has no position in that time.`))];
  });
}
