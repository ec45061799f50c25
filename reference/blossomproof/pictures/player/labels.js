// Where text goes in the picture.
import { clamp } from "./dom.js";

const partWay = (p, q, share) => p.map((value, i) => value + (q[i] - value) * share);

function offEdge([x, y], p, q) {
  const [dx, dy] = [q[0] - p[0], q[1] - p[1]];
  const share = clamp(((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy), 0, 1);
  return Math.hypot(x - p[0] - share * dx, y - p[1] - share * dy);
}

// Each weight on its own edge, as near the middle as is clear of all else.
export function onEdges(weights, spots, radius) {
  const placed = [];
  for (const [text, p, q] of weights) {
    const crowding = ([x, y]) =>
      weights.filter(([, a, b]) => offEdge([x, y], a, b) < 13).length +
      3 * spots.filter(([a, b]) => Math.hypot(x - a, y - b) < radius + 14).length +
      3 * placed.filter(([other, a, b]) => Math.abs(y - b) < 22 && Math.abs(x - a) < 5.5 * (text + other).length + 10).length;
    const places = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85].map((share) => partWay(p, q, share));
    placed.push([text, ...places.reduce((best, place) => (crowding(place) < crowding(best) ? place : best))]);
  }
  return placed;
}

// Room for text among dots. What finds no room is left out, until the reader zooms in.
export class Room {
  // `px` is one pixel of the screen, in the picture's units.
  constructor(spots, px) {
    this.px = px;
    this.boxes = spots.map(([x, y]) => [x, y, 4 * px, 4 * px]);
  }

  // The first of these centres at which the text is free. It is then taken.
  take(text, centres) {
    const [w, h] = [(3.8 * text.length + 1) * this.px, 7 * this.px];
    const free = centres(w, h).find(([x, y]) =>
      this.boxes.every(([a, b, c, d]) => Math.abs(x - a) >= w + c || Math.abs(y - b) >= h + d));
    if (free) this.boxes.push([...free, w, h]);
    return free;
  }

  // To one side of an edge's middle, where moats that touch can still be seen.
  along(text, p, q) {
    const [[x, y], dx, dy] = [partWay(p, q, 0.5), q[0] - p[0], q[1] - p[1]];
    const length = Math.hypot(dx, dy);
    if (length < 70 * this.px) return undefined;
    const [a, b] = [dy / length, -dx / length];
    return this.take(text, (w, h) => {
      const gap = Math.abs(a) * w + Math.abs(b) * h + 5 * this.px;
      return [gap, -gap].map((far) => [x + a * far, y + b * far]);
    });
  }

  // At a corner of a dot, and if it can be, at one that faces `away`.
  beside(text, [x, y], away) {
    const corners = [[1, -1], [-1, -1], [1, 1], [-1, 1]]
      .toSorted(([a, b], [c, d]) => (c - a) * away[0] + (d - b) * away[1]);
    const gap = 4.5 * this.px;
    return this.take(text, (w, h) => corners.map(([a, b]) => [x + a * (w + gap), y + b * (h + gap / 2)]));
  }
}
