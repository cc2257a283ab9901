// The Areas panel: who is in a named area, and drawing, changing and removing one.
import { all, call, post, remove } from "../api.js";
import { button, confirmed, empty, field, fill, form, h, notice, quiet, report, row, stack } from "../dom.js";
import { age, count } from "../format.js";
import { icon } from "../icons.js";
import { areaDrawing } from "../map/areas.js";
import { drawingFor, nameOf, targetOf } from "../targets.js";

const LISTED = 50;
const PEOPLE_LISTED = 200;

export function areaList({ me, map, areas, focus }, signal) {
  const manages = me.rights.includes("MANAGE_AREAS");
  const editor = manages && areaEditor(map, areas, signal);
  const search = field("Find an area", undefined, { type: "search" });
  const list = stack();
  let shown = "";

  function cardOf(area) {
    const output = stack();
    const action = (text, work, attributes) => button(text, () => report(output, work), attributes);
    return h("section", { class: "card stack" }, h("h3", {}, area.name), row(
      action("Show", () => areas.frame(area)),
      me.rights.includes("REQUEST") && action("Who is in it?", () => occupants(area, focus)),
      manages && action("Edit", () => areas.frame(area).then(async () => editor.edit(await areas.shapeOf(area)))),
      manages && action("Remove", async () => await confirmed(`Remove the area ${area.name}?`, "Remove") && remove(`areas/${area.id}`).then(() => areas.load()), { class: "danger" }),
    ), output);
  }

  function update() {
    const text = search.lastChild.value.trim().toLowerCase();
    const found = areas.named.filter((area) => area.name.toLowerCase().includes(text));
    if (JSON.stringify(found) !== shown) {
      shown = JSON.stringify(found);
      fill(list, found.length === 0 && empty(text ? "Nothing matches." : "There are no named areas yet."), found.slice(0, LISTED).map(cardOf), found.length > LISTED && quiet(`The first ${LISTED} of ${found.length} are listed.`));
    }
  }

  search.addEventListener("input", update);
  areas.addEventListener("change", update, { signal });
  update();
  areas.load().catch(() => {});
  return [editor && editor.element, search, list];
}

async function occupants(area, focus) {
  const inside = await all("locations", { areaId: area.id, limit: 1000 });
  const rowOf = ({ mcServiceId: id, ageSeconds }) => button([icon(drawingFor(targetOf(id))), h("span", { class: "name" }, nameOf(id)), h("span", { class: "quiet" }, `${age(ageSeconds * 1000)} old`)], () => focus.revealId(id));
  return [notice(`${count(inside.length, "unit")} in ${area.name} at ${new Date().toLocaleTimeString()}.`), h("div", { class: "choices" }, inside.slice(0, PEOPLE_LISTED).map(rowOf))];
}

function areaEditor(map, areas, signal) {
  const drawing = areaDrawing(map, signal);
  const summary = h("summary", {}, "New area");
  const owner = field("Organisation (empty: everyone's)", "organisation");
  let edited = null;

  function edit(area) {
    edited = area;
    summary.textContent = area ? `Change ${area.name}` : "New area";
    owner.hidden = Boolean(area);
    editor.reset();
    drawing.reset(area);
    if (area) {
      element.open = true;
      Object.assign(editor.elements.name, { value: area.name }).focus();
    }
  }

  const editor = form("Save area", [drawing.element, field("Name", "name", { required: true, maxlength: 200 }), owner], async ({ name, organisation }) => {
    const { circle, polygon } = drawing.shape() ?? edited ?? {};
    if (!circle && !polygon) {
      throw new Error("Draw a circle or a polygon first.");
    }
    await (edited ? call("PUT", `areas/${edited.id}`, { name, circle, polygon, organisation: edited.organisation }) : post("areas", { name, circle, polygon, organisation }));
    edit(null);
    await areas.load();
    return notice(`${name} is saved.`);
  });
  const element = h("details", { ontoggle: () => element.open || edit(null) }, summary, editor);
  return { element, edit };
}
