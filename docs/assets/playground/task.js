// The card that sets a challenge, and says when it is met.
import { button, fill, html } from "../player/dom.js";

export class Task {
  root = html("div", { class: "bp-task", hidden: "", tabindex: -1 });
  #outcome = html("div", { role: "status" });

  constructor(challenges, open) {
    Object.assign(this, { challenges, open });
  }

  set(id) {
    const challenge = this.challenges[id];
    this.id = id;
    this.root.hidden = !challenge;
    this.judge(false);
    if (!challenge) return;
    const advice = html("details", {}, html("summary", {}, "Hint"), challenge.advice, " ",
      button("Show a solution", () => this.open(id, challenge.solution)));
    fill(this.root, html("p", {}, html("b", {}, `${challenge.title}.`), " ", challenge.task), challenge.solution && advice, this.#outcome);
  }

  judge(isWon) {
    const ids = Object.keys(this.challenges);
    const next = ids[ids.indexOf(this.id) + 1];
    if (isWon === this.root.classList.contains("bp-won")) return;
    this.root.classList.toggle("bp-won", isWon);
    fill(this.#outcome, isWon && html("p", {}, html("b", {}, "✓ Solved."), " ", this.challenges[this.id].moral, " ",
      next && button("Next challenge", () => {
        this.open(next);
        this.root.focus();
      })));
    if (isWon && !this.challenges[this.id].solution) this.root.scrollIntoView({ block: "nearest" });
  }
}
