// A button over each node, so that pointer, finger and keyboard all reach it.
import { html, keepDrags } from "../player/dom.js";

export class Handles {
  root = html("div", { class: "bp-handles" });
  #spots = [];

  constructor(player) {
    this.view = player.view;
    this.view.root.append(this.root);
    player.ondraw = () => this.#place();
  }

  // Each spot has `at`, `label` and perhaps `badge`. `owner` gets the events.
  // Buttons are kept, as one may have the focus, or be under a finger.
  show(spots, owner) {
    [this.#spots, this.owner] = [spots, owner];
    while (this.root.children.length > spots.length) this.root.lastChild.remove();
    while (this.root.children.length < spots.length) this.root.append(this.#make(this.root.children.length));
    spots.forEach(({ label, badge, isChosen }, v) => {
      const handle = this.root.children[v];
      handle.setAttribute("aria-label", label);
      handle.classList.toggle("bp-chosen", Boolean(isChosen));
      handle.dataset.badge = badge ?? "";
    });
    this.root.classList.toggle("bp-movable", Boolean(owner?.drag));
    this.#place();
  }

  release(owner) {
    if (this.owner === owner) this.show([]);
  }

  focus(v) {
    this.root.children[v]?.focus({ preventScroll: true });
  }

  #make(v) {
    let pressed;
    const handle = html("button", {
      type: "button",
      onclick: (event) => this.owner.press(event.detail ? this.#nearest(event) : v),
      onkeydown: (event) => this.owner.key?.(v, event),
      onpointerdown: (event) => {
        pressed = { event, node: this.#nearest(event), isDrag: false };
        handle.setPointerCapture(event.pointerId);
      },
      onpointermove: (event) => {
        if (!pressed) return;
        pressed.isDrag ||= Math.hypot(event.clientX - pressed.event.clientX, event.clientY - pressed.event.clientY) > 3;
        if (pressed.isDrag) this.owner?.drag?.(pressed.node, this.view.under(event), pressed);
      },
      onlostpointercapture: () => (pressed = undefined),
    });
    keepDrags(handle, () => pressed?.isDrag && this.owner?.drag);
    return handle;
  }

  // Buttons overlap where nodes are close, and the one on top may not be the one meant.
  #nearest(event) {
    const [x, y] = this.view.under(event);
    const gaps = this.#spots.map(({ at }) => Math.hypot(at[0] - x, at[1] - y));
    return gaps.indexOf(Math.min(...gaps));
  }

  // All are measured before any is moved, or each would lay out the page anew.
  #place() {
    const places = this.#spots.map(({ at }) => this.view.toScreen(...at));
    places.forEach(([x, y], v) => Object.assign(this.root.children[v].style, { left: `${x}px`, top: `${y}px` }));
  }
}
