// Putting a key into a phone app, and waiting for its first report.
import { get, post } from "../api.js";
import { card, choice, copyable, facts, field, fill, h, quiet, report, row, say, stack, warning } from "../dom.js";
import { clock } from "../format.js";
import { repeat } from "../tabs.js";

const POLL_MS = 1500;
const LOCAL = /^(localhost|127\.|\[::1\])/;

/** For each app: how to use the code, what to type instead, and the code's text. */
const APPS = {
  "Traccar Client": (url, key) => ({
    help: "In the app's settings, scan the code. Then turn tracking on.",
    settings: { "Server URL": url("traccar"), "Device identifier": key },
    code: `org.traccar.client://config?${new URLSearchParams({ url: url("traccar"), id: key })}`,
  }),
  OwnTracks: (url, key) => ({
    help: "Scan the code with the phone's camera. By hand, choose the mode HTTP and any user name.",
    settings: { URL: url("owntracks"), Password: key },
    code: `owntracks:///config?${new URLSearchParams({ inline: btoa(JSON.stringify({ _type: "configuration", mode: 3, url: url("owntracks"), auth: true, username: "radio", password: key })) })}`,
  }),
  OsmAnd(url, key) {
    const address = `${url("osmand", { id: key })}&lat={0}&lon={1}&timestamp={2}&hdop={3}&altitude={4}&speed={5}&bearing={6}`;
    return { help: "Scan the code with the phone's camera, copy its text, and paste that into Online tracking.", settings: { "Web address": address }, code: address };
  },
  "A radio or another program": (url, key) => ({ help: "It sends the key as a bearer token.", settings: { Key: key }, code: key }),
};

/** `issued` is a key with its secret. */
export function phoneSetUp(issued, signal) {
  const app = choice("App", undefined, Object.keys(APPS));
  const address = field("This server's address, as the phone reaches it", undefined, { type: "url", value: new URL("../..", import.meta.url).href });
  const device = field("Name of the device", undefined, { value: "phone", maxlength: 60 });
  const output = stack();
  let turns = 0;

  async function draw() {
    const turn = ++turns;
    const next = stack();
    await report(next, () => instructions(APPS[app.lastChild.value], address.lastChild.value, device.lastChild.value.trim(), issued.key));
    if (turn === turns) {
      fill(output, next);
    }
  }

  const fields = row(app, address, device);
  fields.addEventListener("input", draw);
  draw();
  return card("Set up the phone", quiet("The key is shown only now. Whoever has the code can report as this user."), fields, output, firstReport(issued, device.lastChild, signal));
}

async function instructions(app, address, ueLabel, key) {
  const root = URL.canParse(address) && new URL(address.trim().replace(/\/*$/, "/"));
  if (!/^https?:$/.test(root.protocol)) {
    throw new Error("Give an address such as https://lms.example/.");
  }
  const url = (name, query) => Object.assign(new URL(`phone/${name}`, root), { search: new URLSearchParams({ ...query, ...(ueLabel && { ueLabel }) }) }).href;
  const { help, settings, code } = app(url, key);
  return [
    LOCAL.test(root.hostname) ? warning("A phone cannot reach this address. Type the server's public HTTPS address above.") : root.protocol === "http:" && warning("Without HTTPS, the key and the positions can be read on the way."),
    h("div", { class: "set-up" }, await qrCode(code), stack(h("p", {}, help), facts(Object.entries(settings).map(([name, value]) => [name, copyable(value, name)])))),
  ];
}

/** It is black on white in either theme, for the camera's sake. */
async function qrCode(text) {
  const { rows } = await post("qr-codes", { text });
  const canvas = h("canvas", { class: "qr-code", width: rows.length, height: rows.length, role: "img", "aria-label": "QR code with these settings" });
  const pen = canvas.getContext("2d");
  rows.forEach((squares, y) => [...squares].forEach((dark, x) => Object.assign(pen, { fillStyle: dark === "1" ? "#000" : "#fff" }).fillRect(x, y, 1, 1)));
  return canvas;
}

/** A device that the user had before does not count, unless it has the name that was typed. */
function firstReport({ holder, createdAt }, label, signal) {
  const element = h("p", { class: "notice", role: "status" }, "Waiting for its first report…");
  const done = new AbortController();
  let others;
  repeat(async () => {
    const { devices } = await get("users/profile", { id: holder }).catch(() => ({}));
    others ??= devices?.map((one) => one.ueLabel);
    const heard = devices?.find((one) => Date.parse(one.lastReportAt) >= Date.parse(createdAt) && (one.ueLabel === label.value.trim() || !others.includes(one.ueLabel)));
    if (heard) {
      element.className = "notice good";
      say(element, `✓ First report received at ${clock(heard.lastReportAt)}.`);
    }
    if (heard || !element.isConnected) {
      done.abort();
    }
  }, POLL_MS, AbortSignal.any([signal, done.signal]));
  return element;
}
