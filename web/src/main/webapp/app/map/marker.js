// The shapes that stand for a unit at one point of the canvas.
import { DRAWINGS } from "../icons.js";
import { drawingOf } from "../kinds.js";

const BADGE_RADIUS = 12;
const GLYPH_SCALE = 0.7;
const glyphs = new Map(Object.entries(DRAWINGS).map(([name, path]) => [name, new Path2D(path)]));

export class Marker {
  constructor(context, x, y, size) {
    Object.assign(this, { context, x, y, size });
  }

  diamond(colour) {
    this.#outline([[0, -22], [22, 0], [0, 22], [-22, 0]], 0);
    this.#stroke(colour, 3);
  }

  ring(radius, colour) {
    this.#circle(radius);
    this.#stroke(colour, 2);
  }

  /** An arrow, or with no bearing a dot. */
  plain(bearing, fill, line) {
    if (bearing === undefined) {
      this.#circle(6.5 * this.size);
    } else {
      this.#outline([[0, -11], [8, 9], [0, 4.5], [-8, 9]], bearing);
    }
    this.#paint(fill, line);
  }

  /** A disc with the kind's drawing, or its first letter if it has none. */
  badge(kind, bearing, fill, line) {
    const { context, x, y } = this;
    if (bearing !== undefined) {
      this.#outline([[0, -19], [7, -9], [-7, -9]], bearing);
      this.#paint(fill, line);
    }
    this.#circle(BADGE_RADIUS);
    this.#paint(fill, line);
    const glyph = glyphs.get(drawingOf(kind));
    context.save();
    context.translate(x, y);
    if (glyph) {
      context.scale(GLYPH_SCALE, GLYPH_SCALE);
      context.translate(-12, -12);
      Object.assign(context, { lineWidth: 2.1, lineJoin: "round", lineCap: "round" }).stroke(glyph);
    } else {
      Object.assign(context, { font: "700 13px system-ui, sans-serif", textAlign: "center", fillStyle: line }).fillText([...kind][0].toUpperCase(), 0, 5);
    }
    context.restore();
  }

  #circle(radius) {
    this.context.beginPath();
    this.context.arc(this.x, this.y, radius, 0, 2 * Math.PI);
  }

  #outline(corners, degrees) {
    const { context, x, y } = this;
    const [sine, cosine] = [Math.sin, Math.cos].map((of) => of(degrees * Math.PI / 180) * this.size);
    context.beginPath();
    corners.forEach(([a, b]) => context.lineTo(x + a * cosine - b * sine, y + a * sine + b * cosine));
    context.closePath();
  }

  #paint(fill, line) {
    this.context.fillStyle = fill;
    this.context.fill();
    if (line) {
      this.#stroke(line, 1.5);
    }
  }

  #stroke(strokeStyle, lineWidth) {
    Object.assign(this.context, { strokeStyle, lineWidth }).stroke();
  }
}
