// Signs in, and shows the control room or the administration, whichever the credential is for.
import { administration } from "./admin/administration.js";
import { get, session } from "./api.js";
import { button, field, fill, form, h, iconButton, problem, quiet, report, row, stack } from "./dom.js";
import { icon } from "./icons.js";
import { room } from "./room/room.js";
import { depart, resume, signOutUrl } from "./sign-on.js";
import { repeat } from "./tabs.js";
import { themeButton } from "./theme.js";

const RETRY_MS = 2000;
const RIGHTS_MS = 5000;

function show(headerItems, content) {
  fill(document.body, h("header", {}, h("h1", {}, icon("pin"), h("span", {}, "MCX Location Server")), headerItems), content);
}

/** Reloading leaves nothing of the session on the screen or in memory. */
function signOut(reason = "") {
  dispatchEvent(new Event("leaving"));
  const elsewhere = !reason && signOutUrl();
  session.end();
  sessionStorage.setItem("reason", reason);
  if (elsewhere) {
    fill(document.body);
    location.assign(elsewhere);
  } else {
    location.reload();
  }
}

function switchRole() {
  dispatchEvent(new Event("leaving"));
  session.switchRole();
  location.reload();
}

/**
 * The map is built for the caller's rights and services, so a new one takes a reload. That could mute an alarm or lose
 * a note, so whoever already hears alarms is offered the button that this returns.
 */
function reloadOnGain(me) {
  const held = [...me.rights, ...me.mcServices];
  const offer = button("Reload for your new rights", () => location.reload(), { hidden: true });
  repeat(() => get("me").then(({ rights, mcServices }) => {
    offer.hidden = [...rights, ...mcServices].every((one) => held.includes(one));
    return offer.hidden || held.includes("SUBSCRIBE") || location.reload();
  }, () => {}), RIGHTS_MS);
  return offer;
}

async function enter() {
  const me = await get("me");
  addEventListener("unauthenticated", (event) => signOut(event.detail), { once: true });
  const status = h("span", { class: "connection", role: "status" });
  const main = h("main", { class: me.kind === "ADMINISTRATOR" && "administration" });
  const administering = session.role() === "administrator";
  const otherRole = (administering || (me.kind !== "ADMINISTRATOR" && me.mayAdminister)) && button(administering ? "Map" : "Administration", switchRole);
  show([status, quiet(me.name ?? me.id ?? "Administrator"), otherRole, themeButton(), iconButton("leave", "Sign out", () => signOut())], main);
  if (me.kind === "ADMINISTRATOR") {
    fill(main, administration());
    return;
  }
  status.parentNode.append(reloadOnGain(me));
  if (me.rights.length === 0) {
    fill(main, h("p", { class: "card sign-in" }, "You have no rights over anyone's location. Ask the administrator for a grant."));
  } else {
    room(me, main, status);
  }
}

function signIn(reason, endSession) {
  const key = field("Key or access token", "key", { type: "password", required: true, pattern: "\\s*[!-~]+\\s*" });
  const submit = form("Sign in", key, async (values) => {
    session.start(values.key.trim());
    await enter().catch((failure) => {
      session.end();
      throw failure;
    });
  });
  const help = quiet("A dispatcher's key opens the map. The administrator's key, in the file admin.key in the server's data folder, manages users and rights.");
  show([h("a", { href: "docs/" }, "API reference"), themeButton()], h("main", {}, h("section", { class: "card stack sign-in" }, h("h2", {}, "Sign in"), reason ? problem(reason) : null, endSession && h("a", { href: endSession }, "Sign out of the identity server"), singleSignOn(), submit, help)));
  key.querySelector("input").focus();
}

/** It stays empty unless the server offers it. */
function singleSignOn() {
  const place = h("div", { hidden: true });
  const output = stack();
  const offer = button("Continue with single sign-on", () => report(output, depart), { type: "submit" });
  get("sign-on").then(({ available }) => {
    fill(place, available && stack(row(offer), output, quiet("Or use a key:"))).hidden = !available;
  }, () => {});
  return place;
}

/** Whoever reloads during an outage stays signed in. */
async function start(reason) {
  try {
    await resume();
    await (session.key() ? enter() : signIn(reason));
  } catch (failure) {
    if (failure.passing && session.key()) {
      show([button("Sign out", () => signOut())], h("main", {}, h("section", { class: "card sign-in" }, problem(`${failure.message} Trying again…`))));
      setTimeout(start, RETRY_MS, reason);
    } else {
      const other = signOutUrl();
      session.end();
      signIn(failure.message, other);
    }
  }
}

addEventListener("pagehide", () => dispatchEvent(new Event("leaving")));
addEventListener("pageshow", (event) => event.persisted && location.reload());

const reason = sessionStorage.getItem("reason");
sessionStorage.removeItem("reason");
start(reason);
