// The one history: each state of the work in order, and which of them is the present.
import { isSameWork } from "./work.js";

export class Timeline {
  // What made the present, such as a drag or a burst of typing. All that it does is one step.
  gesture;

  // It goes on from `stored`, if there is one. `onchange(isNewStep)` follows each change.
  constructor(stored, first, onchange) {
    this.steps = stored?.steps ?? [first];
    this.index = stored?.index ?? 0;
    this.isBlank = !stored; // The reader has yet to do anything that is worth keeping.
    this.onchange = onchange;
  }

  get present() {
    return this.steps[this.index];
  }

  record(work, gesture) {
    const isNewStep = !gesture || gesture !== this.gesture;
    if (!isSameWork(work, this.present)) {
      this.index += Number(isNewStep);
      this.steps.splice(this.index, Infinity, work);
      [this.gesture, this.isBlank] = [gesture, false];
    }
    this.onchange(isNewStep);
  }

  // For a change that loses nothing, and so needs no step to undo it.
  amend(work) {
    [this.steps[this.index], this.gesture, this.isBlank] = [work, undefined, false];
    this.onchange(true);
  }

  // Undo is −1, and redo is 1.
  canGo(by) {
    return this.index + by in this.steps;
  }

  go(by) {
    if (!this.canGo(by)) return;
    [this.index, this.gesture] = [this.index + by, undefined];
    this.onchange(true);
  }
}
