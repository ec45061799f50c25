"""A graph that has no coordinates as SVG, with some pairs and the rules on them."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, starmap
from math import comb, cos, dist, inf, sin, tau

from blossomspec import InputError, Instance
from blossomspec.exact import ratio
from blossomspec.paper.graphs import degrees
from blossomspec.question.instance import Edge, UnknownNode, edge
from blossomspec.rules.rules import Rules

from ..asking.matching import Matching
from ..inputs.edges import AsRead, Edges, Point
from ..reports.brief import short_names, short_number
from ..reports.cohort import sides_of
from ..wording import counted, printable, readable
from .drawing import (
    COVERED,
    INK,
    PAPER,
    SIDES,
    Box,
    Legend,
    Page,
    Room,
    line,
    name_tag,
    node,
    text,
    width_of,
)
from .frames import MAX_NODES
from .placement import arranged, fitted, two_sides

_WEIGHED, _DRAWN = 40, 200  # the most edges that all get a weight, and all get a line
_RADIUS = 19  # of a node that holds its name
_MEANINGS = {
    "matched": "pair",
    "forced": "forced pair",
    "forbidden": "forbidden pair",
    "unused": "other edge",
}


def diagram(graph: AsRead, pairs: Iterable[tuple[Hashable, Hashable]]) -> str:
    if (n := len(graph.labels)) > MAX_NODES:
        raise InputError(
            f"the graph has {n:,} nodes and no coordinates, and the limit for drawing "
            f"such a graph is {MAX_NODES} nodes; ask without a picture"
        )
    try:
        return _Diagram(graph, pairs).svg()
    except UnknownNode as error:
        raise InputError(str(error)) from None


class _Diagram:
    def __init__(
        self, graph: AsRead, pairs: Iterable[tuple[Hashable, Hashable]]
    ) -> None:
        # Only a `Matching` that a solver made knows its question.
        setting = pairs._setting if isinstance(pairs, Matching) else None
        self.graph, self.objective = graph, setting.objective if setting else None
        maximize = bool(self.objective and self.objective.maximize)
        rows = ((u, v, ratio(w, graph.scale)) for u, v, w in graph.rows())
        G = Instance.of(rows, range(len(graph.labels)), maximize)
        self.G = G = replace(G, labels=graph.labels)
        self.pairs = [*dict.fromkeys(map(self._edge, pairs))]
        self.is_answer = bool(self.pairs or setting)
        self.names, rules = short_names(G.labels, 24), Rules.none(0)
        own: list[int] = []  # for each node of the question, that of this graph
        if setting and setting.rules:
            rules, own = setting.rules, G.nodes(setting.cohort.labels)
        self.has_capacities = len(set(rules.capacity)) > 1
        for v, most in zip(own, rules.capacity, strict=True):
            self.names[v] += f" (≤{short_number(readable(most))})" * (
                self.has_capacities and most != 1
            )
        self.covered = degrees(self.pairs)
        self.is_crowded = len(G.w) > _DRAWN and self.is_answer
        self.kinds = dict.fromkeys(() if self.is_crowded else G.w, "unused")
        self.kinds |= dict.fromkeys(self.pairs, "matched")
        for u, v in rules.forced:
            self._mark(edge(own[u], own[v]), "matched", "forced")
        for u, v in rules.forbidden:
            self._mark(edge(own[u], own[v]), "unused", "forbidden")

    def _edge(self, pair: tuple[Hashable, Hashable]) -> Edge:
        ends = self.G.nodes(pair)
        if len(ends) != 2 or edge(*ends) not in self.G.w:
            name = "–".join(map(self.G.name, ends))
            raise InputError(f"the graph has no edge {printable(name)}")
        return edge(*ends)

    def _mark(self, e: Edge, was: str, kind: str) -> None:
        if self.kinds.get(e) == was:
            self.kinds[e] = kind

    def svg(self) -> str:
        columns = self._columns()
        at = _in_columns(columns, self.is_crowded) if columns else self._spread()
        is_roomy = (
            not columns
            and all(width_of(name, 16) <= 1.6 * _RADIUS for name in self.names)
            and all(x > 2.5 * _RADIUS for x in starmap(dist, combinations(at, 2)))
        )
        r, size = _RADIUS if is_roomy else 6, 16 if len(at) <= 40 or columns else 13
        ends = {(u, v): (at[u], at[v]) for u, v in self.kinds}
        lines = list(ends.values()) if len(ends) <= _DRAWN else []
        room = Room((Box.around(p, 2 * r + 2, 2 * r + 2) for p in at), lines)
        names = list(self._names(at, columns, is_roomy, size, room))
        weights, remark = self._weights(ends, room)
        order = sorted(ends, key=lambda e: -[*_MEANINGS].index(self.kinds[e]))
        parts = [
            *(line(self.kinds[e], ends[e], is_roomy) for e in order),
            *weights,
            *(self._node(p, r, v in self.covered, is_roomy) for v, p in enumerate(at)),
            *names,
        ]
        caption = self._caption(remark, len(at) - len(names))
        page = Page(Box.spanning(room.taken), [caption], self._legend(is_roomy))
        return page.svg(caption, parts)

    def _columns(self) -> list[list[int]]:
        """The two sides, if there are two, and then any nodes that are on neither."""
        if sides := sides_of(self.graph):
            columns = [sides.nodes(side) for side in (0, 1, -1)]
        else:
            columns = two_sides(self.G)
        if not self.is_crowded:
            return columns
        # With only the pairs to show, partners can stand side by side.
        if columns:
            pairs = (e for v in columns[0] for e in self.pairs if v in e)
            row = {v: i for i, e in enumerate(pairs) for v in e}
            return [sorted(x, key=lambda v: row.get(v, inf)) for x in columns]
        if len(self.covered) < 2 * len(self.pairs):
            return []
        alone = [v for v in self.G.V if v not in self.covered]
        return [[u for u, _ in self.pairs], [v for _, v in self.pairs], alone]

    def _spread(self) -> list[Point]:
        G, n = self.G, len(self.G.V)
        if n > 3 and len(self.kinds) > 0.7 * comb(n, 2):
            # On a circle, no edge runs through a node.
            ring = [*dict.fromkeys([*self.covered, *G.V])]
            angles = (tau * (ring.index(v) - 0.5) / n for v in G.V)
            at = [(1.3 * sin(x), cos(x)) for x in angles]
        else:
            drawn = {e: G.signed(G.w[e]) for e in self.kinds}
            at = arranged(Instance.weighted(G.labels, drawn))
        width = 520 if n <= 6 else 700 if n <= 20 else 940 if n <= 60 else 1400
        return fitted(at, min(width, 130 * n), 0.7 * width)[0]

    def _names(
        self,
        at: list[Point],
        columns: list[list[int]],
        is_roomy: bool,
        size: int,
        room: Room,
    ) -> Iterator[str]:
        for v, (name, (x, y)) in enumerate(zip(self.names, at, strict=True)):
            if is_roomy:
                yield text(name, (x, y), size, is_bold=True)
            elif columns:
                way, width = -1 if v in columns[0] else 1, width_of(name, size)
                room.taken.append(
                    Box.around((x + way * (13 + width / 2), y), width, size)
                )
                yield text(name, (x + way * 13, y), size, "end" if way < 0 else "start")
            elif place := room.beside(name, size, (x, y), 9):
                yield name_tag(name, place, size, (x, y))

    def _weights(
        self, ends: dict[Edge, tuple[Point, Point]], room: Room
    ) -> tuple[list[str], str]:
        """Those of all edges if all fit, or else of the pairs. And a remark on that."""
        G = self.G

        def placed(edges: Collection[Edge]) -> Iterator[str]:
            own = Room(room.taken, (ends[e] for e in edges))
            for e in edges:
                weight = short_number(readable(G.signed(G.w[e])))
                yield own.weight(weight, 14, ends[e], is_strict=True)

        if self.graph.reading.format == "roster":
            return [], ""
        edges = dict.fromkeys([*self.pairs, *G.w])
        if len(edges) <= _WEIGHED and all(every := [*placed(edges)]):
            return every, ""
        if len(self.pairs) > _DRAWN or not any(some := [*placed(self.pairs)]):
            return [], "There is no room for the weights."
        if all(some):
            return some, "Only the pairs have their weights." * (len(ends) > len(some))
        return some, "Only some of the pairs have room for their weights."

    def _node(self, at: Point, r: float, is_covered: bool, is_roomy: bool) -> str:
        if self.is_answer and not is_covered:
            return node(at, r, PAPER, colour=SIDES[-1])
        return node(at, r, COVERED if is_roomy else INK)

    def _caption(self, on_weights: str, unnamed: int) -> list[str]:
        G, graph = self.G, self.graph
        heading = f"{counted(len(G.V), 'node')} and {counted(len(G.w), 'edge')}"
        if self.is_answer:
            weight = short_number(readable(G.signed(G.weight(self.pairs))), 20)
            heading = f"{counted(len(self.pairs), 'pair')} of total weight {weight}"
            heading += f", among {counted(len(G.V), 'node')}"
        best = "heaviest" if G.maximize else "lightest"
        has_parallel = isinstance(graph, Edges) and graph.parallel > 0
        remarks = [
            f"Only the pairs are drawn, of {counted(len(G.w), 'edge')}."
            * self.is_crowded,
            f"Of parallel edges, the {best} is drawn." * has_parallel,
            on_weights,
            f"There is no room for {counted(unnamed, 'name')}." * (unnamed > 0),
        ]
        objective = f"Objective: the {self.objective}." if self.objective else ""
        return [heading, printable(objective), " ".join(filter(None, remarks))]

    def _legend(self, is_roomy: bool) -> Legend:
        if not self.is_answer:
            return []
        legend = [
            (line(kind, ((-11, 0), (11, 0)), is_roomy), meaning)
            for kind, meaning in _MEANINGS.items()
            if kind in self.kinds.values()
        ]
        if alone := len(self.G.V) - len(self.covered):
            legend.append((self._node((0, 0), 6, False, False), f"unmatched: {alone}"))
        return legend + [("", "(≤2): takes up to 2 partners")] * self.has_capacities


def _in_columns(columns: list[list[int]], is_level: bool) -> list[Point]:
    rows = max(map(len, columns[:2]))
    step = max(24, min(90, 440 / (rows or 1)))
    at: dict[int, Point] = {}
    for side, column in enumerate(columns[:2]):
        top = 0 if is_level else (rows - len(column)) / 2
        at |= {v: (440 * side, step * (top + i)) for i, v in enumerate(column)}
    for i, v in enumerate(v for column in columns[2:] for v in column):
        at[v] = 220, step * (rows - 1) + 24 * i + 36
    return [at[v] for v in range(len(at))]
