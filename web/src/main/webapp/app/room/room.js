// The control room: puts the map, its feeds and the side panel together.
import { button, fill, h } from "../dom.js";
import { wrapped } from "../format.js";
import { icon } from "../icons.js";
import { addScenery, createMap } from "../map/base.js";
import { addOverlay } from "../map/overlay.js";
import { repeat, tabs } from "../tabs.js";
import { nameOf, SERVICES } from "../targets.js";
import { alarmMarks, placeOf } from "./alarm-marks.js";
import { trackAliases } from "./aliases.js";
import { AreaLayers } from "./area-layers.js";
import { areaList } from "./area-list.js";
import { banners } from "./banners.js";
import { Emergencies } from "./emergencies.js";
import { emergencyList } from "./emergency-list.js";
import { eventList } from "./event-list.js";
import { Feed } from "./feed.js";
import { Focus } from "./focus.js";
import { Journal } from "./journal.js";
import { nearestCard } from "./nearest.js";
import { incidentView } from "./replay.js";
import { Selection } from "./selection.js";
import { shortcuts } from "./shortcuts.js";
import { siren } from "./siren.js";
import { unitCard } from "./unit-card.js";
import { unitList } from "./unit-list.js";
import { Units } from "./units.js";
import { subscriptionsView, triggersView } from "./watches.js";

const AREA_RIGHTS = ["SUBSCRIBE", "REQUEST", "TRIGGER", "MANAGE_AREAS"];

export function room(me, main, status) {
  const mapElement = h("div", { class: "map", role: "application", "aria-label": "Map. Arrow keys move it, plus and minus zoom. The Units list has the same units." });
  const aside = h("aside");
  const stage = h("div", { class: "stage" }, mapElement);
  fill(main, h("div", { class: "room" }, aside, stage));

  const may = (...rights) => rights.some((right) => me.rights.includes(right));
  const map = createMap(mapElement);
  const [emergencies, journal] = [new Emergencies(), new Journal()];
  const units = new Units((id) => emergencies.isSettled(id));
  const focus = new Focus(map, units);
  const marks = (shown) => [...shown.flatMap((unit) => unit.otherDevices()), ...shown, ...alarmMarks(emergencies.open(), shown)];
  const areas = new AreaLayers(map, may("TRIGGER"));
  const overlay = addOverlay(map, () => ({ units: marks(units.list()), selected: focus.unit, replay: focus.replay, areas: areas.labels }));
  const feeds = SERVICES.map((service) => new Feed(service, units, (text) => top.add(text), () => top.update()));
  const top = banners({ feeds, emergencies, journal, focus, status });
  const selection = new Selection(feeds, me.mcServices);
  const nearest = nearestCard({ me, map, units, focus, selection });
  const locate = ({ id, mcServiceId }) => nearest.track(mcServiceId, () => placeOf(emergencies.all().find((one) => one.id === id)));
  const context = { me, map, units, focus, feeds, emergencies, journal, nearest, locate, selection, areas };
  const alarms = emergencyList(context);
  const pin = (point = map.getCenter()) => nearest.show({ latitude: point.lat, longitude: wrapped(point.lng) });

  stage.append(top.element, button([icon("pin"), h("span", {}, "Who is nearest?")], () => pin(), { class: "pin-button", "aria-keyshortcuts": "N", title: "Drops a pin in the middle (key: N). A right click drops one anywhere." }));
  fill(aside, alarms.element, panels(context, may), unitCard(context), nearest.element, sheetHandle(aside, focus));

  [units, focus, emergencies].forEach((source) => source.addEventListener("change", overlay.redraw));
  addEventListener("names", overlay.redraw);
  repeat(overlay.redraw, 1000);
  map.on("click", (event) => {
    const mark = overlay.unitAt(event.containerPoint);
    return mapElement.classList.contains("drawing") || (mark?.alarm ? locate(mark.alarm) : focus.select(mark?.owner ?? mark));
  });
  map.on("contextmenu", (event) => pin(event.latlng));
  status.nextSibling.after(...shortcuts({
    e: ["Locate the next emergency", alarms.next],
    a: ["Acknowledge it, with a note", alarms.acknowledge, { deliberate: true }],
    n: ["Who is nearest to the middle? A right click asks anywhere.", pin],
    f: ["Fit all units in view", () => focus.frameAll()],
    "/": ["Search", find],
  }));
  if (may("SUBSCRIBE")) {
    status.parentNode.append(siren(emergencies, locate));
    focus.addEventListener("missing", ({ detail }) => selection.include(detail).catch((failure) => top.add(failure.message)));
    emergencies.addEventListener("withdrawn", ({ detail }) => top.add(`You may no longer see ${nameOf(detail)}, whose emergency was still open. Tell the administrator if nobody else has it.`));
    emergencies.start();
    selection.start();
    trackAliases(context);
  }
  if (may("TRIGGER")) {
    journal.start();
  }
  if (may(...AREA_RIGHTS)) {
    areas.start();
  }
  addScenery(map).then(
    (bounds) => bounds && !focus.framed && map.fitBounds(bounds),
    (failure) => top.add(`The map's backdrop could not be shown: ${failure.message}`),
  );
}

function panels(context, may) {
  const panel = (drawing, view) => [drawing, (signal) => view(context, signal)];
  return tabs({
    Units: panel("unit", unitList),
    Events: panel("events", eventList),
    ...(may(...AREA_RIGHTS) && { Areas: panel("area", areaList) }),
    ...(may("HISTORY") && { Incident: panel("replay", incidentView) }),
    ...(may("TRIGGER") && { Triggers: panel("trigger", triggersView) }),
    ...(may("SUBSCRIBE") && { Integrations: panel("integration", subscriptionsView) }),
  });
}

/** On a phone the panel is a sheet under the map. A tab or a selection raises it, and a tab takes the selection's place. */
function sheetHandle(aside, focus) {
  const handle = button(icon("down"), () => raise(aside.classList.contains("lowered")), { class: "sheet-handle", "aria-label": "Panel", "aria-expanded": "true" });
  function raise(up) {
    aside.classList.toggle("lowered", !up);
    handle.ariaExpanded = up;
  }
  focus.addEventListener("select", () => focus.unit && raise(true));
  aside.addEventListener("click", ({ target }) => {
    if (target.closest("nav a") && handle.offsetParent) {
      focus.select(null);
      raise(true);
    }
  });
  return handle;
}

function find() {
  location.hash = "units";
  setTimeout(() => document.getElementById("find")?.focus(), 50);
}
