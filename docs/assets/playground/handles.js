// A button over each node, so that pointer, finger and keyboard all reach it.
import { html } from "../player/dom.js";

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

  focus(v) {
    this.root.children[v]?.focus({ preventScroll: true });
  }

  #make(v) {
    let pressed;
    const handle = html("button", {
      type: "button",
      onclick: () => this.owner.press(v),
      onkeydown: (event) => this.owner.key?.(v, event),
      onfocus: () => this.owner.focused?.(v),
      onpointerdown: (event) => {
        pressed = { event, isDrag: false };
        handle.setPointerCapture(event.pointerId);
      },
      onpointermove: (event) => {
        if (!pressed) return;
        pressed.isDrag ||= Math.hypot(event.clientX - pressed.event.clientX, event.clientY - pressed.event.clientY) > 3;
        if (pressed.isDrag) this.owner.drag?.(v, this.view.under(event));
      },
      onlostpointercapture: () => (pressed = undefined),
    });
    return handle;
  }

  #place() {
    this.#spots.forEach(({ at }, v) => {
      const [x, y] = this.view.toScreen(...at);
      Object.assign(this.root.children[v].style, { left: `${x}px`, top: `${y}px` });
    });
  }
}
