// The reader's work is one plain value, which is replaced and never changed.
// The page is drawn from it, and it is all that Undo, Back and a reload bring back.

export const newWork = (table, more) => ({ table, flags: "", challenge: "", isSolver: false, moves: [], ...more });

export const isSameGraph = (a, b) => a.table === b.table && a.flags === b.flags;

export const isSameWork = (a, b) => isSameGraph(a, b) && a.challenge === b.challenge && a.isSolver === b.isSolver
  && JSON.stringify(a.moves) === JSON.stringify(b.moves);

// A challenge with a `solution` is met by drawing, and any other by moves on its own graph.
// It is set aside while the reader is in the other mode, or on another graph.
export function challengeOf(work, challenges) {
  const own = challenges[work.challenge];
  const isOn = own?.solution ? !work.isSolver : own && work.isSolver && isSameGraph(work, newWork(own.table));
  return isOn ? work.challenge : "";
}
