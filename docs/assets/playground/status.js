// One line for what Python is doing, and for what went wrong.
import { button, fill, html } from "../player/dom.js";

const BLINK = 300; // milliseconds; work that ends sooner shows no bar

export class Status {
  #text = html("span");
  #bar = html("progress", { "aria-label": "Progress" });
  #timer;

  constructor(cancel) {
    this.busy = html("div", { class: "bp-busy", hidden: "" }, this.#text, this.#bar, button("Cancel", cancel));
    this.alert = html("div", { class: "bp-alert", role: "alert" });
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

  say(text, retry) {
    fill(this.alert, text && html("p", {}, text, " ", retry && button("Run again", retry)));
  }

  // For what is said nowhere else.
  tell(text, retry) {
    this.say(text, retry);
    this.alert.scrollIntoView({ block: "nearest" });
  }
}
