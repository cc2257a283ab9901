// Plays recorded tracks on one clock.
import { button, choice, h, quiet, row, say } from "../dom.js";
import { clock, count, time } from "../format.js";

const SPEEDS = [1, 5, 20, 60, 300].map((times) => [times, `${times}×`]);
const STEP_MS = 100;
const ALARMS_LISTED = 20;

/** It ends when its controls leave the page, or when the map turns to something else. */
export function player(tracks, focus, onEnd) {
  const first = Math.min(...tracks.map((track) => track.fixes[0].time));
  const last = Math.max(...tracks.map((track) => track.fixes.at(-1).time));
  const replay = { tracks, at: first };
  const slider = h("input", { type: "range", min: 0, max: Math.ceil((last - first) / 1000), value: 0, "aria-label": "Time" });
  const speed = choice("Speed", undefined, SPEEDS);
  const play = button("Play", () => toggle(!playing));
  const caption = quiet();
  const total = tracks.reduce((sum, track) => sum + track.fixes.length, 0);
  const timer = setInterval(step, STEP_MS);
  let playing = false;

  function show(at) {
    replay.at = Math.min(at, last);
    tracks.forEach((track) => { track.current = track.fixes.findLast((fix) => fix.time <= replay.at); });
    Object.assign(slider, { value: Math.ceil((replay.at - first) / 1000), ariaValueText: time(replay.at) });
    say(caption, `${time(replay.at)} · ${count(total, "position")}`);
    focus.showReplay(replay);
  }

  function step() {
    if (!slider.isConnected || focus.replay !== replay) {
      end();
    } else if (playing) {
      show(replay.at + STEP_MS * speed.lastChild.value);
      toggle(replay.at < last);
    }
  }

  function toggle(on) {
    if (on && !playing && replay.at === last) {
      show(first);
    }
    playing = on;
    say(play, on ? "Pause" : "Play");
  }

  function end() {
    clearInterval(timer);
    if (focus.replay === replay) {
      focus.showReplay(null);
    }
    onEnd();
  }

  const alarms = tracks.flatMap((track) => track.fixes.filter((fix, i) => fix.emergency && !track.fixes[i - 1]?.emergency).map((fix) => ({ track, fix })))
    .sort((a, b) => a.fix.time - b.fix.time).slice(0, ALARMS_LISTED);
  speed.lastChild.value = 5;
  slider.addEventListener("input", () => show(first + slider.value * 1000));
  show(first);
  focus.frame(tracks.flatMap((track) => track.fixes));
  requestAnimationFrame(() => play.scrollIntoView({ block: "nearest" }));
  return [
    slider,
    caption,
    row(speed, play, button("End replay", end)),
    row(alarms.map(({ track, fix }) => button(`◆ ${track.name()}, ${clock(fix.time)}`, () => show(fix.time), { class: "danger", title: "Go to this emergency" }))),
  ];
}
