// Light or dark: the system's choice, until the user makes one.
import { iconButton } from "./dom.js";
import { redraw } from "./icons.js";

const root = document.documentElement;

function apply(theme) {
  root.dataset.theme = theme;
  dispatchEvent(new Event("theme"));
}

apply(localStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));

/** A colour of the style sheet, for drawing on a canvas. */
export const colour = (name) => getComputedStyle(root).getPropertyValue(`--${name}`);

export function themeButton() {
  const other = () => (root.dataset.theme === "dark" ? "light" : "dark");
  const element = iconButton("moon", "", () => {
    localStorage.setItem("theme", other());
    apply(other());
    label();
  });
  function label() {
    const [drawing, text] = other() === "dark" ? ["moon", "Dark theme"] : ["sun", "Light theme"];
    redraw(Object.assign(element, { title: text, ariaLabel: text }).firstChild, drawing);
  }
  label();
  return element;
}
