// What must not be missed, over the top of the map: a lost connection, trouble, and the newest events.
import { now } from "../api.js";
import { fill, h, say, stack } from "../dom.js";
import { repeat } from "../tabs.js";
import { nameOf } from "../targets.js";
import { describe } from "./event-list.js";

const STATES = { lost: "✕ Connection lost", live: "● Live", idle: "○ Nothing shown" };
const SHOWN_MS = 10_000;
const SHOWN_AT_ONCE = 2;

/** An older event that has only now been read is in the list, but is no news. */
const NEWS_MS = 120_000;

export function banners({ feeds, emergencies, journal, focus, status }) {
  const element = h("div", { class: "banners stack", role: "alert" });
  let notices = [];
  let shown = "";

  function update() {
    const state = Object.keys(STATES).find((one) => [...feeds, emergencies].some((source) => source.state === one));
    status.dataset.state = state;
    say(status, STATES[state]);
    notices = notices.filter((notice) => now() - notice.at < SHOWN_MS);
    const news = journal.events.filter((event) => now() - event.toldAt < SHOWN_MS && now() - event.at < NEWS_MS).slice(-SHOWN_AT_ONCE);
    const banner = (text, kind = "") => h("p", { class: `banner ${kind}` }, text);
    const next = stack(
      state === "lost" && banner("Connection lost. Positions are not current. Reconnecting…", "lost"),
      focus.replay && banner("REPLAY. These positions are not live.", "replay"),
      focus.alias && !focus.unit && banner(`Waiting for a holder of ${nameOf(focus.alias)} to follow.`),
      feeds.filter((feed) => feed.trouble).map((feed) => banner(feed.trouble)),
      [...notices, ...news].map((event) => banner(describe(event))),
    );
    if (next.textContent !== shown) {
      shown = next.textContent;
      fill(element, next);
    }
  }

  repeat(update, 250);
  return { element, update, add: (text) => update(notices.push({ text, at: now() })) };
}
