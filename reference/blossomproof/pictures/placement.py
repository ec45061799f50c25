"""Where each node is drawn, and the shape that goes round a blossom."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import cos, dist, radians, sin, tau

from blossomspec import Instance
from blossomspec.paper.graphs import neighbours
from blossomspec.question.instance import Edge, NodeSet

from ..inputs.edges import AsRead, Cloud, Point


def flat(graph: AsRead) -> list[Point] | None:
    """The input's own places, on a page where both axes have one scale."""
    if not (at := graph.positions) or not isinstance(graph, Cloud):
        return at
    if graph.view == "map":
        share = narrowing(at)
        return [(x * share, y) for x, y in in_one_piece(at)]
    return [(x, 0) for x, _ in at] if len(graph.axes) == 1 else at


def narrowing(at: list[Point]) -> float:
    """A degree of longitude over one of latitude, in the middle of these places."""
    norths = [y for _, y in at] or [0]
    return cos(radians(min(80, abs(min(norths) + max(norths)) / 2)))


def in_one_piece(at: list[Point]) -> list[Point]:
    """Cut the globe open at the widest gap between longitudes."""
    easts = sorted((x + 180) % 360 - 180 for x, _ in at) or [0]
    gaps = [(b - a, b) for a, b in pairwise([easts[-1] - 360, *easts])]
    west = max(gaps)[1]
    turned = (((x + 180) % 360 - 180, y) for x, y in at)
    return [(x + 360 * (x < west), y) for x, y in turned]


def arranged(G: Instance) -> list[Point]:
    """Points whose distances follow those in the graph (stress majorisation)."""
    if columns := two_sides(G):
        width = 1.5 * (max(map(len, columns)) - 1)
        places = {
            v: (side * width, len(column) / 2 - row)
            for side, column in enumerate(columns)
            for row, v in enumerate(column)
        }
        return [places[v] for v in G.V]
    n, goal = len(G.V), _distances(G)
    at = [
        (cos(tau * v / n) * n**0.5, sin(tau * v / n) * n**0.5 + v % 3 / 9) for v in G.V
    ]
    for _ in range(120 if n > 1 else 0):
        for u in G.V:
            x = y = total = 0.0
            for v, d in enumerate(goal[u]):
                if v != u:
                    pull, stretch = d**-2, d / (dist(at[u], at[v]) or 1)
                    x += pull * (at[v][0] + (at[u][0] - at[v][0]) * stretch)
                    y += pull * (at[v][1] + (at[u][1] - at[v][1]) * stretch)
                    total += pull
            at[u] = (x / total, y / total)
    return _lying_flat(at)


def two_sides(G: Instance) -> list[list[int]]:
    """For a table of costs: two sides, with most of the edges between them."""
    side, around, reached = {0: 0}, neighbours(G.w), [0]
    for u in reached:
        fresh = [v for v in around[u] if v not in side]
        side |= dict.fromkeys(fresh, 1 - side[u])
        reached += fresh
    columns = [[v for v in G.V if side.get(v) == x] for x in (0, 1)]
    is_dense = len(G.w) >= max(len(G.V), 0.7 * len(columns[0]) * len(columns[1]))
    if len(side) < len(G.V) or not is_dense or any(side[u] == side[v] for u, v in G.w):
        return []
    return columns


def _distances(G: Instance) -> list[list[float]]:
    """A lighter edge is drawn a little shorter. Ranks keep any weights in range."""
    n = len(G.V)
    rank = {w: i for i, w in enumerate(sorted(set(G.costs)))}
    spread = 0.4 if len(G.costs) <= 2 * n else n**0.5
    far = [[0.0 if u == v else float("inf") for v in G.V] for u in G.V]
    for u, v, w in zip(G.tails, G.heads, G.costs, strict=True):
        far[u][v] = far[v][u] = 1 + spread * rank[w] / len(rank)
    for via in G.V:
        for row in far:
            row[:] = [min(d, row[via] + e) for d, e in zip(row, far[via], strict=True)]
    apart = 1 + max((d for row in far for d in row if d < float("inf")), default=0) / 2
    return [[d if d < float("inf") else apart for d in row] for row in far]


def _lying_flat(at: list[Point]) -> list[Point]:
    """Turn the longest side to the horizontal, since pages are wide."""
    if len(at) < 2:
        return at
    p, q = max(combinations(at, 2), key=lambda pair: dist(*pair))
    c, s = ((b - a) / (dist(p, q) or 1) for a, b in zip(p, q, strict=True))
    return [(x * c + y * s, y * c - x * s) for x, y in at]


def fitted(
    at: Sequence[Point], width: float, height: float
) -> tuple[list[Point], float]:
    """The points in a box where y runs down, and the height that they take."""
    xs, ys = [x for x, _ in at] or [0], [y for _, y in at] or [0]
    wide, tall = max(xs) - min(xs), max(ys) - min(ys)
    scale = 1 / max(wide / width, tall / height, 1e-200)
    left = (width - wide * scale) / 2
    placed = [(left + (x - min(xs)) * scale, (max(ys) - y) * scale) for x, y in at]
    return [(round(x, 3), round(y, 3)) for x, y in placed], tall * scale


def outline(U: NodeSet, at: Sequence[Point], tight: list[Edge], reach: float) -> str:
    """An SVG path that encloses U when it is stroked `reach` wide on each side.

    It is the convex hull, unless that would take in a stranger. Then it follows the
    blossom's own tight edges.
    """
    hull = _hull([at[v] for v in U])
    sides = list(pairwise([*hull, hull[0]]))
    for v, p in enumerate(at):
        if v not in U and all(_turn(a, b, p) > -reach * dist(a, b) for a, b in sides):
            inner = (e for e in tight if U.issuperset(e))
            return "".join("M{} {}L{} {}".format(*at[u], *at[w]) for u, w in inner)
    return "M" + "L".join(f"{x} {y}" for x, y in hull) + "Z"


def _turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _hull(points: list[Point]) -> list[Point]:
    hull: list[Point] = []
    for ordered in (sorted(points), sorted(points, reverse=True)):
        half: list[Point] = []
        for p in ordered:
            while len(half) > 1 and _turn(half[-2], half[-1], p) <= 0:
                half.pop()
            half.append(p)
        hull += half[:-1]
    return hull
