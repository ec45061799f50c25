// The card that sets a challenge, and says when it is met.
import { button, fill, html } from "../player/dom.js";

export class Task {
  root = html("div", { class: "bp-task", hidden: "", tabindex: -1 });
  #mark = html("b", { role: "status" });
  #id = "";

  constructor(challenges, { onopen, onsolution }) {
    Object.assign(this, { challenges, onopen, onsolution });
  }

  show(id) {
    this.judge(false);
    if (id === this.#id) return;
    this.#id = id;
    this.root.hidden = !id;
    if (!id) return;
    const { title, task, moral, advice, solution } = this.challenges[id];
    const ids = Object.keys(this.challenges);
    const next = ids[ids.indexOf(id) + 1];
    const goOn = () => {
      this.onopen(next);
      this.root.focus();
    };
    // The outcome takes the task's place, so the card keeps its height, and the board stays put.
    fill(this.root,
      html("p", { class: "bp-goal" }, html("b", {}, `${title}.`), " ", task),
      html("p", { class: "bp-outcome" }, this.#mark, " ", moral, " ", next && button("Next challenge", goOn)),
      solution && html("details", {}, html("summary", {}, "Hint"), advice, " ", button("Show a solution", () => this.onsolution(solution))));
  }

  judge(isWon) {
    this.root.classList.toggle("bp-won", isWon);
    fill(this.#mark, isWon && "✓ Solved.");
    if (isWon && !this.challenges[this.#id].solution) this.root.scrollIntoView({ block: "nearest" });
  }
}
