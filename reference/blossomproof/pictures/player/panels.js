// What stands round the picture: the curve, the bars, the claims and the legend.
import { cut, grid, html, svg } from "./dom.js";
import { coveredIn, drawBlossom, shape, SIDES } from "./graph.js";
import { banks } from "./moats.js";

export const MARKS = { holds: "✓", fails: "✗", breaks: "?", idle: "·", skipped: "–" };
const SAYS = { holds: "holds", fails: "fails", breaks: "its proof breaks", idle: "nothing to check", skipped: "skipped" };
const TALLIES = {
  holds: "hold (✓)", fails: "fail (✗)", breaks: "lose their proof (?)",
  idle: "have nothing to check (·)", skipped: "are skipped (–)",
};

// For a reader who has yet to meet these names.
const GISTS = { "dual-feasibility": "no moats overlap", "condition-2": "all trees move alike", "corollary-4": "largest π* if unmatched", "theorem-7": "the best of its size" };

const caption = (...text) => html("p", { class: "bp-caption" }, text);

export function drawCurve(data, size) {
  const last = data.curve.length - 1;
  const at = (k) => [28 + (k / (last || 1)) * 204, 76 - data.curve[k][1] * 54];
  const sizes = data.curve.map((_, k) => k);
  const known = sizes.slice(0, size + 1);
  return [caption("Weight by number of pairs"),
    svg("svg", { viewBox: "0 0 260 106", role: "img", "aria-label": `${size} pairs weigh ${data.curve[size][0]}` },
      svg("path", { class: "bp-axis", d: "M14 84H246" }),
      sizes.filter((k) => last <= 8 || k === 0 || k === last)
        .map((k) => svg("text", { x: at(k)[0], y: 97 }, String(k))),
      svg("polyline", { class: "bp-line", points: known.map(at).join(" ") }),
      known.filter((k) => last <= 5 || k === size).map((k) => [
        svg("circle", { class: "bp-dot", cx: at(k)[0], cy: at(k)[1], r: 3.5 }),
        svg("text", { x: at(k)[0], y: at(k)[1] - 13 }, cut(data.curve[k][0], 8)),
      ]))];
}

// The least and the greatest π* of a run, and 0.
export const totalsRange = (frames) => frames.flatMap((frame) => banks(frame).totals)
  .reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [0, 0]);

// Corollary 4 at a glance: every hollow bar reaches the line.
export function drawBars(data, frame) {
  const { totals } = banks(frame);
  const [low, high] = [Math.min(data.range[0], ...totals), Math.max(data.range[1], ...totals)];
  const y = (total) => 66 - (60 * (total - low)) / (high - low || 1);
  const covered = coveredIn(data, frame);
  const step = 232 / (totals.length || 1);
  const bars = totals.map((total, v) => [
    svg("rect", {
      class: covered.has(v) ? "bp-bar bp-covered" : "bp-bar", "stroke-width": Math.min(1.5, step / 5),
      x: 14 + step * (v + 0.15), width: 0.7 * step, y: Math.min(y(0), y(total)), height: Math.abs(y(total) - y(0)),
    }, svg("title", {}, `${data.nodes[v][0]}: π* = ${frame.piStar[v]}`)),
    step > 14 && svg("text", { x: 14 + step * (v + 0.5), y: 79 }, cut(data.nodes[v][0], Math.max(2, Math.floor(step / 9)))),
  ]);
  return [caption(data.moats ? "Total moat, π*, by node" : "π* by node"),
    svg("svg", { viewBox: "0 0 260 88", role: "img", "aria-label": "A bar for each node. The values are in the table below." },
      svg("path", { class: "bp-axis", d: `M14 ${y(0)}H246` }), bars,
      totals.length > 0 && svg("path", { class: "bp-most", d: `M8 ${y(Math.max(...totals))}H252` })),
    caption("Dashed line: π*", html("sub", {}, "max"), ` = ${cut(frame.clock, 14)}`)];
}

