// The labels of one frame. None covers another, or a marker.

const CELL = 8;
const LINE = 16;
const MARKER = 9;
const SHIFTS = [0, 1, -1, 2, -2, 3, -3, 4, -4];

export class Labels {
  #taken = new Set();

  constructor(context, size, halo) {
    Object.assign(this, { context, size, halo });
  }

  reserve(x, y) {
    cellsOf(x - MARKER, y - MARKER, 2 * MARKER, 2 * MARKER).forEach((cell) => this.#taken.add(cell));
  }

  /** It goes to the right of the point, or else to the left. With no room it is left out, unless it is important: that moves up or down. */
  write(text, point, gap, colour, important) {
    const width = this.#measure(text, important);
    const sides = [point.x + gap, point.x - gap - width];
    const inView = sides.filter((x) => x >= 0 && x + width <= this.size.x);
    const places = (important ? SHIFTS : [0]).flatMap((lines) => (inView.length > 0 ? inView : sides).map((x) => ({ x, y: point.y + lines * LINE })));
    this.#put(text, this.#free(places, width) ?? (important && places[0]), width, colour);
  }

  /** It is centred on the point, or moved up or down by at most a line more than `reach`. */
  writeAcross(text, point, reach, colour) {
    const width = this.#measure(text, true);
    const places = SHIFTS.filter((lines) => (Math.abs(lines) - 1) * LINE <= reach).map((lines) => ({ x: point.x - width / 2, y: point.y + lines * LINE }));
    this.#put(text, this.#free(places, width), width, colour);
  }

  #measure(text, bold) {
    this.context.font = `${bold ? 700 : 500} 12.5px system-ui, sans-serif`;
    return this.context.measureText(text).width;
  }

  #free(places, width) {
    return places.find(({ x, y }) => !cellsOf(x, y - 5, width, 10).some((cell) => this.#taken.has(cell)));
  }

  #put(text, place, width, colour) {
    if (place) {
      const { context } = this;
      cellsOf(place.x, place.y - 5, width, 10).forEach((cell) => this.#taken.add(cell));
      Object.assign(context, { strokeStyle: this.halo, fillStyle: colour, lineWidth: 3.5, lineJoin: "round" });
      context.strokeText(text, place.x, place.y + 4);
      context.fillText(text, place.x, place.y + 4);
    }
  }
}

function cellsOf(x, y, width, height) {
  const cells = [];
  for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++) {
    for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) {
      cells.push(column * 4096 + row);
    }
  }
  return cells;
}
