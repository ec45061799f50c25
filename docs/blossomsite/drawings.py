"""Still pictures, computed from the spec and real runs: graphs, a flip, polytopes."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import atan2, dist

from blossomproof import Graph
from blossomproof.engines.reference import Edmonds
from blossomproof.pictures.drawing import Box, Segment
from blossomproof.pictures.placement import arranged, fitted
from blossomproof.wording import counted
from blossomspec import Instance
from blossomspec.exact import num
from blossomspec.paper.polytope import EdgeSet, Point, Polytope

Spot = tuple[float, float]

PATH = Graph([("a", "b", 2), ("b", "c", 1), ("c", "d", 2)])._instance(False)
TRIANGLE = Graph([("a", "b", 1), ("b", "c", 1), ("a", "c", 1)])._instance(False)
_ORIGIN = 54, 200  # where the empty matching is drawn


def _matchings(G: Instance) -> list[EdgeSet]:
    """Those that the reference solver passes through."""
    return list(dict.fromkeys(frozenset(state.pairs) for state in Edmonds(G).run()))


def _figure(size: str, title: str, parts: Sequence[str]) -> str:
    return (
        f'<div class="bp-drawing"><svg viewBox="0 0 {size}" role="img">'
        f"<title>{title}</title>{''.join(parts)}</svg></div>"
    )


def _line(kind: str, p: Spot, q: Spot) -> str:
    return '<path class="{}" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>'.format(kind, *p, *q)


def _text(kind: str, x: float, y: float, text: str) -> str:
    return f'<text class="{kind}" x="{x:.1f}" y="{y:.1f}">{text}</text>'


def _dot(kind: str, p: Spot, radius: float) -> str:
    return f'<circle class="{kind}" cx="{p[0]:.1f}" cy="{p[1]:.1f}" r="{radius}"/>'


def flip() -> str:
    """The run's last augmentation on the path, before and after."""
    G, parts = PATH, []
    for y, when, M in zip(
        (50, 170), ("Before", "After"), _matchings(G)[-2:], strict=True
    ):
        at = [(40.0 + 110 * v, y) for v in G.V]
        for (u, v), w in G.w.items():
            parts.append(_line("bp-in" if (u, v) in M else "bp-out", at[u], at[v]))
            parts.append(_text("", (at[u][0] + at[v][0]) / 2, y - 18, num(w)))
        for v in G.V:
            is_covered = any(v in e for e in M)
            parts.append(_dot("bp-taken" if is_covered else "bp-free", at[v], 17))
            parts.append(_text("bp-name", *at[v], G.name(v)))
        says = f"{when}: {counted(len(M), 'pair')} of total weight {num(G.weight(M))}"
        parts.append(_text("", 205, y + 36, says))
    parts.append(_text("bp-accent", 205, 118, "↓ flip every edge of the path"))
    title = "The path a, b, c, d. A flip trades its middle edge for the outer two."
    return _figure("410 222", title, parts)


def graph(paragraph: str) -> str:
    """The graph whose edges the paragraph lists, each as `$ab = 4$`."""
    edges = re.findall(r"\$(\w)(\w) = (\d+)\$", paragraph)
    G = Graph([(u, v, int(w)) for u, v, w in edges])._instance(False)
    places, height = fitted(arranged(G), 370, 190)
    at = [(x + 20, y + 20) for x, y in places]
    ends = {(u, v): (at[u], at[v]) for u, v in G.w}
    parts = [_line("bp-out", *segment) for segment in ends.values()]
    for e, segment in ends.items():
        spot = _clear_spot(segment, list(ends.values()))
        parts += _dot("bp-plate", spot, 11), _text("", *spot, num(G.w[e]))
    for v in G.V:
        parts += _dot("bp-free", at[v], 15), _text("bp-name", *at[v], G.name(v))
    return _figure(f"410 {height + 40:.0f}", "The graph that is listed above.", parts)


def _clear_spot(edge: Segment, edges: list[Segment]) -> Spot:
    """Near the middle of the edge, where the fewest others cross it."""
    (x, y), (x2, y2) = edge
    spots = [(x + t * (x2 - x), y + t * (y2 - y)) for t in (0.5, 0.35, 0.22, 0.15)]
    return min(spots, key=lambda p: sum(map(Box.around(p, 18, 18).is_crossed, edges)))


