// The window on the picture. Zooming spreads the places, and leaves glyphs as they are.
import { button, clamp, html, keepDrags, svg } from "./dom.js";

const MOST_ZOOM = 256;

export class View {
  zoom = 1;
  px = 1; // one pixel of the screen, in the picture's units
  #box = [0, 0, 1, 1];
  #centre = [0, 0];
  #fingers = new Map();
  #isOurs = false; // a drag that the page does not scroll by

  constructor(redraw) {
    this.redraw = redraw;
    this.picture = svg("svg", { class: "bp-graph", role: "img" });
    this.tools = html("div", { class: "bp-zoom" },
      button("+", () => this.zoomBy(2), { "aria-label": "Zoom in", title: "Zoom in (+), then drag or use Shift and the arrow keys" }),
      button("−", () => this.zoomBy(0.5), { "aria-label": "Zoom out", title: "Zoom out (−)" }));
    this.root = html("div", { class: "bp-view" }, this.picture);
    this.picture.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    this.picture.onpointerdown = (event) => this.#press(event);
    this.picture.onpointermove = (event) => this.#drag(event);
    this.picture.onpointerup = this.picture.onpointercancel = (event) => this.#fingers.delete(event.pointerId);
    keepDrags(this.picture, () => this.#isOurs);
    new ResizeObserver(() => this.#changed()).observe(this.root);
  }

  get #middle() {
    const [left, top, width, height] = this.#box;
    return [left + width / 2, top + height / 2];
  }

  frame(box) {
    if (String(box) === String(this.#box)) return;
    this.#box = box;
    this.picture.setAttribute("viewBox", box.join(" "));
    [this.zoom, this.#centre] = [1, this.#middle];
    this.#changed();
  }

  at(x, y) {
    return [x, y].map((value, i) => this.#middle[i] + (value - this.#centre[i]) * this.zoom);
  }

  // Between the film's places, and pixels from the corner of the view.
  toScreen(x, y) {
    const { width, height } = this.picture.getBoundingClientRect();
    return [x, y].map((value, i) => [width, height][i] / 2 + ((value - this.#centre[i]) * this.zoom) / this.px);
  }

  under({ clientX, clientY }) {
    const { left, top, width, height } = this.picture.getBoundingClientRect();
    return [clientX - left - width / 2, clientY - top - height / 2]
      .map((offset, i) => this.#centre[i] + (offset * this.px) / this.zoom);
  }

  zoomBy(factor, fixed = this.#centre) {
    const before = this.zoom;
    this.zoom = clamp(before * factor, 1, MOST_ZOOM);
    this.#centre = fixed.map((value, i) => value + ((this.#centre[i] - value) * before) / this.zoom);
    this.#changed();
  }

  pan(right, down) {
    this.#centre = [right, down].map((pixels, i) => this.#centre[i] + (pixels * this.px) / this.zoom);
    this.#changed();
  }

  #changed() {
    const sizes = this.#box.slice(2);
    this.#centre = this.#middle.map((middle, i) => {
      const play = (sizes[i] / 2) * (1 - 1 / this.zoom);
      return clamp(this.#centre[i], middle - play, middle + play);
    });
    const { width, height } = this.picture.getBoundingClientRect();
    if (width && height) this.px = Math.max(sizes[0] / width, sizes[1] / height);
    this.root.classList.toggle("bp-zoomed", this.zoom > 1);
    this.tools.lastChild.setAttribute("aria-disabled", this.zoom === 1);
    this.redraw();
  }

  // The picture's box with any long name that sticks out, or after a zoom just the window.
  bounds() {
    const [[x, y], { width, height }] = [this.#middle, this.picture.getBoundingClientRect()];
    const [w, h] = this.zoom > 1 ? [width * this.px, height * this.px] : this.#box.slice(2);
    const texts = this.zoom > 1 ? [] : [...this.picture.querySelectorAll("text")].map((text) => text.getBBox());
    return texts.reduce(([left, top, right, bottom], box) => [
      Math.min(left, box.x - 4), Math.min(top, box.y - 4), Math.max(right, box.x + box.width + 4), Math.max(bottom, box.y + box.height + 4),
    ], [x - w / 2, y - h / 2, x + w / 2, y + h / 2]);
  }

  // A bare wheel scrolls the page. A touchpad's pinch arrives with Ctrl.
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoomBy(2 ** clamp(-event.deltaY / 100, -0.5, 0.5), this.under(event));
  }

  #press(event) {
    if (event.button) return;
    this.wasDragged = this.#fingers.size > 0;
    this.#isOurs = this.wasDragged || this.zoom > 1;
    this.#fingers.set(event.pointerId, event);
    this.pressed = event;
    this.picture.setPointerCapture(event.pointerId);
  }

  #drag(event) {
    const last = this.#fingers.get(event.pointerId);
    if (!last) return;
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const other = [...this.#fingers.values()].find((finger) => finger !== last);
    this.#fingers.set(event.pointerId, event);
    this.wasDragged ||= apart(event, this.pressed) > 6;
    this.#isOurs ||= this.wasDragged && Math.abs(event.clientX - this.pressed.clientX) > Math.abs(event.clientY - this.pressed.clientY);
    if (other) this.zoomBy(apart(event, other) / (apart(last, other) || 1), this.under(other));
    else if (this.zoom > 1) this.pan(last.clientX - event.clientX, last.clientY - event.clientY);
  }
}
