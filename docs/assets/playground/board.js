// Placing and dragging points. Each gesture only rewrites a row of the table.
import { button, clamp, html } from "../player/dom.js";

const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Board {
  #rows; // [name, x, y], with the name as the table spells it; unset for other tables
  #chosen = -1;

  constructor(player, handles, size, onchange) {
    Object.assign(this, { player, handles, size, onchange });
    this.remover = button("Remove", () => this.#remove(this.#chosen));
    this.root = html("div", { class: "bp-row" },
      html("span", {}, "Drag a point, or tap an empty place to add one."),
      button("Add a point", () => this.#add(this.#freest())), this.remover);
    const { view } = player;
    view.picture.addEventListener("click", (event) => {
      if (this.#rows && !view.wasDragged) this.#add(this.#onBoard(view.under(event)));
    });
  }

  open(table) {
    this.#rows = table.trim().split("\n").slice(1).map((line) => line.match(/^(.+),([^,]+),([^,]+)$/s).slice(1));
    this.root.hidden = false;
    this.#show();
  }

  // The picture no longer shows the table, so no gesture may overwrite that.
  lock() {
    this.#rows = undefined;
    this.handles.show([]);
  }

  close() {
    this.lock();
    this.root.hidden = true;
  }

  press(v) {
    this.focused(v);
    this.handles.focus(v);
  }

  focused(v) {
    this.#chosen = v;
    this.#show();
  }

  drag(v, at) {
    this.#move(v, this.#onBoard(at));
  }

  key(v, event) {
    const way = WAYS[event.key];
    if (way) this.#move(v, way.map((step, i) => Number(this.#rows[v][i + 1]) + step * (event.shiftKey ? 5 : 1)));
    else if (["Delete", "Backspace"].includes(event.key)) this.#remove(v);
    else return;
    event.preventDefault();
  }

  #onBoard(at) {
    const [low, high] = this.player.data.corners;
    return at.map((value, i) => (this.size[i] * (value - low[i])) / (high[i] - low[i]));
  }

  #snapped(at) {
    return at.map((value, i) => String(clamp(Math.round(value), 0, this.size[i])));
  }

  #move(v, at) {
    const row = [this.#rows[v][0], ...this.#snapped(at)];
    if (String(row) === String(this.#rows[v])) return;
    [this.#rows[v], this.#chosen] = [row, v];
    this.#changed();
  }

  #add(at) {
    if (!this.#rows) return;
    const nameOf = (i) => String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    const names = new Set(this.#rows.map(([name]) => name));
    let i = 0;
    while (names.has(nameOf(i))) i += 1;
    this.#chosen = this.#rows.push([nameOf(i), ...this.#snapped(at)]) - 1;
    this.#changed();
    this.handles.focus(this.#chosen);
  }

  #remove(v) {
    if (!this.#rows?.[v]) return;
    this.#rows.splice(v, 1);
    this.#chosen = Math.min(v, this.#rows.length - 1);
    this.#changed();
    this.handles.focus(this.#chosen);
  }

  #freest() {
    const places = Array.from({ length: 77 }, (_, i) => [(1.5 + (i % 11)) / 13, (1.5 + Math.floor(i / 11)) / 9])
      .map((shares) => shares.map((share, i) => share * this.size[i]));
    const gap = ([x, y]) => Math.min(...(this.#rows ?? []).map((row) => Math.hypot(row[1] - x, row[2] - y)));
    return places.reduce((best, place) => (gap(place) > gap(best) ? place : best));
  }

  #changed() {
    this.#show();
    this.onchange(["pin,x,y", ...this.#rows, ""].join("\n"));
  }

  #show() {
    const [low, high] = this.player.data.corners;
    const chosen = this.#rows[this.#chosen];
    this.remover.textContent = chosen ? `Remove ${chosen[0].slice(0, 14)}` : "Remove";
    this.remover.setAttribute("aria-disabled", !chosen);
    this.handles.show(this.#rows.map(([name, ...at], v) => ({
      at: at.map((value, i) => low[i] + ((high[i] - low[i]) * value) / this.size[i]),
      label: `Point ${name} at ${at.join(", ")}. Arrow keys move it, and Delete removes it.`,
      isChosen: v === this.#chosen,
    })), this);
  }
}
