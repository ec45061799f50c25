// Messages float over the page, so that they are in view and shift nothing under a finger.
// Each kind has its own place, so none can push out another.
import { button, fill, html } from "../player/dom.js";

const BLINK = 300; // milliseconds; work that ends sooner shows no bar

export class Status {
  #text = html("span");
  #bar = html("progress", { "aria-label": "Progress" });
  #notice = html("div", { class: "bp-notice", role: "status" });
  #alert = html("div", { class: "bp-alert", role: "alert" });
  #timer;

  constructor({ oncancel, onretry }) {
    this.onretry = onretry;
    this.busy = html("div", { class: "bp-busy", hidden: "" }, this.#text, this.#bar, button("Cancel", oncancel));
    this.root = html("div", { class: "bp-status" }, this.#notice, this.#alert, this.busy);
  }

  progress(doing, done, most) {
    if (!doing) {
      clearTimeout(this.#timer);
      [this.#timer, this.busy.hidden] = [undefined, true];
      return;
    }
    this.#timer ??= setTimeout(() => (this.busy.hidden = false), BLINK);
    fill(this.#text, `${doing} …`);
    if (most) this.#bar.value = done / most;
    else this.#bar.removeAttribute("value");
  }

  // Why Python is not running. With no text, it is running again.
  stopped(text) {
    fill(this.#alert, text && [html("span", {}, text), button("Run again", this.onretry)]);
  }

  notice(text) {
    fill(this.#notice, text && [html("span", {}, text), button("Close", () => this.notice())]);
  }
}
