"""The site's pictures, each from a run that is made during the build."""

import csv
import re
from pathlib import Path
from typing import Any

import blossomproof as bp
from blossomplay import examples, gallery
from blossomplay.question import Entry
from blossomproof.engines.reference import Edmonds
from blossomproof.pictures.frames import Canvas, film
from blossomproof.pictures.page import player
from blossomspec import CLAIMS
from blossomspec.paper.claims.auxiliary_graph import auxiliary
from blossomspec.paper.stage import Stage

from .errors import SiteError


def run(
    name: str, links: str, at: str = "start", claims: str = "", plays: str = ""
) -> str:
    """A player that opens at the last step of kind `at`, and features these claims.

    With `plays`, it plays from the start, unless the reader wants no motion.
    """
    if hasattr(gallery, name):
        graph = Entry.of(getattr(gallery, name)).graph
    else:
        graph = examples.FIGURE_2 if name == "UNEVEN" else getattr(examples, name)
    G = graph._instance(False)
    states = examples.uneven_run() if name == "UNEVEN" else Edmonds(G).run()
    data = film(G, states, graph._read.positions)
    steps = [
        i for i, frame in enumerate(data["frames"]) if at in (frame["kind"], str(i + 1))
    ]
    if not steps or not set(filter(None, claims.split(","))) <= CLAIMS.keys():
        raise SiteError(f"the run on {name} has no step {at}, or no claim {claims}")
    data |= {"startAt": steps[-1], "claimsAt": links, "autoplay": bool(plays)}
    return player(data | ({"featured": claims.split(",")} if claims else {}))


def figure_1() -> str:
    """The auxiliary graph, when the run on the demo graph has two pairs."""
    G = examples.DEMO._instance(False)
    state = next(state for state in Edmonds(G).run() if len(state.pairs) == 2)
    a = auxiliary(Stage(G, state))
    canvas = Canvas(
        a.G, [*(examples.DEMO._read.positions or []), (6.9, -2), (0.6, -1.6)]
    )
    text = "The auxiliary graph, with two new nodes joined to all others at weight 0."
    data: dict[str, Any] = {"frames": [canvas.frame(a, text, {})], "still": True}
    return player(canvas.data() | data | {"newFrom": len(G.V)})


def curve_plot() -> str:
    """Twenty-four points on a line, ever further apart."""
    points = [v * v // 4 + v * 7 % 5 for v in range(24)]
    edges = [(u, v, abs(points[u] - points[v])) for v in range(24) for u in range(v)]
    return f'<div class="bp-figure">{bp.curve(edges).to_svg()}</div>'


def subjects(page: Path, which: str) -> str:
    """From the table that stands on the page."""
    (table,) = re.findall(r'"subjects.csv"\n(.*?)\n```', page.read_text("utf-8"), re.S)
    rows = list(csv.reader(table.splitlines()))
    graph = bp.Graph(rows, header=True, metric="mahalanobis", decimals=2)
    svg = (
        bp.curve(graph).to_svg()
        if which == "curve"
        else graph.to_svg(bp.solve(graph, size=9))
    )
    return f'<div class="bp-figure">{svg}</div>'
