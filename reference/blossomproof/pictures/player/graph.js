// One frame as a picture. `lens` maps the film's places to the picture's.
import { cut, svg } from "./dom.js";
import { onEdges, Room } from "./labels.js";
import { banks, drawMoats } from "./moats.js";

export const SIDES = { 1: "𝒯", 0: "", "-1": "𝒮" };

export const coveredIn = (data, frame) => new Set(frame.matched.flatMap((i) => data.edges[i].slice(0, 2)));

export function shape(x, y, r, side, classes) {
  const attributes = { class: `bp-node bp-side${side} ${classes}` };
  return side === -1
    ? svg("rect", { ...attributes, x: x - r, y: y - r, width: 2 * r, height: 2 * r })
    : side === 1
      ? svg("path", { ...attributes, d: `M${x} ${y - 1.3 * r}l${1.3 * r} ${1.3 * r}l${-1.3 * r} ${1.3 * r}l${-1.3 * r} ${-1.3 * r}z` })
      : svg("circle", { ...attributes, cx: x, cy: y, r });
}

export function drawBlossom({ path, reach, level }, side) {
  const open = path.endsWith("Z") ? "" : "bp-open";
  return svg("g", { class: `bp-blossom bp-level${level % 2} bp-side${side}` },
    svg("path", { class: "bp-rim", d: path, "stroke-width": 2 * reach + (side ? 6 : 3) }),
    svg("path", { class: `bp-body ${open}`, d: path, "stroke-width": 2 * reach }));
}

// A blossom's value sits on its rim, above the highest nodes.
function labelBlossom(blossom, side, spots) {
  const points = blossom.nodes.map((v) => spots[v]);
  const top = Math.min(...points.map((p) => p[1]));
  const highest = points.filter((p) => p[1] < top + 1).map((p) => p[0]);
  const x = (Math.min(...highest) + Math.max(...highest)) / 2;
  const text = `π=${cut(blossom.pi, 8)}${side ? `, in ${SIDES[side]}` : ""}`;
  return svg("text", { class: "bp-value bp-blossom-value", x, y: top - blossom.reach - 13 }, text);
}

// Room for all that the run will draw, so that the picture never jumps.
export function extent(data) {
  const { width, height, frames, radius, moats } = data;
  if (data.corners.length) return [-0.03 * width, -0.03 * width, 1.06 * width, height + 0.06 * width];
  const reach = frames.flatMap((frame) => frame.blossoms)
    .reduce((most, b) => Math.max(most, (b.reach ?? 0) + 24), radius ? 1.7 * radius : 0.06 * width);
  let [left, top, right, bottom] = [-reach, -reach, width + reach, height + reach];
  for (const frame of moats ? frames : []) {
    banks(frame).totals.forEach((total, v) => {
      const [, x, y] = data.nodes[v];
      const r = Math.min(total * moats.scale + 4, width / 3); // a lone point's moat may dwarf all
      [left, top, right, bottom] = [Math.min(left, x - r), Math.min(top, y - r), Math.max(right, x + r), Math.max(bottom, y + r)];
    });
  }
  return [left, top, right - left, bottom - top];
}

function drawEdges(data, frame, spots) {
  const [matched, tight, changed] = [frame.matched, frame.tight, frame.changed].map((x) => new Set(x));
  const shown = data.showAllEdges ? data.edges.keys() : new Set([...tight, ...matched]);
  const [glows, lines, weights] = [[], [], []];
  for (const i of shown) {
    const [u, v, weight] = data.edges[i];
    const kind = matched.has(i) ? "matched" : tight.has(i) ? "tight" : "slack";
    const [[x1, y1], [x2, y2]] = [spots[u], spots[v]];
    const ends = { x1, y1, x2, y2 };
    if (changed.has(i)) glows.push(svg("line", { class: "bp-changed", ...ends }));
    const isFaint = v >= data.newFrom && kind !== "matched"; // in the auxiliary graph
    lines.push(svg("line", { class: `bp-${kind}`, opacity: isFaint ? 0.25 : 1, ...ends },
      svg("title", {}, `${data.nodes[u][0]}–${data.nodes[v][0]}: ${weight}`)));
    // Among moats, a number beside every edge would hide them.
    const isWanted = !data.moats || (weight.length < 7 && (kind === "matched" || changed.has(i)));
    if (data.showWeights && isWanted && !isFaint) weights.push([cut(weight, 8), spots[u], spots[v]]);
  }
  return { lines: [glows, lines], weights };
}

