// The best pairs of each size, their proof, and how each claim fared.
import { button, cut, download, fill, grid, html } from "../player/dom.js";
import { MARKS } from "../player/panels.js";

export class Answers {
  root = html("section", { class: "bp-answers" });
  headline = html("p", { class: "bp-headline" }); // for beside the picture
  claims = html("section", { class: "bp-fates" });

  // `ask` resolves to nothing if the work has changed meanwhile.
  constructor(ask, tableFile) {
    Object.assign(this, { ask, tableFile });
  }

  // No verdict may outlive its question.
  clear() {
    fill(this.root);
    fill(this.headline);
    fill(this.claims);
  }

  show(run, table) {
    const { film, weights } = run;
    if (!film.nodes.length) return this.clear();
    const most = weights.length - 1;
    fill(this.headline, most > 0 && [`The best ${most > 1 ? `${most} pairs weigh` : "pair weighs"} ${cut(weights[most], 24)}. `,
      button("See the pairs", () => this.root.scrollIntoView(), { class: "bp-link" })]);
    const pairs = html("div");
    const size = html("select", {}, weights.map((weight, k) => html("option", { value: k }, `${k} (weight ${weight.slice(0, 24)})`)));
    size.value = most;
    size.onchange = async () => {
      const k = size.value;
      fill(pairs);
      const best = await this.ask({ op: "pairs", size: Number(k) });
      if (best && k === size.value) fill(pairs, this.#pairs(best, table));
    };
    size.onchange();
    fill(this.root, html("h2", {}, `The pairs of ${film.maximize ? "greatest" : "least"} total weight`), html("label", {}, "Number of pairs ", size), pairs);
    fill(this.claims, html("h2", {}, "The best weight of each size, and the outcome of each claim"),
      html("img", { src: `data:image/svg+xml,${encodeURIComponent(run.plot)}`, alt: `The best weights of 0, 1, 2 … pairs: ${weights.join(", ")}` }),
      html("ul", {}, run.claims.map(([id, outcome, says]) =>
        html("li", { "data-outcome": outcome }, `${MARKS[outcome]} `,
          html("a", { href: `${film.claimsAt}${id}/`, title: film.claims[id][1] }, film.claims[id][0]), ` ${says}`))));
  }

  #pairs(best, table) {
    return [
      best.rows.length > 0 && html("div", { class: "bp-scroll", tabindex: 0, role: "group", "aria-label": "The pairs" },
        grid("bp-pairs", ["Node", "Partner", "Weight"], best.rows)),
      html("p", {}, best.lines.join(" "), " ", html("b", { class: "bp-verdict" }, best.verdict)),
      html("div", { class: "bp-row" }, html("span", {}, "Download"),
        button("Pairs", () => download("pairs.csv", best.csv)),
        button("Certificate", () => download("certificate.json", best.certificate)),
        button("Table", () => download(this.tableFile, table))),
      html("p", {}, "To check the certificate on your own machine, run ", html("code", {}, best.command)),
    ];
  }
}
