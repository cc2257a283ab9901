// Showing triggers' areas on the map, and drawing a new one.
import { button, choice, h, quiet, row, say, stack } from "../dom.js";
import { count, wrapped } from "../format.js";
import { colour } from "../theme.js";
import * as L from "./leaflet.js";

const METRES_PER_DEGREE = 111_195;
const DRAGGED_CORNERS = 200;

/** An area as the API gives it, in the copy of the world that is in view. */
export function areaLayer(map, area) {
  const options = { color: colour("area"), weight: 2, dashArray: "6 6", fillOpacity: 0.08, interactive: false };
  const near = (longitude, to) => to + wrapped(longitude - to);
  if (area.circle) {
    return L.circle([area.circle.latitude, near(area.circle.longitude, map.getCenter().lng)], { ...options, radius: area.circle.radiusMetres });
  }
  const polygons = area.polygon.type === "Polygon" ? [area.polygon.coordinates] : area.polygon.coordinates;
  const anchor = near(polygons[0][0][0][0], map.getCenter().lng);
  return L.polygon(polygons.map((rings) => rings.map((ring) => ring.map(([longitude, latitude]) => [latitude, near(longitude, anchor)]))), options);
}

function pointsOf(map, area) {
  if (area.circle) {
    const centre = areaLayer(map, area).getLatLng();
    return [centre, L.latLng(centre.lat + area.circle.radiusMetres / METRES_PER_DEGREE, centre.lng)];
  }
  const rings = areaLayer(map, area).getLatLngs().flat();
  return rings.length === 1 && rings[0].length <= DRAGGED_CORNERS ? rings[0] : [];
}

/** Controls for drawing by pointer or keyboard. `shape` gives the area's fields, or null if nothing new is drawn, and throws if it is unfinished. */
export function areaDrawing(map, signal) {
  const points = [];
  let original;
  const sketch = L.layerGroup().addTo(map);
  const kind = choice("Draw an area", undefined, [["", "Choose a shape…"], ["circle", "Circle"], ["polygon", "Polygon"]]);
  const select = kind.querySelector("select");
  const hint = quiet();
  const tools = stack(hint, row(button("Add a point at the cross", () => add(map.getCenter())), button("Undo", () => update(points.pop()))));

  function current() {
    if (select.value === "circle" && points.length === 2) {
      return { circle: { latitude: points[0].lat, longitude: wrapped(points[0].lng), radiusMetres: Math.round(points[0].distanceTo(points[1])) } };
    }
    const ring = [...points, points[0]];
    return select.value === "polygon" && points.length >= 3 ? { polygon: { type: "Polygon", coordinates: [ring.map((point) => [wrapped(point.lng), point.lat])] } } : null;
  }

  function update() {
    sketch.clearLayers();
    points.forEach((point, i) => L.marker(point, { icon: L.divIcon({ className: "handle", iconSize: [16, 16] }), draggable: true, keyboard: false })
      .on("dragend", ({ target }) => move(i, target.getLatLng())).addTo(sketch));
    if (current()) {
      areaLayer(map, current()).addTo(sketch);
    }
    tools.hidden = !select.value;
    map.getContainer().classList.toggle("drawing", Boolean(select.value));
    say(hint, `${select.value === "circle" ? "Click the centre, then the edge" : "Click each corner"}, or move the map with the arrow keys. Drag a point to move it. ${count(points.length, "point")} so far.`);
  }

  function add(point) {
    if (select.value) {
      points.splice(select.value === "circle" ? Math.min(points.length, 1) : points.length, 1, point);
      update();
    }
  }

  /** A circle's edge goes along with its centre. */
  function move(i, to) {
    if (select.value === "circle" && i === 0 && points.length === 2) {
      points[1] = L.latLng(points[1].lat + to.lat - points[0].lat, points[1].lng + to.lng - points[0].lng);
    }
    points[i] = to;
    update();
  }

  /** Starts again, from this area's shape if that is simple enough to drag. */
  function reset(area) {
    points.splice(0, Infinity, ...(area ? pointsOf(map, area) : []));
    select.value = points.length === 0 ? "" : area.circle ? "circle" : "polygon";
    original = JSON.stringify(current());
    update();
  }

  const onClick = (event) => add(event.latlng);
  map.on("click", onClick);
  select.addEventListener("change", () => update(points.splice(0)));
  signal.addEventListener("abort", () => {
    reset();
    map.off("click", onClick).removeLayer(sketch);
  });
  update();
  return {
    element: h("div", { class: "stack" }, kind, tools),
    reset,
    shape() {
      if (select.value && !current()) {
        throw new Error(`The area needs ${select.value === "circle" ? "a centre and an edge" : "at least three corners"}.`);
      }
      return JSON.stringify(current()) === original ? null : current();
    },
  };
}
