// Who holds each alias. A report says so of its own user, but nothing is sent of a silent radio that has handed one over.
import { all } from "../api.js";
import { pause } from "../events.js";

const POLL_MS = 2000;

/** Each round reads the alias that is followed, and one of the others in turn. */
export async function trackAliases({ selection, units, focus }) {
  async function read(alias) {
    const began = performance.now();
    const holders = await all("targets", { memberOf: alias.id, limit: 1000 });
    units.assign(alias, new Set(holders.map(({ id }) => id)), began);
  }
  for (let round = 0; ; round++) {
    await pause(POLL_MS);
    const aliases = selection.aliases();
    await Promise.allSettled(aliases.filter(({ id }, i) => id === focus.alias || i === round % aliases.length).map(read));
  }
}
