// Views that the URL's fragment chooses between, so that Back and reloading work.
import { fill, h } from "./dom.js";
import { icon } from "./icons.js";

const fragment = (name) => `#${name.toLowerCase().replaceAll(" ", "-")}`;

/** The address of a view, or of one thing in it. */
export const addressOf = (name, subject) => fragment(name) + (subject ? `/${encodeURIComponent(subject)}` : "");

function subjectIn(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * `views` gives an icon and a function for each name. A view is made anew when it is shown, with a
 * signal for when it is left, and with the subject in its address.
 */
export function tabs(views) {
  const links = Object.entries(views).map(([name, [drawing]]) => h("a", { href: fragment(name) }, icon(drawing), h("span", {}, name)));
  const content = h("div", { class: "view stack", tabindex: 0 });
  let shown = new AbortController();
  function show() {
    const [, name, subject] = /^([^/]*)\/?(.*)$/.exec(location.hash);
    const current = links.find((link) => link.hash === name) ?? links[0];
    links.forEach((link) => (link === current ? link.setAttribute("aria-current", "page") : link.removeAttribute("aria-current")));
    current.scrollIntoView({ block: "nearest", inline: "center" });
    shown.abort();
    shown = new AbortController();
    fill(content, views[current.textContent][1](shown.signal, subjectIn(subject))).scrollTop = 0;
  }
  addEventListener("hashchange", show);
  show();
  return [h("nav", {}, links), content];
}

/** Runs a task now, and again and again until the signal. */
export function repeat(task, ms, signal) {
  if (signal?.aborted) {
    return;
  }
  const timer = setInterval(task, ms);
  signal?.addEventListener("abort", () => clearInterval(timer));
  task();
}
