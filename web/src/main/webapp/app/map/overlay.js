// One canvas for the grid and all units: thousands of DOM markers would not move smoothly.
import { now } from "../api.js";
import { h } from "../dom.js";
import { colour } from "../theme.js";
import { drawGrid } from "./grid.js";
import { Painter } from "./painter.js";

const HIT_PIXELS = 22;

/** `scene` gives the units, the selected one, the areas to name, and a replay if one is shown. */
export function addOverlay(map, scene) {
  const canvas = h("canvas", { class: "overlay", "aria-hidden": "true" });
  map.getContainer().append(canvas);
  const context = canvas.getContext("2d");
  let colours;
  let placed = [];
  let requested = false;

  function draw() {
    requested = false;
    const size = map.getSize();
    const [width, height] = [size.x, size.y].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, size.x, size.y);
    drawGrid(context, map, colours);
    const painter = new Painter(context, map, colours, now());
    placed = painter.paint(scene());
    if (painter.moving) {
      redraw();
    }
  }

  function redraw() {
    if (!requested) {
      requested = true;
      requestAnimationFrame(draw);
    }
  }

  function recolour() {
    colours = Object.fromEntries(["grid", "quiet", "text", "panel", "accent", "alarm", "area"].map((name) => [name, colour(name)]));
    redraw();
  }

  function unitAt(point) {
    const distance = (one) => Math.hypot(one.x - point.x, one.y - point.y);
    return placed.filter((one) => distance(one) < HIT_PIXELS).sort((a, b) => distance(a) - distance(b))[0]?.unit;
  }

  map.on("move zoom resize", redraw);
  addEventListener("theme", recolour);
  recolour();
  return { redraw, unitAt };
}