export function valueTable(data, frame) {
  const name = (b) => `{${b.nodes.map((v) => data.nodes[v][0]).join(", ")}}`;
  return grid("bp-table", ["Set", "In", "π", "π*"], [
    ...frame.blossoms.map((b, i) => [name(b), SIDES[frame.blossomSide[i]], b.pi, ""]),
    ...data.nodes.map(([label], v) => [label, SIDES[frame.side[v]], frame.pi[v], frame.piStar[v]]),
  ]);
}

// A page of its own has no site to link to.
const toClaim = (data, place, text) => data.claimsAt === undefined
  ? text
  : html("a", { href: data.claimsAt + place, target: data.linkTarget ?? "_self" }, text);

export function claimList(data, frame, ids) {
  return html("ul", { class: "bp-claims" }, ids.map((id) => {
    const [[name, title], outcome] = [data.claims[id], frame.claims[id]];
    // No tick may stand for a claim that this run has already refuted.
    if (frame.refuted[id] && outcome !== "fails") {
      return html("li", { class: "bp-refuted", title }, html("span", { "aria-hidden": "true" }, MARKS.fails), " ",
        toClaim(data, `${id}/`, name), ` failed at step ${frame.refuted[id]}`);
    }
    return html("li", { class: `bp-${outcome}`, title: `${title}: ${SAYS[outcome]}` },
      html("span", { role: "img", "aria-label": SAYS[outcome] }, MARKS[outcome]), " ", toClaim(data, `${id}/`, name),
      GISTS[id] && html("small", {}, ` (${GISTS[id]})`));
  }));
}

export function failureNote(data, id, { message, lines }, outcome) {
  return html("p", { class: `bp-failure bp-${outcome}` }, message,
    lines.map(([anchor, number, title]) => [html("br"), toClaim(data, `${id}/#${anchor}`, `Line ${number}: ${title}`)]));
}

export function tally(frame) {
  const count = (outcome) => Object.values(frame.claims).filter((x) => x === outcome).length;
  return "Claims at this step: " + Object.keys(TALLIES).filter(count).map((x) => `${count(x)} ${TALLIES[x]}`).join(", ");
}

export function legend(data) {
  const item = (drawing, text) =>
    html("li", {}, svg("svg", { viewBox: "0 0 26 22", "aria-hidden": "true" }, drawing), text);
  const line = (kind) => svg("line", { class: `bp-${kind}`, x1: 2, y1: 11, x2: 24, y2: 11 });
  const disc = (kind, r) => svg("circle", { class: kind, cx: 13, cy: 11, r });
  const r = data.radius ? 7.5 : 5.5;
  const isNegative = data.frames.some((frame) => frame.widths.some((width) => width < -1e-3));
  return html("ul", { class: "bp-legend" },
    item(line("matched"), "matched"),
    item(line("tight"), data.moats ? "tight: moats touch" : "tight"),
    data.showAllEdges && item(line("slack"), "not tight"),
    item(svg("line", { class: "bp-changed", x1: 9, y1: 11, x2: 17, y2: 11 }), "changed in this step"),
    item(shape(13, 11, r, 0, ""), "unmatched node"), item(shape(13, 11, r, 0, "bp-covered"), "matched node"),
    item(shape(13, 11, r, 1, ""), "in 𝒯: π rises"), item(shape(13, 11, r, -1, ""), "in 𝒮: π falls"),
    data.moats
      ? [item(disc("bp-moat bp-side0", 10), "a node's moat, π wide"),
        item(svg("g", { class: "bp-band bp-level1" }, disc("bp-bank bp-outer", 9), disc("bp-water", 9), disc("bp-moat bp-side0", 4)), "a blossom's moat"),
        isNegative && item(disc("bp-moat bp-negative", 9), "a negative π"),
        !data.isComplete && html("li", {}, "Moats may overlap where there is no edge.")]
      : item(drawBlossom({ path: "M9 11L17 11Z", reach: 7, level: 1 }, 0), "blossom"),
    data.maximize && html("li", {}, html("b", {}, "To maximise, the weights are negated, and π is for the negated weights.")),
    data.radius > 0 && !data.prefix && html("li", {}, "The number below each name is its π."));
}
