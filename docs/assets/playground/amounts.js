// How far the trees are to move: one row for all, or a row for each. Amounts stay text.
import { button, cut, fill, html } from "../player/dom.js";

export class Amounts {
  texts = [];
  #rows = html("div", { class: "bp-amounts" });
  #apart = html("input", { type: "checkbox", onchange: () => this.#switch() });
  root = html("div", {}, this.#rows);

  // `farthest(tree)` resolves to that tree's room, and `onstuck(room)` hears of none.
  constructor({ onchange, onmove, farthest, onstuck }) {
    Object.assign(this, { onchange, farthest, onstuck });
    this.root.append(html("div", { class: "bp-row" }, html("label", {}, this.#apart, " Each tree on its own"), button("Move", onmove)));
    this.#rows.onkeydown = (event) => void (event.key === "Enter" && event.target.matches("input") && onmove());
  }

  get isSet() {
    return this.texts.some((text) => Number(text) !== 0);
  }

  reset(trees) {
    this.trees = trees;
    this.set(trees.roots.map(() => "0"));
  }

  set(texts) {
    this.texts = [...texts];
    this.#apart.checked ||= new Set(texts).size > 1;
    const { roots, stops, ownStops } = this.trees;
    this.root.hidden = !roots.length;
    const controls = () => [...this.#rows.querySelectorAll("input, button")];
    const focused = controls().indexOf(document.activeElement);
    fill(this.#rows, this.#apart.checked
      ? roots.map((root, i) => this.#row(`Tree of ${cut(root, 14)}`, [i], ownStops, () => this.farthest(i)))
      : this.#row("All trees", [...roots.keys()], stops, () => this.trees.alpha));
    // The rows are new, so the focus is handed on to the same place in them.
    controls()[focused]?.focus({ preventScroll: true });
    controls()[focused]?.select?.();
  }

  together() {
    this.#apart.checked = false;
  }

  #switch() {
    this.set(this.#apart.checked ? this.texts : this.texts.map(() => "0"));
    this.onchange();
  }

  #row(name, trees, stops, room) {
    const slider = html("input", { type: "range", min: 0, max: stops.length - 1, "aria-label": `${name}: slide the amount` });
    const field = html("input", { type: "text", inputmode: "decimal", "aria-label": `${name}: the amount` });
    const show = (text) => {
      if (field.value !== text) field.value = text;
      slider.value = stops.includes(text) ? stops.indexOf(text) : stops.findLastIndex((stop) => Number(stop) <= Number(text));
      slider.setAttribute("aria-valuetext", text);
    };
    const take = (text) => {
      trees.forEach((i) => (this.texts[i] = text));
      show(text);
      this.onchange();
    };
    const most = async () => {
      const text = await room();
      if (text && text !== "0") take(text);
      else if (text !== undefined) this.onstuck(text);
    };
    slider.oninput = () => take(stops[slider.value]);
    field.oninput = () => take(field.value);
    show(this.texts[trees[0]] ?? "0");
    return [html("span", {}, name), slider, field,
      button("Max", most, { title: "Set the largest amount that is legal", "aria-label": `${name}: Max, as far as there is room` })];
  }
}
