"""A graph as read: listed edges in columns of integers, or a cloud of points."""

from array import array
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from functools import cached_property
from itertools import chain, combinations
from math import comb
from operator import eq
from typing import Any, Literal

from blossomspec import InputError, Instance
from blossomspec.exact import Number, excerpt, label_text, ratio
from blossomspec.question.points import Points

from ..bulk.cells import Cells
from ..bulk.columns import Column, loops, numbered, repeats, selected
from ..limits import Limits
from ..wording import readable
from .people import Condition, Groups, People
from .reading import Reading
from .weights import Locator, Scaled

Point = tuple[float, float]


@dataclass(kw_only=True)
class _Remarks:
    """`notes` say how the input was taken, and `doubts` what else it may have meant.

    A table also has a `summary` of its `reading` in words, and a `preview` of its top.
    With one row for each node, it may give some nodes rules of their own.
    """

    reading: Reading = field(default_factory=Reading)
    summary: str = ""
    preview: dict[str, list[Any]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    positions: list[Point] | None = None  # for pictures
    people: People | None = None
    conditions: Sequence[Condition] = ()  # which all its edges meet
    capacities: dict[int, int] | None = None
    unmatched_costs: dict[int, Number] | None = None
    reduced_by: str | None = None  # the digest of some rules, in a stored graph
    digest: str = field(default="", init=False)  # for a proof, once it is needed


@dataclass
class Edges(_Remarks):
    """Edge i joins `tails[i]` to `heads[i]`, and weighs `weights[i] / scale`.

    Loops and infinite weights are left out. Whether an infinity forbids its pair
    depends on the objective, so `infinite` keeps the first place of each sign.
    """

    labels: list[Hashable]
    tails: Column
    heads: Column
    weights: Column
    scale: int = 1
    infinite: dict[int, str] = field(default_factory=dict)
    loops: int = 0
    height: int | None = None  # the rows of an assignment, or 0 for a square matrix
    # What was read by a rule that the guesser may doubt, by the rule's name.
    remarks: dict[str, Any] = field(default_factory=dict)
    # Its reductions, by direction, so that many questions share the work.
    reduced: dict[bool, Instance] = field(default_factory=dict, init=False)

    @classmethod
    def numbered(
        cls,
        labels: Sequence[Hashable],
        tails: Column,
        heads: Column,
        weights: Scaled,
        place: Locator,
    ) -> "Edges":
        edges = cls(list(labels), tails, heads, weights.values, weights.scale)
        edges.notes += filter(None, [weights.note])
        if (looped := loops(tails, heads)) or weights.infinite:
            edges.loops, keep = len(looped), bytearray([True]) * len(tails)
            for i in looped:
                keep[i] = False
            for i, sign in weights.infinite.items():
                if keep[i] and sign and sign not in edges.infinite:
                    edges.infinite[sign] = place(i)
                keep[i] = False
            edges.tails, edges.heads, edges.weights = (
                selected(column, keep) for column in (tails, heads, edges.weights)
            )
        return edges

    @classmethod
    def labelled(
        cls,
        us: Sequence[Hashable],
        vs: Sequence[Hashable],
        weights: Scaled,
        place: Locator,
        limits: Limits,
        nodes: Iterable[Hashable] = (),
    ) -> "Edges":
        """Number the nodes in order of appearance, after those given in `nodes`."""
        limits.check("edges", len(us))
        labels, tails, heads = _numbered(nodes, us, vs, place)
        limits.check("nodes", len(labels))
        return cls.numbered(labels, tails, heads, weights, place)

    def rows(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.tails, self.heads, self.weights, strict=True)

    def weight_text(self, weight: int) -> str:
        return readable(ratio(weight, self.scale))[:40]

    def pair_text(self, u: int, v: int) -> str:
        return " and ".join(excerpt(label_text(self.labels[x])) for x in (u, v))

    @cached_property
    def _repeats(self) -> tuple[Column, Column]:
        return repeats(len(self.labels), self.tails, self.heads)

    @property
    def parallel(self) -> int:
        """How many edges repeat an earlier pair of ends."""
        return len(self._repeats[0])

    def cheapest(self, costs: Column) -> tuple[Column, Column, Column]:
        """The columns, with the cheapest of parallel edges in the first one's place."""
        if not self.parallel:
            return self.tails, self.heads, costs
        tails, heads, costs = list(self.tails), list(self.heads), list(costs)
        keep = bytearray([True]) * len(costs)
        for i, first in zip(*self._repeats, strict=True):
            keep[i] = False
            if costs[i] < costs[first]:
                tails[first], heads[first], costs[first] = tails[i], heads[i], costs[i]
        return selected(tails, keep), selected(heads, keep), selected(costs, keep)


@dataclass
class Cloud(_Remarks):
    """Points, whose pairs are not listed. `terms` says what their weights are.

    `is_tsplib` says that the file defines those. The rest is for pictures, doubts
    and reports.
    """

    points: Points
    terms: str
    is_tsplib: bool = False
    groups: Groups | None = None  # those of `points`, if a column has them
    kinds: Sequence[Groups] = ()  # each column that is read as words
    traits: dict[str, tuple[Sequence[int], int]] = field(default_factory=dict)
    lines: Sequence[int] = ()  # of each point's row
    axes: Sequence[str] = ("x", "y")
    view: Literal["plane", "map", "free"] = "plane"
    coordinates: Sequence[tuple[Sequence[int], int]] = ()  # each axis, and its scale
    unexplained: Sequence[Decimal] = ()  # of each one's variance, by those before it

    def __post_init__(self) -> None:
        self.labels, self.scale = list(self.points.labels), self.points.scale
        self.pairs = comb(len(self.labels), 2)

    def rows(self) -> Iterator[tuple[int, int, int]]:
        cost, pairs = self.points.cost, combinations(range(len(self.labels)), 2)
        return ((u, v, w) for u, v in pairs if (w := cost(u, v)) is not None)

    def listed(self, limits: Limits, why: str = "") -> Edges:
        what = f"{why}all pairs of {len(self.labels):,} points"
        limits.check("edges", self.pairs, what)
        return self._edges

    @cached_property
    def _edges(self) -> Edges:
        tails, heads, weights = array("i"), array("i"), []
        for u, v, w in self.rows():
            tails.append(u)
            heads.append(v)
            weights.append(w)
        said = {x.name: getattr(self, x.name) for x in fields(_Remarks) if x.init}
        return Edges(self.labels, tails, heads, weights, self.scale, **said)


AsRead = Edges | Cloud


def with_nodes(graph: AsRead, nodes: list[Hashable], limits: Limits) -> AsRead:
    labels, *_ = _numbered(graph.labels, nodes, nodes, lambda _: "nodes")
    limits.check("nodes", len(labels))
    if isinstance(graph, Cloud):
        if len(labels) == len(graph.labels):
            return graph
        graph = graph.listed(limits)
    return replace(graph, labels=labels, positions=None)


def _numbered(
    nodes: Iterable[Hashable],
    us: Sequence[Hashable],
    vs: Sequence[Hashable],
    place: Locator,
) -> tuple[list[Hashable], Column, Column]:
    """The distinct labels, and the number of each end."""
    if isinstance(us, Cells) and isinstance(vs, Cells) and not nodes:
        return us.numbered_with(vs)
    with suppress(TypeError):
        labels, tails, heads = numbered(nodes, us, vs)
        if all(map(eq, labels, labels)):
            return labels, tails, heads
    for i, label in enumerate(chain.from_iterable(zip(us, vs, strict=True))):
        try:
            hash(label)
        except TypeError:
            kind = type(label).__name__
            raise InputError(f"{place(i // 2)}: a {kind} cannot be a node") from None
        # NaN differs from itself, and pandas' NA will not say.
        if str(label == label) != "True":
            raise InputError(f"{place(i // 2)}: a node is missing ({label})")
    raise InputError("a node is NaN, or cannot be hashed")
