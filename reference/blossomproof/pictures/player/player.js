// Steps through the frames of frames.py. It draws, and decides nothing.
import { button, clamp, download, fill, html } from "./dom.js";
import { drawGraph, extent } from "./graph.js";
import { banks, between } from "./moats.js";
import { claimList, drawBars, drawCurve, failureNote, legend, tally, totalsRange, valueTable } from "./panels.js";
import { toFile } from "./saving.js";
import { View } from "./view.js";

const FEATURED = ["dual-feasibility", "condition-2", "corollary-4", "theorem-7"];
const HEADER = 48; // pixels that a site's own bar may cover
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const players = [];

export class Player {
  index = 0;
  isPlaying = false;
  ondraw = () => {};
  #shown; // the frame in the picture, which may lie between two steps
  #timer;
  #motion;

  constructor(root) {
    this.root = root;
    this.view = new View(() => this.draw());
    this.play = button("Play", () => (this.isPlaying ? this.pause() : this.start()), { class: "bp-play" });
    this.back = button("←", () => this.step(-1), { class: "bp-back", "aria-label": "Previous step" });
    this.next = button("Next →", () => this.step(1), { class: "bp-next" });
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step", oninput: () => this.step(this.slider.value - this.index) });
    this.controls = html("div", { class: "bp-controls" }, this.play, this.back, this.slider, this.next);
    this.story = html("p", { class: "bp-story", "aria-live": "polite" });
    this.tally = html("summary");
    for (const part of ["curve", "bars", "featured", "failures", "legend", "claims", "values"]) this[part] = html("div");
    this.saver = button("Save step", () => this.save(), { class: "bp-save", title: "Download this step as an SVG picture" });
    this.tools = html("div", { class: "bp-tools" }, this.view.tools, this.saver);
    this.figure = html("div", { class: "bp-figure" }, this.view.root, this.tools);
    this.stage = html("div", { class: "bp-stage" }, this.figure, html("div", { class: "bp-aside" }, this.curve, this.bars, this.featured));
    root.tabIndex = 0;
    root.append(this.controls, this.story, this.stage, this.failures, this.legend,
      html("details", {}, this.tally, this.claims),
      html("details", {}, html("summary", {}, "All values of π"), this.values));
    players.push(this);
  }

  get last() {
    return this.data.frames.length - 1;
  }

  load(data, index = data.startAt ?? 0) {
    this.pause();
    this.data = data;
    this.#shown = undefined;
    data.featured ??= FEATURED;
    data.prefix = data.frames.every((frame) => frame.pi.every((x) => x.length <= 3)) ? "π=" : "";
    data.range = totalsRange(data.frames);
    this.root.classList.toggle("bp-dots", !data.radius);
    this.view.frame(extent(data));
    if (data.still) {
      this.root.replaceChildren(this.figure);
      this.saver.remove();
      this.root.removeAttribute("tabindex");
      this.view.picture.setAttribute("aria-label", data.frames[0].text);
      return this.draw(data.frames[0]);
    }
    this.slider.max = this.last;
    fill(this.legend, legend(data));
    this.show(index);
  }

