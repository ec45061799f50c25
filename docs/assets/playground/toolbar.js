// The two modes, Undo and Redo with their keys, and the menus of other graphs.
import { button, html } from "../player/dom.js";

const menu = (name, entries, choose) => html("select", { "aria-label": name, onchange: ({ target }) => choose(target.value) },
  html("option", { value: "", disabled: "" }, `${name} …`), entries.map(([value, text]) => html("option", { value }, text)));

export class Toolbar {
  constructor({ examples, challenges }, timeline, { onexample, onchallenge, onshare }) {
    Object.assign(this, { examples, timeline });
    this.modes = [false, true].map((isSolver) => button(isSolver ? "Be the solver" : "Watch the run",
      () => isSolver !== timeline.present.isSolver && timeline.amend({ ...timeline.present, isSolver })));
    this.undo = button("Undo", () => timeline.go(-1), { title: "Ctrl+Z" });
    this.redo = button("Redo", () => timeline.go(1), { title: "Ctrl+Shift+Z or Ctrl+Y" });
    this.exampleMenu = menu("Examples", Object.keys(examples).map((name) => [name, name]), (name) => onexample(examples[name]));
    this.challengeMenu = menu("Challenges", Object.entries(challenges).map(([id, { title }], i) => [id, `${i + 1}. ${title}`]), onchallenge);
    this.root = html("div", { class: "bp-toolbar" },
      html("div", { class: "bp-row bp-steering" }, this.modes, this.undo, this.redo),
      html("div", { class: "bp-row bp-menus" }, this.exampleMenu, this.challengeMenu, button("Copy link", onshare)));
    // A field's own undo knows nothing of drags and examples, and would garble the table.
    document.addEventListener("keydown", (event) => {
      const by = { z: event.shiftKey ? 1 : -1, y: event.ctrlKey ? 1 : 0 }[event.key?.toLowerCase()];
      if ((event.ctrlKey || event.metaKey) && !event.altKey) this.#take(event, by);
    });
    document.addEventListener("beforeinput", (event) => this.#take(event, { historyUndo: -1, historyRedo: 1 }[event.inputType]));
  }

  show({ table, isSolver }, challenge) {
    this.modes.forEach((mode, i) => mode.setAttribute("aria-pressed", Boolean(i) === isSolver));
    this.undo.setAttribute("aria-disabled", !this.timeline.canGo(-1));
    this.redo.setAttribute("aria-disabled", !this.timeline.canGo(1));
    this.exampleMenu.value = (!challenge && Object.keys(this.examples).find((name) => this.examples[name] === table)) || "";
    this.challengeMenu.value = challenge;
  }

  #take(event, by) {
    const isElsewhere = event.target.matches("input:not(.bp-playground *)"); // the site's search
    if (!by || isElsewhere || !this.root.isConnected) return;
    event.preventDefault();
    this.timeline.go(by);
  }
}