class Space:
    """P for a graph with three edges. `axes` has the direction of each on the page."""

    def __init__(self, G: Instance, *axes: Spot) -> None:
        self.G, self.axes, self.P = G, axes, Polytope(len(G.V), list(G.w))
        self.corners = {M: self.spot(self.P.chi(M)) for M in self.P.matchings}

    def spot(self, x: Point) -> Spot:
        terms = list(zip(x, self.axes, strict=True))
        a, b = (_ORIGIN[i] + sum(float(t) * d[i] for t, d in terms) for i in (0, 1))
        return a, b

    def skeleton(self) -> Iterator[str]:
        for M, N in combinations(self.corners, 2):
            if self.P.are_adjacent(M, N):
                yield _line("bp-out", self.corners[M], self.corners[N])

    def name(self, M: EdgeSet) -> str:
        return ", ".join(map(self.G.name, sorted(M))) or "no edge"

    def label(self, M: EdgeSet, *more: str) -> Iterator[str]:
        """Above the upper corners, and below the others."""
        (x, y), lines = self.corners[M], [self.name(M), *more]
        start = y - 18 * len(lines) - 2 if y < _ORIGIN[1] else y + 24
        x += 22 * (x > 250) - 14 * (not M)
        for i, line in enumerate(lines):
            yield _text("bp-faint" if i else "bp-name", x, start + 18 * i, line)


def _polygon(kind: str, spots: list[Spot]) -> str:
    x, y = (sum(p[i] for p in spots) / len(spots) for i in (0, 1))
    around = sorted(spots, key=lambda p: atan2(p[1] - y, p[0] - x))
    corners = "L".join(f"{a:.1f} {b:.1f}" for a, b in around)
    return f'<path class="{kind}" d="M{corners}Z"/>'


def slices() -> str:
    """P for the path, each slice Pₖ from (4) to (7), and the run's walk."""
    space, walk = Space(PATH, (45, 95), (95, -150), (255, -80)), _matchings(PATH)
    P, parts = space.P, []
    for k, (dx, dy) in enumerate([(-18, -24), (-14, -4), (30, -4)]):
        cut = list(map(space.spot, sorted(P.vertices(P.rows, P.size_rows(k)))))
        x, y = (sum(p[i] for p in cut) / len(cut) for i in (0, 1))
        parts.append(
            _polygon("bp-slice", cut) if cut[1:] else _dot("bp-slice", cut[0], 13)
        )
        parts.append(_text("bp-accent", x + dx, y + dy, f"P{'₀₁₂'[k]}"))
    parts += space.skeleton()
    for M, N in pairwise(walk):
        parts += _arrow(space.corners[M], space.corners[N])
    for M, spot in space.corners.items():
        parts.append(_dot("bp-taken" if M in walk else "bp-free", spot, 5))
        parts += space.label(M, f"weight {num(PATH.weight(M))}")
    title = "A pyramid, whose corners are the five matchings. The run walks from "
    return _figure("420 350", title + ", to ".join(map(space.name, walk)), parts)


def _arrow(p: Spot, q: Spot) -> Iterator[str]:
    dx, dy = ((b - a) / dist(p, q) for a, b in zip(p, q, strict=True))
    x, y = q[0] - 9 * dx, q[1] - 9 * dy
    barbs = [(x - 16 * dx + s * dy, y - 16 * dy - s * dx) for s in (-7, 7)]
    yield _line("bp-walk", p, (x - 12 * dx, y - 12 * dy))
    yield _polygon("bp-barb", [(x, y), *barbs])


def odd_set() -> str:
    """P for the triangle, and the corner that (4) and (5) alone would add."""
    space = Space(TRIANGLE, (225, 85), (205, -160), (135, 8))
    P, face = space.P, [spot for M, spot in space.corners.items() if M]
    (extra,) = P.vertices(P.stars) - P.vertices(P.rows)
    x, y = space.spot(extra)
    parts = [_polygon("bp-slice", face), *space.skeleton()]
    parts += (_line("bp-cut", (x, y), corner) for corner in face)
    for M, spot in space.corners.items():
        parts += [_dot("bp-taken", spot, 5), *space.label(M)]
    parts.append(_dot("bp-free", (x, y), 5))
    parts.append(_text("bp-name", x + 62, y, f"({', '.join(map(num, extra))})"))
    title = "The four matchings of a triangle, and a fifth corner that (6) cuts off."
    return _figure("456 322", title, parts)