  draw(frame = this.#shown) {
    if (!frame) return;
    if (frame !== this.#shown) fill(this.bars, drawBars(this.data, frame)); // which no pan or zoom changes
    this.#shown = frame;
    fill(this.view.picture, drawGraph(this.data, frame, this.view));
    this.ondraw();
  }

  // Returns for how many milliseconds the picture will move.
  show(wanted, smoothly = false) {
    const { data } = this;
    const [before, index] = [data.frames[this.index], clamp(wanted, 0, this.last)];
    const frame = data.frames[index];
    const grows = smoothly && !calm.matches && frame.kind === "dual" && index === this.index + 1;
    cancelAnimationFrame(this.#motion);
    this.slider.value = this.index = index;
    this.back.setAttribute("aria-disabled", index === 0);
    this.next.setAttribute("aria-disabled", index === this.last);
    this.view.picture.setAttribute("aria-label", frame.text);
    fill(this.story, html("b", {}, `Step ${index + 1}${data.isOpen ? "" : ` of ${this.last + 1}`}, ${frame.kind}.`), " ", frame.text);
    fill(this.curve, drawCurve(data, frame.matched.length));
    fill(this.featured, claimList(data, frame, data.featured));
    fill(this.failures, data.featured.filter((id) => frame.failures[id])
      .map((id) => failureNote(data, id, frame.failures[id], frame.claims[id])));
    fill(this.values, valueTable(data, frame));
    fill(this.claims, claimList(data, frame, Object.keys(data.claims)));
    fill(this.tally, tally(frame));
    if (grows) return this.#grow(before, frame);
    this.draw(frame);
    return 0;
  }

  #grow(before, after) {
    const [from, to] = [before, after].map((frame) => Math.max(...banks(frame).totals));
    const [low, high] = this.data.range;
    const time = clamp((4000 * (to - from)) / (high - low || 1), this.last > 40 ? 150 : 500, 1800);
    const began = performance.now();
    const tick = () => {
      const share = (performance.now() - began) / time;
      this.draw(share < 1 ? between(before, after, share) : after);
      if (share < 1) this.#motion = requestAnimationFrame(tick);
    };
    tick();
    return time;
  }

  step(by) {
    this.pause();
    this.show(this.index + by, true);
  }

  save() {
    this.step(0); // to end any motion between two steps
    download(`step-${this.index + 1}.svg`, toFile(this.view, this.story.textContent), "image/svg+xml");
  }

  start() {
    const dwell = this.last > 40 ? 250 : 1300;
    const go = (index) => {
      const time = this.show(index, true);
      if (this.index === this.last) this.pause();
      else this.#timer = setTimeout(() => go(this.index + 1), time + dwell);
    };
    this.#setPlaying(true);
    go(this.index === this.last ? 0 : this.index + 1);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#setPlaying(false);
  }

  #setPlaying(isPlaying) {
    this.isPlaying = isPlaying;
    this.play.textContent = isPlaying ? "Pause" : "Play";
    this.story.setAttribute("aria-live", isPlaying ? "off" : "polite");
  }
}

export function mountAll() {
  for (const root of document.querySelectorAll(".bp-player")) {
    const [data, player] = [JSON.parse(root.querySelector("script").textContent), new Player(root)];
    const plays = data.autoplay && !calm.matches;
    player.load(data, plays ? 0 : undefined);
    if (plays) player.start();
  }
}

// How many pixels of a player's controls and picture are on the screen, and what share that is.
function sight({ root, view }) {
  const [top, bottom] = [root.getBoundingClientRect().top, view.root.getBoundingClientRect().bottom];
  const pixels = Math.min(bottom, innerHeight) - Math.max(top, HEADER);
  return { pixels, share: pixels / (bottom - top) };
}

// The one with the focus while half of it is in sight, or else the one that is most in sight.
function watchedPlayer(focused) {
  const seen = players.filter((player) => player.data && !player.data.still && !player.root.inert && sight(player).pixels > 100);
  return seen.find((player) => player.root.contains(focused) && sight(player).share > 0.5)
    ?? seen.toSorted((a, b) => sight(b).share - sight(a).share)[0];
}

document.addEventListener("keydown", (event) => {
  const isTaken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
  const isSlider = players.some(({ slider }) => slider === event.target);
  if (isTaken || (!isSlider && event.target.closest("input, textarea, select, pre"))) return;
  const player = watchedPlayer(event.target);
  if (isSlider && player?.slider === event.target) return;
  if (isSlider && event.key.startsWith("Arrow")) event.preventDefault(); // Its own player is out of sight.
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
  if (!player) return;
  if (factor) player.view.zoomBy(factor);
  else if (way && event.shiftKey && player.view.zoom > 1) player.view.pan(60 * way[0], 60 * way[1]);
  else if (way?.[0] && !player.controls.hidden) player.step(way[0]);
  else return;
  event.preventDefault();
});
