// Be the solver. This gathers the reader's move; Python makes it, and the spec judges it.
import { button, cut, fill, html } from "../player/dom.js";
import { failureNote } from "../player/panels.js";
import { Amounts } from "./amounts.js";
import { latest } from "./python.js";
import { isSameGraph } from "./work.js";

const NO_LIMIT = "Nothing limits this move: no moat would ever touch another along an edge.";
const PREVIEW = "The picture is only a preview.";

const sentence = (clause) => `${clause.replace(/^[a-z]/, (x) => x.toUpperCase())}.`;

export class Solver {
  #work; // that of the position shown
  #isCurrent = false; // whether that is still the reader's work
  #picks = [];
  #hint;
  #turn = 0; // an answer to an earlier turn is dropped
  #isTold = false; // since the amounts last changed; a late preview must not talk over it

  // `ask` resolves to nothing if the work has changed meanwhile. `onmoves` gets the new game.
  constructor(player, handles, ask, onmoves) {
    Object.assign(this, { player, handles, ask, onmoves });
    const preview = latest(() => this.#preview());
    this.amounts = new Amounts({
      onchange: () => {
        this.#isTold = false;
        preview();
      },
      onmove: () => this.#try(this.#dual),
      farthest: (tree) => this.#farthest(tree),
      onstuck: (room) => this.#tell(room ? `There is no room to move. ${this.amounts.trees.alpha === "0" ? this.amounts.trees.nudge : "The other trees take it all."}` : NO_LIMIT),
    });
    this.picked = html("span");
    this.says = html("div", { class: "bp-says", role: "status" });
    this.score = html("p", { class: "bp-score" });
    const picking = (text, kind) => button(text, () => this.#try({ kind, nodes: this.#picks }));
    this.root = html("div", { class: "bp-moves", hidden: "" },
      html("fieldset", {}, html("legend", {}, "Pick nodes in the picture"),
        html("div", { class: "bp-row" }, this.picked, button("Clear", () => this.#pick([]))),
        html("div", { class: "bp-row" }, picking("Flip path", "augment"), picking("Shrink", "shrink"), picking("Open", "deshrink"))),
      html("fieldset", {}, html("legend", {}, "Or move the trees to grow their moats"), this.amounts.root),
      html("div", { class: "bp-row" },
        button("Hint", () => this.#help()), button("Start again", () => this.#keep(0)), button("Stop", () => this.#try({ kind: "stop" }))),
      this.says, this.score);
  }

  get #dual() {
    return { kind: "dual", amounts: [...this.amounts.texts] };
  }

  // The work has changed, so nothing is asked until its position is shown.
  suspend() {
    this.#turn += 1;
    this.#isCurrent = false;
  }

  hide() {
    this.root.hidden = true;
    this.handles.release(this);
  }

  // The player has loaded this position.
  show(work, position) {
    const isSameGame = this.#work && isSameGraph(work, this.#work);
    const isNew = isSameGame && work.moves.length === this.#work.moves.length + 1;
    [this.#work, this.#isCurrent, this.#hint, this.root.hidden] = [work, true, undefined, false];
    this.#pick([]);
    if (!isSameGame || !work.moves.length) this.amounts.together();
    this.amounts.reset(position.trees);
    fill(this.score, position.score);
    const { data } = this.player;
    const frame = data.frames.at(-1);
    const lost = Object.keys(frame.failures).toSorted((a, b) => data.featured.includes(b) - data.featured.includes(a));
    const { miss } = position;
    if (miss) this.#say(`The run is over, but the challenge is not solved. ${miss}`);
    else if (lost.length) this.#say("This is legal, but not every claim holds now.", this.#notes(lost, frame.failures, frame.claims));
    else this.#say(isNew && (frame.kind === "stop" ? "✓ It is legal to stop, and the run is over." : "✓ The move is legal."));
    if (isNew) this.says.scrollIntoView({ block: "nearest" });
  }

  press(v) {
    this.#pick(this.#picks.includes(v) ? this.#picks.filter((u) => u !== v) : [...this.#picks, v]);
  }

  #pick(picks) {
    const { nodes } = this.player.data;
    this.#picks = picks;
    fill(this.picked, picks.length ? `Picked: ${picks.map((v) => cut(nodes[v][0], 14)).join(", ")}` : "Pick a path in order.");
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
    return [notes.slice(0, shown), rest.length > 0 && html("details", {}, html("summary", {}, `Show ${rest.length} more`), rest)];
  }

  async #ask(op, more) {
    const turn = this.#turn;
    const answer = this.#isCurrent ? await this.ask({ op, ...more }) : undefined;
    return turn === this.#turn ? answer : undefined;
  }

  #judge(move) {
    return this.#ask("judge", { moves: [...this.#work.moves, move] });
  }

  async #try(move) {
    if (move.kind !== "dual" && this.amounts.isSet) {
      // The reader may be counting on a preview that is legal. Any other is dropped.
      const previewed = await this.#judge(this.#dual);
      if (!previewed) return;
      if (previewed.isLegal) return this.#tell(`${PREVIEW} Press Move to make that move first, or set the amount back to 0.`);
      this.#setUp(move);
    }
    const verdict = await this.#judge(move);
    if (verdict?.isLegal) this.onmoves([...this.#work.moves, move]);
    else if (verdict?.refused) this.#tell(`✗ The move is refused. ${verdict.why}`, this.#notes(Object.keys(verdict.refused), verdict.refused));
    else if (verdict) this.#tell(sentence(verdict.error));
  }

  #keep(count) {
    if (this.#isCurrent) this.onmoves(this.#work.moves.slice(0, count));
  }

  // Puts a move into the controls, and into the picture.
  #setUp({ nodes = [], amounts = this.amounts.texts.map(() => "0") }) {
    this.#pick(nodes);
    this.amounts.set(amounts);
    this.amounts.onchange();
  }

  async #preview() {
    const answer = await this.#ask("preview", { amounts: this.amounts.texts });
    if (!answer) return;
    const isShown = this.amounts.isSet && !answer.error;
    this.player.root.classList.toggle("bp-preview", isShown);
    this.player.draw(isShown ? answer.frame : this.player.data.frames.at(-1));
    if (!this.#isTold) this.#say(answer.error ? sentence(answer.error) : isShown && `${PREVIEW} Press Move to try this move.`);
  }

  async #farthest(tree) {
    const answer = await this.#ask("farthest", { amounts: this.amounts.texts, tree });
    if (answer?.error) this.#tell(sentence(answer.error));
    return answer?.amount;
  }

  async #help() {
    const isFirst = !this.#hint;
    const hint = (this.#hint ??= await this.#ask("hint"));
    if (!hint) return;
    if (hint.move && !isFirst) {
      this.#setUp(hint.move);
      return this.#tell(hint.text);
    }
    this.#tell(hint.nudge + (hint.move ? " Press Hint again for the answer." : ""),
      hint.keep !== undefined && button(`Go back to step ${hint.keep + 1}`, () => this.#keep(hint.keep)));
  }
}
