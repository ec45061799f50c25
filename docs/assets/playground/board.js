// Placing and dragging points. A gesture rewrites one line of the table, and leaves the rest.
import { button, clamp, cut, fill, html } from "../player/dom.js";

const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const HELP = "Drag a point, or tap an empty place to add one.";

export class Board {
  isOpen = false;
  help = html("p", { class: "bp-help" });
  #lines = [];
  #pins = []; // each with its line, and its name as the table spells it
  #picked = -1;
  #gesture;

  // `header` and `pin` are the patterns of board.py. `onedit` gets the table and the gesture.
  constructor(player, handles, { size, header, pin }, onedit) {
    Object.assign(this, { player, handles, size, onedit, header: new RegExp(header), pin: new RegExp(pin) });
    this.remover = button("Remove", () => this.#remove(this.#picked));
    this.tools = html("div", { class: "bp-drawing-tools" }, button("Add a point", () => this.#add(this.#freest())), this.remover);
    const { view } = player;
    view.picture.addEventListener("click", (event) => {
      if (this.isOpen && !view.wasDragged) this.#add(this.#onBoard(view.under(event)));
    });
  }

  // It needs no answer from Python, so points can be moved while that works or is stopped.
  show(table) {
    if (!this.header.test(table)) return this.close();
    if (table !== this.#lines.join("\n")) this.#picked = -1;
    this.#lines = table.split("\n");
    this.#pins = this.#lines.flatMap((text, line) => {
      const [, name, x, y] = text.match(this.pin) ?? [];
      return x ? [{ line, name, at: [Number(x), Number(y)] }] : [];
    });
    [this.isOpen, this.tools.hidden] = [true, false];
    fill(this.help, HELP);
    this.#draw();
  }

  close(obstacle) {
    [this.isOpen, this.tools.hidden] = [false, true];
    fill(this.help, obstacle && `These points cannot be dragged, because ${obstacle}.`);
    this.handles.release(this);
  }

  press(v) {
    this.#picked = v;
    this.#draw();
    this.handles.focus(v);
  }

  // `cause` is the same for all of one drag.
  drag(v, at, cause) {
    this.#move(v, this.#onBoard(at), cause);
  }

  key(v, event) {
    const way = WAYS[event.key];
    if (way) {
      this.#move(v, way.map((step, i) => this.#pins[v].at[i] + step * (event.shiftKey ? 5 : 1)), `${event.key} ${v}`);
    } else if (["Delete", "Backspace"].includes(event.key)) {
      this.#remove(v);
      this.handles.focus(Math.min(v, this.#pins.length - 1));
    } else return;
    event.preventDefault();
  }

  #onBoard(at) {
    const [low, high] = this.player.data.corners;
    return at.map((value, i) => (this.size[i] * (value - low[i])) / (high[i] - low[i]));
  }

  #line(name, at) {
    return [name, ...at.map((value, i) => clamp(Math.round(value), 0, this.size[i]))].join(",");
  }

  #move(v, at, cause) {
    if (!this.#pins[v]) return;
    const { line, name } = this.#pins[v];
    if (this.#line(name, at) !== this.#lines[line]) this.#edit(this.#lines.with(line, this.#line(name, at)), v, cause);
  }

  #add(at) {
    const nameOf = (i) => String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    const names = new Set(this.#pins.map(({ name }) => name.trim()));
    let i = 0;
    while (names.has(nameOf(i))) i += 1;
    const lines = this.#lines.at(-1) ? this.#lines : this.#lines.slice(0, -1);
    this.#edit([...lines, this.#line(nameOf(i), at), ""], this.#pins.length);
    this.handles.focus(this.#picked);
  }

  #remove(v) {
    if (this.#pins[v]) this.#edit(this.#lines.toSpliced(this.#pins[v].line, 1), -1);
  }

  #freest() {
    const places = Array.from({ length: 77 }, (_, i) => [(1.5 + (i % 11)) / 13, (1.5 + Math.floor(i / 11)) / 9])
      .map((shares) => shares.map((share, i) => share * this.size[i]));
    const gap = ([x, y]) => Math.min(...this.#pins.map(({ at }) => Math.hypot(at[0] - x, at[1] - y)));
    return places.reduce((best, place) => (gap(place) > gap(best) ? place : best));
  }

  #edit(lines, picked, cause) {
    if (!cause || cause !== this.#gesture?.cause) this.#gesture = { isDrawing: true, cause };
    [this.#lines, this.#picked] = [lines, picked];
    this.onedit(lines.join("\n"), this.#gesture);
  }

  #draw() {
    const [low, high] = this.player.data.corners;
    const picked = this.#pins[this.#picked];
    this.remover.textContent = picked ? `Remove ${cut(picked.name, 14)}` : "Remove";
    this.remover.setAttribute("aria-disabled", !picked);
    this.handles.show(this.#pins.map(({ name, at }, v) => ({
      at: at.map((value, i) => low[i] + ((high[i] - low[i]) * value) / this.size[i]),
      label: `Point ${name} at ${at.join(", ")}. Arrow keys move it, and Delete removes it.`,
      isChosen: v === this.#picked,
    })), this);
  }
}