const valuesOf = (data, frame, v) =>
  svg("title", {}, `${data.nodes[v][0]}: π = ${frame.pi[v]}, π* = ${frame.piStar[v]}`);

// Each node holds its name and its value.
function drawRoomy(data, frame, spots, covered, weights) {
  const nodes = spots.map(([x, y], v) => {
    const text = (kind, dy, content, fits) =>
      svg("text", { class: content.length > fits ? `${kind} bp-long` : kind, x, y: y + dy }, content);
    return svg("g", { "font-size": 18 }, valuesOf(data, frame, v),
      shape(x, y, data.radius, frame.side[v], covered.has(v) ? "bp-covered" : ""),
      text("bp-label", -9, cut(data.nodes[v][0], 14), 3),
      text("bp-value", 9, data.prefix + cut(frame.pi[v], 8), 6));
  });
  return [
    onEdges(weights, spots, data.radius).map(([text, x, y]) => svg("g", { class: "bp-weight" },
      svg("rect", { x: x - 5.5 * text.length - 5, y: y - 11, width: 11 * text.length + 10, height: 22, rx: 9 }),
      svg("text", { x, y }, text))),
    nodes, frame.blossoms.map((b, i) => labelBlossom(b, frame.blossomSide[i], spots)),
  ];
}

// Dots and their names keep one size on the screen, however far the reader zooms.
function drawDots(data, frame, spots, covered, weights, px) {
  const side = [...frame.side];
  frame.blossoms.forEach((b, i) => b.nodes.forEach((v) => (side[v] ||= frame.blossomSide[i])));
  const middle = [0, 1].map((i) => spots.reduce((sum, p) => sum + p[i], 0) / spots.length);
  const room = new Room(spots, px);
  const put = (kind, text, at) => at && svg("text", { class: `bp-small ${kind}`, x: at[0], y: at[1] }, text);
  const r = (spots.length > 30 ? 3.2 : 4.8) * px;
  return svg("g", { "font-size": 13 * px, "stroke-width": 3 * px },
    spots.map(([x, y], v) => svg("g", {}, valuesOf(data, frame, v), shape(x, y, r, side[v], covered.has(v) ? "bp-covered" : ""))),
    spots.map((spot, v) => {
      const name = cut(data.nodes[v][0], 14);
      return put("bp-label", name, room.beside(name, spot, [spot[0] - middle[0], spot[1] - middle[1]]));
    }),
    weights.map(([text, p, q]) => put("bp-length", text, room.along(text, p, q))));
}

export function drawGraph(data, frame, lens) {
  const spots = data.nodes.map(([, x, y]) => lens.at(x, y));
  const covered = coveredIn(data, frame);
  const { lines, weights } = drawEdges(data, frame, spots);
  const moved = (path) => path.replace(/([^MLZ ]+) ([^MLZ]+)/g, (_, x, y) => lens.at(Number(x), Number(y)).join(" "));
  const [low, high] = data.corners.map(([x, y]) => lens.at(x, y));
  return [
    low && svg("path", { class: "bp-board", d: `M${low}H${high[0]}V${high[1]}H${low[0]}Z` }),
    data.moats
      ? drawMoats(data, frame, spots, lens)
      : frame.blossoms.map((b, i) => drawBlossom({ ...b, path: moved(b.path) }, frame.blossomSide[i])),
    lines,
    data.radius ? drawRoomy(data, frame, spots, covered, weights) : drawDots(data, frame, spots, covered, weights, lens.px),
  ];
}
