// Builds elements. Text only ever goes in as text nodes, so nothing that a user typed can be markup.
import { icon } from "./icons.js";

/** Attributes named on... are listeners. Children may be nested, and null or false are left out. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child !== null && child !== undefined && child !== false));
  return element;
}

/** Changes text only when it differs, so that a screen reader does not say it again. */
export function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

export const stack = (...children) => h("div", { class: "stack" }, children);
export const row = (...children) => h("div", { class: "row" }, children);
export const quiet = (...children) => h("p", { class: "quiet" }, children);
export const empty = (text) => h("p", { class: "empty" }, text);
export const problem = (text) => h("p", { class: "problem", role: "alert" }, text);
export const notice = (text) => h("p", { class: "notice", role: "status" }, text);
export const card = (title, ...children) => h("section", { class: "card stack" }, h("h2", {}, title), children);
export const button = (text, onclick, attributes = {}) => h("button", { type: "button", onclick, ...attributes }, text);
export const link = (text, href, attributes = {}) => h("a", { href, ...attributes }, text);
export const code = (text) => h("code", {}, text);
export const warning = (text) => h("p", { class: "warning" }, text);
export const iconButton = (name, text, onclick) => button(icon(name), onclick, { class: "square", "aria-label": text, title: text });

/** A part of a view that is closed until it is wanted. */
export const fold = (title, ...children) => h("details", {}, h("summary", {}, title), stack(children));
export const field = (label, name, attributes = {}) => h("label", {}, label, h("input", { name, autocomplete: "off", ...attributes }));
export const check = (label, name, attributes = {}) => h("label", { class: "check" }, h("input", { type: "checkbox", name, ...attributes }), label);

/** Options are values, or pairs of a value and its text. */
export function choice(label, name, options) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  return h("label", {}, label, h("select", { name }, pairs.map(([value, text]) => h("option", { value }, text))));
}

/** Pairs without a value are left out. */
export function facts(pairs) {
  return h("dl", {}, pairs.filter(([, value]) => value).map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]));
}

/** On a phone each row becomes a card, whose cells are labelled with their headings. */
export function table(headings, rows) {
  const head = h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => h("tr", {}, cells.map((cell, i) => h("td", { "data-label": typeof headings[i] === "string" && headings[i] }, cell))));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, body));
}

/** Asks before something that cannot be undone. The browser's own question would stop the page, and its alarms with it. */
export function confirmed(question, action) {
  return new Promise((resolve) => {
    const dialog = h("dialog", { class: "card", "aria-label": action, onclose: () => resolve(dialog.returnValue === "yes", dialog.remove()) },
      stack(h("p", {}, question), row(button("No, go back", () => dialog.close()), button(`Yes, ${action.toLowerCase()}`, () => dialog.close("yes"), { class: "danger final" }))));
    document.body.append(dialog);
    dialog.showModal();
  });
}

/** A text to take elsewhere, with a button that copies it. A page on plain HTTP has no clipboard, and copies a selection. */
export function copyable(text, what) {
  const shown = code(text);
  const label = h("span", { "aria-live": "polite" }, "Copy");
  async function copy() {
    getSelection().selectAllChildren(shown);
    const done = await navigator.clipboard?.writeText(text).then(() => true, () => false) || document.execCommand("copy");
    say(label, done ? "Copied" : "Selected: copy it by hand");
  }
  return h("div", { class: "copyable" }, shown, button([icon("copy"), label, h("span", { class: "unseen" }, ` ${what}`)], copy));
}

/** Runs a task once typing pauses. `now` runs it at once if it waits, and gives what it last returned. */
export function afterTyping(input, task) {
  let timer = null;
  let last;
  function now() {
    if (timer !== null) {
      clearTimeout(timer);
      timer = null;
      last = task();
    }
    return last;
  }
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(now, 150);
  });
  return { now };
}

/** Makes these the element's children. The keyboard's focus stays, even in one that is moved. */
export function arrange(element, children) {
  const focused = document.activeElement;
  [...element.children].filter((child) => !children.includes(child)).forEach((child) => child.remove());
  children.forEach((child, i) => element.children[i] === child || element.insertBefore(child, element.children[i] ?? null));
  if (focused !== document.activeElement && element.contains(focused)) {
    focused.focus({ preventScroll: true });
  }
}

/** A refusal names the fields that it is about as the form labels them. */
function explained(failure, element) {
  const faults = failure.problem?.invalidParams ?? [];
  const label = (param) => {
    const name = param.match(/(\w+)(\[\d+\])*$/)?.[1] ?? "";
    const text = element.elements[name]?.labels?.[0]?.firstChild.textContent;
    return text || name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (letter) => letter.toUpperCase());
  };
  return faults.length === 0 ? failure : new Error(faults.map(({ param, reason }) => `${label(param)}: ${reason}.`).join(" "));
}

/** Runs some work, and shows what it returns, or why it failed. */
export async function report(output, work) {
  try {
    fill(output, await work());
  } catch (failure) {
    fill(output, problem(failure.message));
  }
}

/** A form whose handler gets the fields that are filled in, and whose outcome shows below it. */
export function form(submitText, children, handle) {
  const output = stack();
  const submit = h("button", { type: "submit" }, submitText);
  let busy = false;
  const element = h("form", { class: "stack" }, children, row(submit), output);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!busy) {
      busy = true;
      const values = [...new FormData(element)].filter(([, value]) => value !== "");
      await report(output, async () => {
        try {
          return await handle(Object.fromEntries(values), element);
        } catch (failure) {
          throw explained(failure, element);
        }
      });
      busy = false;
    }
  });
  return element;
}
