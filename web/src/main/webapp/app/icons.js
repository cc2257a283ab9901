// Line drawings on a grid of 24, for the page and for the map's canvas.

const SVG = "http://www.w3.org/2000/svg";
const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

export const DRAWINGS = {
  alarm: "M12 2l10 10-10 10L2 12zM12 7.5v5.5M12 16.3v.2",
  alias: `M3 4h9l9 9-8 8-10-9z${ring(8, 9, 1)}`,
  area: "M4 8l8-5 8 6-3 11-11-2z",
  audit: "M6 3h9l4 4v14H6zM9 11h7M9 15h7",
  close: "M6 6l12 12M18 6L6 18",
  copy: "M9 9h11v11H9zM15 5V4H4v11h1",
  down: "M6 9l6 6 6-6",
  events: "M4 17h16l-2-3v-4a6 6 0 0 0-12 0v4zM10 20.5h4",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  grant: "M12 3l8 3v6c0 4-3 7.5-8 9-5-1.5-8-5-8-9V6zM9 12l2 2 4-4",
  group: `${ring(9, 8, 3.5)}M2.5 20c0-7 13-7 13 0M16 5a3.5 3.5 0 0 1 0 6.5M18.5 15c2 1 3 2.5 3 5`,
  help: `${ring(12, 12, 9)}M9.5 9.5c0-3.5 5-3 5 0 0 2-2.5 2-2.5 4M12 16.8v.2`,
  import: "M12 16V4M7 9l5-5 5 5M4 15v5h16v-5",
  integration: "M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4",
  key: `${ring(8, 15, 4.5)}M11.5 12L20 3.5M16.5 7l3 3`,
  leave: "M10 4H4v16h6M9 12h12M17 8l4 4-4 4",
  moon: "M10 3.5A9 9 0 1 0 20.5 14 8 8 0 0 1 10 3.5z",
  pin: `M12 21c-4-4.5-7-8-7-11a7 7 0 0 1 14 0c0 3-3 6.5-7 11z${ring(12, 10, 2)}`,
  radio: "M7 8h10v13H7zM9 8V2.5M10 12h4M10 16h4",
  replay: "M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5M12 8v4.5l3 2",
  server: "M4 4h16v7H4zM4 13h16v7H4zM8 7.5h.2M8 16.5h.2",
  status: "M2 12h5l3-8 4 16 3-8h5",
  sun: `${ring(12, 12, 4)}M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.5 1.5M17.5 17.5L19 19M5 19l1.5-1.5M17.5 6.5L19 5`,
  trigger: "M13 2L5 14h6l-1 8 9-13h-6z",
  unit: "M12 3l7 18-7-4-7 4z",
  user: `${ring(12, 8, 4)}M4.5 21c0-8.5 15-8.5 15 0`,

  aircraft: "M3 5h16M11 5v4M2 10l1 3h4c1 5 14 5 14 1 0-3-3-5-8-5H9l-2 4M9 20h11",
  ambulance: "M9 3h6v6h6v6h-6v6H9v-6H3V9h6z",
  bicycle: `${ring(5.5, 16, 3.5)}${ring(18.5, 16, 3.5)}M5.5 16L10 9h6.5L12 16zM18.5 16L15.5 5H13`,
  boat: "M2 14h20l-4 6H6zM7 14V9h8l2 5M11 9V4",
  car: `M4.5 16H2v-4l3-1 3-5h7l4 5 3 1v4h-2.5M9.5 16h5M5 11h14${ring(7, 16.5, 2.2)}${ring(17, 16.5, 2.2)}`,
  desk: "M3 4h18v12H3zM12 16v4M8 20h8",
  dog: `M12 12c-3 0-7 8-3 8h6c4 0 0-8-3-8z${ring(4.5, 11, 1.2)}${ring(9, 5.5, 1.2)}${ring(15, 5.5, 1.2)}${ring(19.5, 11, 1.2)}`,
  fire: "M12 2c1 5 7 7 7 13a7 7 0 0 1-14 0c0-2.5 1.5-4.5 3-6 .5 2 1.5 3 2.5 3C12 9 10.5 6 12 2z",
  foot: `${ring(13, 4, 1.5)}M12.5 8L11 14l4 3v5M11 14l-1 4-3 4M7 13l1.5-3.5L12.5 8l2 3.5L18 13`,
  motorcycle: `${ring(5, 17, 3)}${ring(19, 17, 3)}M3 10h6l2 2 5-2M19 17L15 6h-3M5 17h7l4-7`,
  van: `M4.5 17H2V5h14l6 7v5h-2.5M9.5 17h5M14 5v7h8${ring(7, 17.5, 2.2)}${ring(17, 17.5, 2.2)}`,
};

/** It is for the eye alone, so its meaning must be in text nearby. */
export function icon(name) {
  const element = document.createElementNS(SVG, "svg");
  Object.entries({ class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }).forEach(([attribute, value]) => element.setAttribute(attribute, value));
  element.appendChild(document.createElementNS(SVG, "path"));
  return redraw(element, name);
}

export function redraw(element, name) {
  if (element.dataset.icon !== name) {
    element.dataset.icon = name;
    element.firstChild.setAttribute("d", DRAWINGS[name]);
  }
  return element;
}
