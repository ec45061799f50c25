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
  along(text, [x, y], [dx, dy]) {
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
