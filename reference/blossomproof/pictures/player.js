// Draws the frames of frames.py. Labels only ever reach the page as text nodes.
(() => {
  "use strict";
  const SIDES = { 1: "𝒯", 0: "", "-1": "𝒮" };
  const MARKS = { holds: "✓", fails: "✗", breaks: "?", idle: "·", skipped: "–" };
  const SAYS = { holds: "holds", fails: "fails", breaks: "its proof breaks", idle: "nothing to check", skipped: "skipped" };

  const make = (node, attributes, children) => {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children.flat(Infinity).filter((child) => child || child === 0));
    return node;
  };
  const html = (tag, attributes = {}, ...children) =>
    make(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) =>
    make(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const cut = (text, most) => {
    const letters = [...text];
    return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
  };

  function shape(x, y, r, side, classes) {
    const attributes = { class: `bp-node bp-side${side} ${classes}` };
    return side === -1
      ? svg("rect", { ...attributes, x: x - r, y: y - r, width: 2 * r, height: 2 * r })
      : side === 1
        ? svg("path", { ...attributes, d: `M${x} ${y - 1.3 * r}l${1.3 * r} ${1.3 * r}l${-1.3 * r} ${1.3 * r}l${-1.3 * r} ${-1.3 * r}z` })
        : svg("circle", { ...attributes, cx: x, cy: y, r });
  }

  function drawBlossom(blossom) {
    const { path, reach, level, side } = blossom;
    const fill = path.endsWith("Z") ? "" : "bp-open";
    return svg("g", { class: `bp-blossom bp-level${level % 2} bp-side${side}` },
      svg("path", { class: "bp-rim", d: path, "stroke-width": 2 * reach + (side ? 6 : 3) }),
      svg("path", { class: `bp-body ${fill}`, d: path, "stroke-width": 2 * reach }));
  }

  // A blossom's value sits on its rim, above the highest nodes.
  function labelBlossom(data, blossom) {
    const points = blossom.nodes.map((v) => data.nodes[v]);
    const top = Math.min(...points.map((p) => p[2]));
    const highest = points.filter((p) => p[2] < top + 1).map((p) => p[1]);
    const x = (Math.min(...highest) + Math.max(...highest)) / 2;
    const text = `π=${cut(blossom.pi, 8)}${blossom.side ? `, in ${SIDES[blossom.side]}` : ""}`;
    return svg("text", { class: "bp-value bp-blossom-value", x, y: top - blossom.reach - 13 }, text);
  }

  function drawWeight(x, y, text) {
    const width = 11 * text.length + 10;
    return svg("g", { class: "bp-weight" },
      svg("rect", { x: x - width / 2, y: y - 11, width, height: 22, rx: 9 }), svg("text", { x, y }, text));
  }

  // Room for the widest blossom of the whole run, so that the picture never jumps.
  function viewBox(data) {
    const reach = data.frames.reduce((most, frame) =>
      Math.max(most, ...frame.blossoms.map((b) => b.reach + 24)), 1.7 * data.radius);
    return `${-reach} ${-reach} ${data.width + 2 * reach} ${data.height + 2 * reach}`;
  }

  function drawGraph(data, frame) {
    const [matched, tight, changed] = [frame.matched, frame.tight, frame.changed].map((x) => new Set(x));
    const covered = new Set(frame.matched.flatMap((i) => data.edges[i].slice(0, 2)));
    const lines = [];
    const weights = [];
    data.edges.forEach(([u, v, weight], i) => {
      const kind = matched.has(i) ? "matched" : tight.has(i) ? "tight" : "slack";
      if (kind === "slack" && !data.showAllEdges) return;
      const [[a, x1, y1], [b, x2, y2]] = [data.nodes[u], data.nodes[v]];
      const ends = { x1, y1, x2, y2 };
      if (changed.has(i)) lines.unshift(svg("line", { class: "bp-changed", ...ends }));
      const isFaint = v >= data.newFrom && kind !== "matched"; // in the auxiliary graph
      lines.push(svg("line", { class: `bp-${kind}`, opacity: isFaint ? 0.25 : 1, ...ends },
        svg("title", {}, `${a}–${b}: ${weight}`)));
      if (data.showValues && !isFaint) {
        weights.push(drawWeight((x1 + x2) / 2, (y1 + y2) / 2, cut(weight, 8)));
      }
    });
    const r = data.radius;
    const nodes = data.nodes.map(([label, x, y], v) => {
      const text = (kind, dy, content, fits) =>
        svg("text", { class: content.length > fits ? `${kind} bp-long` : kind, x, y: y + dy }, content);
      return svg("g", { "font-size": data.showValues ? 18 : r },
        svg("title", {}, `${label}: π = ${frame.pi[v]}, π* = ${frame.piStar[v]}`),
        shape(x, y, r, frame.side[v], covered.has(v) ? "bp-covered" : ""),
        text("bp-label", data.showValues ? -9 : 0, cut(label, 14), 3),
        data.showValues && text("bp-value", 9, data.prefix + cut(frame.pi[v], 8), 6));
    });
    return [
      frame.blossoms.map(drawBlossom), lines, weights, nodes,
      data.showValues ? frame.blossoms.map((b) => labelBlossom(data, b)) : [],
    ].flat();
  }

  function drawCurve(data, size) {
    const last = data.curve.length - 1;
    const at = (k) => [28 + (k / (last || 1)) * 204, 92 - data.curve[k][1] * 68];
    const sizes = data.curve.map((_, k) => k);
    const known = sizes.slice(0, size + 1);
    return svg("svg", { viewBox: "0 0 260 122", role: "img", "aria-label": "Weight by number of pairs" },
      svg("path", { class: "bp-axis", d: "M14 100H246" }),
      sizes.filter((k) => last <= 8 || k === 0 || k === last)
        .map((k) => svg("text", { x: at(k)[0], y: 113 }, String(k))),
      svg("polyline", { class: "bp-line", points: known.map(at).join(" ") }),
      known.filter((k) => last <= 5 || k === size).map((k) => [
        svg("circle", { class: "bp-dot", cx: at(k)[0], cy: at(k)[1], r: 3.5 }),
        svg("text", { x: at(k)[0], y: at(k)[1] - 13 }, cut(data.curve[k][0], 8)),
      ]));
  }

  function valueTable(data, frame) {
    const row = (tag, cells) => html("tr", {}, cells.map((cell) => html(tag, {}, cell)));
    const name = (b) => `{${b.nodes.map((v) => data.nodes[v][0]).join(", ")}}`;
    return html("table", { class: "bp-table" }, row("th", ["Set", "In", "π", "π*"]),
      frame.blossoms.map((b) => row("td", [name(b), SIDES[b.side], b.pi, ""])),
      data.nodes.map(([label], v) => row("td", [label, SIDES[frame.side[v]], frame.pi[v], frame.piStar[v]])));
  }

  function claimList(data, frame, ids) {
    return html("ul", { class: "bp-claims" }, ids.map((id) => {
      const [[name, title], outcome] = [data.claims[id], frame.claims[id]];
      const link = data.claimsAt === undefined ? name : html("a", { href: `${data.claimsAt}${id}/` }, name);
      return html("li", { class: `bp-${outcome}`, title: `${title}: ${SAYS[outcome]}` },
        html("span", { role: "img", "aria-label": SAYS[outcome] }, MARKS[outcome]), " ", link);
    }));
  }

  function legend(data) {
    const item = (drawing, text) =>
      html("li", {}, svg("svg", { viewBox: "0 0 26 22", "aria-hidden": "true" }, drawing), text);
    const line = (kind) => svg("line", { class: `bp-${kind}`, x1: 2, y1: 11, x2: 24, y2: 11 });
    return html("ul", { class: "bp-legend" },
      item(line("matched"), "matched"), item(line("tight"), "tight"),
      item(svg("line", { class: "bp-changed", x1: 9, y1: 11, x2: 17, y2: 11 }), "just flipped"),
      data.showAllEdges && item(line("slack"), "not tight"),
      item(shape(13, 11, 7, 1, ""), "in 𝒯: π rises"), item(shape(13, 11, 7, -1, ""), "in 𝒮: π falls"),
      item(shape(13, 11, 8, 0, ""), "unmatched node"), item(shape(13, 11, 8, 0, "bp-covered"), "matched node"),
      item(drawBlossom({ path: "M9 11L17 11Z", reach: 7, level: 1, side: 0 }), "blossom"),
      data.showValues && !data.prefix && html("li", {}, "below each name: its π"));
  }

  function mount(root) {
    const data = JSON.parse(root.querySelector("script").textContent);
    const last = data.frames.length - 1;
    data.prefix = data.frames.every((frame) => frame.pi.every((x) => x.length <= 3)) ? "π=" : "";
    const picture = svg("svg", { class: "bp-graph", viewBox: viewBox(data), role: "img" });
    const story = html("p", { class: "bp-story", "aria-live": "polite" });
    const back = html("button", { type: "button", class: "bp-back" }, "← Previous");
    const next = html("button", { type: "button", class: "bp-next" }, "Next →");
    const slider = html("input", { type: "range", min: 0, max: last, "aria-label": "Step" });
    const [curve, featured, failures, values, claims] = [0, 1, 2, 3, 4].map(() => html("div"));
    const tally = html("summary");
    let index = 0;

    function show(wanted) {
      index = Math.max(0, Math.min(last, wanted));
      const frame = data.frames[index];
      const outcomes = Object.values(frame.claims);
      const count = (outcome) => outcomes.filter((x) => x === outcome).length;
      slider.value = index;
      back.setAttribute("aria-disabled", index === 0);
      next.setAttribute("aria-disabled", index === last);
      picture.setAttribute("aria-label", frame.text);
      picture.replaceChildren(...drawGraph(data, frame));
      if (data.still) return;
      story.replaceChildren(html("b", {}, `Step ${index + 1} of ${last + 1}, ${frame.kind}.`), " ", frame.text);
      curve.replaceChildren(html("p", { class: "bp-caption" }, "Weight by number of pairs"),
        drawCurve(data, frame.matched.length),
        html("p", { class: "bp-caption" }, "π*", html("sub", {}, "max"), ` = ${cut(frame.clock, 20)}`));
      featured.replaceChildren(claimList(data, frame, data.featured));
      failures.replaceChildren(...data.featured.filter((id) => frame.failures[id])
        .map((id) => html("p", { class: `bp-failure bp-${frame.claims[id]}` }, frame.failures[id])));
      values.replaceChildren(valueTable(data, frame));
      claims.replaceChildren(claimList(data, frame, Object.keys(data.claims)));
      tally.textContent = "Claims at this step: " + [
        ["holds", "hold (✓)"], ["fails", "fail (✗)"], ["breaks", "lose their proof (?)"],
        ["idle", "have nothing to check (·)"], ["skipped", "are skipped (–)"],
      ].filter(([outcome]) => count(outcome)).map(([outcome, text]) => `${count(outcome)} ${text}`).join(", ");
    }

    if (data.still) {
      root.append(picture);
      return show(0);
    }
    data.featured ??= ["dual-feasibility", "condition-2", "corollary-4", "theorem-7"];
    back.onclick = () => show(index - 1);
    next.onclick = () => show(index + 1);
    slider.oninput = () => show(Number(slider.value));
    root.tabIndex = 0;
    root.step = (by) => show(index + by);
    root.append(
      html("div", { class: "bp-controls" }, back, slider, next), story,
      html("div", { class: "bp-stage" }, picture, html("div", { class: "bp-aside" }, curve, featured)),
      failures, legend(data),
      html("details", {}, tally, claims),
      html("details", {}, html("summary", {}, "All values of π"), values));
    show(data.startAt ?? 0);
  }

  const players = [...document.querySelectorAll(".bp-player")];
  players.forEach(mount);

  // Arrow keys move the player that has the focus, or else the first one in view.
  document.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const busy = event.altKey || event.ctrlKey || event.metaKey || event.target.closest("input, textarea, pre");
    if (!by || busy) return;
    const inView = players.filter((root) => {
      const box = root.getBoundingClientRect();
      return root.step && box.bottom > 120 && box.top < innerHeight;
    });
    const root = inView.find((x) => x.contains(event.target)) ?? inView[0];
    if (root) {
      event.preventDefault();
      root.step(by);
    }
  });
})();
