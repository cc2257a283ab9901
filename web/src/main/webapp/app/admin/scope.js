// Whom a grant is over, or whom a server acts for.
import { check, field, row } from "../dom.js";
import { picker } from "../picker.js";
import { idsIn, toFields } from "../targets.js";
import { listed, named } from "./names.js";

const NAMED = 8;

export function describeScope(scope) {
  const parts = [...scope.organisations.map((name) => () => `organisation ${name}`), ...idsIn(scope).map((id) => () => named(id))];
  return scope.everyone ? "Everyone" : parts.length === 0 ? "Nobody" : listed(parts, NAMED, (show) => show());
}

/** Each label begins with the given word. */
export function scopeFields(word) {
  const targets = picker(`${word} these users, groups or aliases`);
  return {
    fields: [targets.element, row(field(`${word} this organisation`, "organisation"), check(`${word} everyone`, "everyone"))],
    read: (values) => ({ ...toFields(targets.chosen()), organisations: [values.organisation ?? []].flat(), everyone: "everyone" in values }),
  };
}
