// Be the solver. This gathers the reader's move; Python makes it, and the spec judges it.
import { button, cut, fill, html } from "../player/dom.js";
import { failureNote } from "../player/panels.js";
import { Amounts } from "./amounts.js";
import { latest } from "./python.js";

const NO_LIMIT = "Nothing limits this move: no moat would ever touch another along an edge.";
const PREVIEW = "The picture is only a preview. Press Move to make this move";

export class Solver {
  moves = [];
  #picks = [];
  #hint;
  #made = 0; // the moves in the position shown
  #turn = 0; // an answer to an earlier turn is dropped
  #isJudging = false;
  #isTold = false; // since the amounts last changed; a late preview must not talk over it

  // `ask` resolves to nothing if the table has changed meanwhile.
  constructor(player, handles, ask, onposition) {
    Object.assign(this, { player, handles, ask, onposition });
    const preview = latest(() => this.#preview());
    this.amounts = new Amounts({
      onchange: () => {
        this.#isTold = false;
        preview();
      },
      onmove: () => this.#try({ kind: "dual", amounts: this.amounts.texts }),
      farthest: (tree) => this.#farthest(tree),
      onstuck: (room) => this.#tell(room ? `There is no room to move. ${this.amounts.trees.alpha === "0" ? this.amounts.trees.nudge : "The other trees take it all."}` : NO_LIMIT),
    });
    this.picked = html("span");
    this.says = html("div", { class: "bp-says", role: "status" });
    this.score = html("p", { class: "bp-score" });
    this.undo = button("Undo", () => this.moves.length && this.#go(this.moves.slice(0, -1)));
    const picking = (text, kind) => button(text, () => this.#try({ kind, nodes: this.#picks }));
    this.root = html("div", { class: "bp-moves" },
      html("fieldset", {}, html("legend", {}, "Pick nodes in the picture"),
        html("div", { class: "bp-row" }, this.picked, button("Clear", () => this.#pick([]))),
        html("div", { class: "bp-row" }, picking("Flip path", "augment"), picking("Shrink", "shrink"), picking("Open", "deshrink"))),
      html("fieldset", {}, html("legend", {}, "Or move the trees: grow their moats"), this.amounts.root),
      html("div", { class: "bp-row" },
        button("Hint", () => this.#help()), this.undo, button("Start again", () => this.#go([])), button("Stop", () => this.#try({ kind: "stop" }))),
      this.says, this.score);
  }

  forget() {
    this.moves = [];
    this.#turn += 1;
    this.amounts.together();
  }

  // The player has loaded this position.
  show(position) {
    this.#turn += 1;
    const isNew = this.moves.length > this.#made;
    [this.#hint, this.#made] = [undefined, this.moves.length];
    this.#pick([]);
    this.amounts.reset(position.trees);
    this.undo.setAttribute("aria-disabled", !this.moves.length);
    fill(this.score, position.score);
    const { data } = this.player;
    const frame = data.frames.at(-1);
    const lost = Object.keys(frame.failures).toSorted((a, b) => data.featured.includes(b) - data.featured.includes(a));
    const { miss } = position;
    if (miss) this.#tell(`The run is over, but the challenge is not solved. ${miss}`);
    else if (lost.length) this.#tell("This is legal, but not every claim holds now.", this.#notes(lost, frame.failures, frame.claims));
    else if (!isNew) this.#say();
    else this.#say(frame.kind === "stop" ? "✓ Legal: the run is over." : "✓ The move is legal.");
  }

  press(v) {
    this.#pick(this.#picks.includes(v) ? this.#picks.filter((u) => u !== v) : [...this.#picks, v]);
  }

  #pick(picks) {
    const { nodes } = this.player.data;
    this.#picks = picks;
    fill(this.picked, picks.length ? `Picked: ${picks.map((v) => cut(nodes[v][0], 14)).join(", ")}` : "A path goes in order, from end to end.");
    this.handles.show(nodes.map(([name, ...at], v) => {
      const badge = picks.indexOf(v) + 1 || undefined;
      return { at, badge, isChosen: badge, label: badge ? `Node ${name}, picked as number ${badge}` : `Pick node ${name}` };
    }), this);
  }

  #say(text, ...more) {
    fill(this.says, text && html("p", {}, text), more);
  }

  // An answer to a press must be seen.
  #tell(...said) {
    this.#isTold = true;
    this.#say(...said);
    this.says.scrollIntoView({ block: "nearest" });
  }

  // One claim's fault takes many with it, so the later ones are folded away.
  #notes(ids, failures, outcomes = {}) {
    const notes = ids.map((id) => failureNote(this.player.data, id, failures[id], outcomes[id] ?? "fails"));
    const shown = Math.max(1, ids.filter((id) => outcomes[id] && this.player.data.featured.includes(id)).length);
    const rest = notes.slice(shown);
    return [notes.slice(0, shown), rest.length > 0 && html("details", {}, html("summary", {}, `${rest.length} more`), rest)];
  }

  async #ask(op, more) {
    const turn = this.#turn;
    const answer = await this.ask({ op, moves: this.moves, ...more });
    if (turn !== this.#turn) return undefined;
    if (!answer?.error) return answer;
    this.#say(`${answer.error.replace(/^[a-z]/, (x) => x.toUpperCase())}.`);
    return undefined;
  }

  #try(move) {
    if (move.kind !== "dual" && this.amounts.isSet) return this.#tell(`${PREVIEW} first, or set it back to 0.`);
    return this.#go([...this.moves, structuredClone(move)]);
  }

  async #go(moves) {
    if (this.#isJudging) return;
    this.#isJudging = true;
    const position = await this.#ask("play", { moves });
    this.#isJudging = false;
    if (position?.refused) {
      this.#tell(`✗ Refused. ${position.why}`, this.#notes(Object.keys(position.refused), position.refused));
    } else if (position) {
      this.moves = moves;
      this.onposition(position);
    }
  }

  async #preview() {
    const answer = await this.#ask("preview", { amounts: this.amounts.texts });
    if (!answer) return;
    const { isSet } = this.amounts;
    this.player.root.classList.toggle("bp-preview", isSet);
    this.player.draw(isSet ? answer.frame : this.player.data.frames.at(-1));
    if (!this.#hint && !this.#isTold) this.#say(isSet && `${PREVIEW}.`);
  }

  async #farthest(tree) {
    return (await this.#ask("farthest", { amounts: this.amounts.texts, tree }))?.amount;
  }

  async #help() {
    const isFirst = !this.#hint;
    const hint = (this.#hint ??= await this.#ask("hint"));
    if (!hint) return;
    if (isFirst) return this.#tell(`${hint.nudge} Press Hint again for the answer.`);
    this.#tell(hint.text);
    if (!hint.move) return;
    this.#pick(hint.move.nodes ?? []);
    this.amounts.set(hint.move.amounts ?? this.amounts.texts.map(() => "0"));
    this.amounts.onchange();
  }
}
