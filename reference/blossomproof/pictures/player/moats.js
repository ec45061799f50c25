// Dual values to scale. A set's moat ends where the moats within it have added up.
import { svg } from "./dom.js";

// For each set, from the inside out: how far from each of its nodes its moat ends.
// `totals` is that for the outermost, and so π*.
export function banks(frame) {
  const totals = [...frame.widths];
  const bands = frame.blossoms.toReversed().map((b) => b.nodes.map((v) => (totals[v] += b.width)));
  return { totals, bands: bands.toReversed() };
}

// The frame on the way to a dual step's, when `share` of that step is done.
export function between(before, after, share) {
  const mix = (a, b) => a + (b - a) * share;
  const stays = new Set(after.tight);
  return {
    ...after,
    changed: [],
    tight: before.tight.filter((e) => stays.has(e)),
    pi: before.pi,
    widths: before.widths.map((width, v) => mix(width, after.widths[v])),
    blossoms: before.blossoms.map((b, i) => ({ ...b, width: mix(b.width, after.blossoms[i].width) })),
  };
}

function ring(kind, [x, y], r) {
  return kind === "disc"
    ? `M${x - r} ${y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0z`
    : `M${x - r} ${y}l${r} ${r}l${r} ${-r}l${-r} ${-r}z`;
}

// Outer moats are painted first, so that of each just a band is left.
export function drawMoats(data, frame, spots, lens) {
  const { shape: kind, scale } = data.moats;
  const round = (v, width) => ring(kind, spots[v], Math.abs(width) * scale * lens.zoom);
  const { bands } = banks(frame);
  const taken = new Set();
  const blossoms = frame.blossoms.map((b, i) => {
    const isOuter = !taken.has(b.nodes[0]);
    b.nodes.forEach((v) => taken.add(v));
    const d = b.nodes.map((v, j) => round(v, Math.max(0, bands[i][j]))).join("");
    return svg("g", { class: `bp-band bp-level${b.level % 2} bp-side${frame.blossomSide[i]}` },
      svg("path", { class: isOuter ? "bp-bank bp-outer" : "bp-bank", d }),
      svg("path", { class: "bp-water", d }));
  });
  const discs = frame.widths.map((width, v) => width !== 0 &&
    svg("path", { class: `bp-moat bp-side${frame.side[v]}${width < 0 ? " bp-negative" : ""}`, d: round(v, width) }));
  return [blossoms, discs];
}
