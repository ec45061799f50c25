"""An instance whose edges are too many to list: all pairs of some points."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from operator import sub

from ..instance import Edge, Instance, edge
from .metrics import Metric

LEAF = 48  # the most points in a cell that is not halved; it bears only on speed


@dataclass(frozen=True, eq=False)
class Points:
    """Two nodes are an edge if their `groups` differ, and they weigh at most `cutoff`.

    The metric's weights, and the cutoff, count in 1 / `scale`.
    """

    labels: Sequence[Hashable]
    metric: Metric
    scale: int
    groups: Sequence[int]
    cutoff: int | None = None
    maximize: bool = False

    def cost(self, u: int, v: int) -> int | None:
        """None if the pair is no edge."""
        if self.groups[u] == self.groups[v]:
            return None
        w = self.metric.weight(u, v)
        if self.cutoff is not None and w > self.cutoff:
            return None
        return -w if self.maximize else w

    def graph(self, pairs: Iterable[Edge] = ()) -> Instance:
        """All the nodes, with those of the pairs that are edges."""
        costs = {e: self.cost(*e) for e in dict.fromkeys(edge(*e) for e in pairs)}
        known = [(u, v, x) for (u, v), x in costs.items() if x is not None]
        tails, heads, weights = ([row[i] for row in known] for i in range(3))
        return Instance(self.labels, tails, heads, weights, self.scale, self.maximize)

    def least_cost(self, A: "Cell", B: "Cell") -> int | None:
        """No edge between the two cells costs less. None if there can be no edge."""
        if A.group is not None and A.group == B.group:
            return None
        length, error = self.metric.length, self.metric.error
        apart = [*map(sub, A.low, B.high)], [*map(sub, B.low, A.high)]
        least = max(0, length([*map(max, *apart, repeat(0))]) - error)
        if least > self.heaviest:
            return None
        if self.maximize:
            return -min(self.heaviest, length([*map(min, *apart)]) + error)
        return least

    @cached_property
    def heaviest(self) -> int:
        """No edge weighs more."""
        sides = [
            max(axis) - min(axis) for axis in zip(*self.metric.places, strict=True)
        ]
        across = self.metric.length(sides) + self.metric.error
        return across if self.cutoff is None else min(across, self.cutoff)

    @cached_property
    def cells(self) -> list["Cell"]:
        return cells_of(self, list(range(len(self.labels))))


class Cell:
    """Some nodes, the box round them, and their group if they have just one."""

    def __init__(self, points: Points, nodes: list[int]) -> None:
        axes = list(zip(*map(points.metric.places.__getitem__, nodes), strict=True))
        self.nodes = nodes
        self.low, self.high = list(map(min, axes)), list(map(max, axes))
        groups = Counter(map(points.groups.__getitem__, nodes))
        self.commonest = groups.most_common(1)[0]
        self.group = self.commonest[0] if len(groups) == 1 else None
        self.halves: list[Cell] = []

    def halved(self, points: Points) -> tuple[list[int], list[int]]:
        """Any two parts would do. These keep boxes small, and large groups apart."""
        (group, cut), places = self.commonest, points.metric.places
        if self.group is None and 4 * cut > len(self.nodes):
            nodes = sorted(self.nodes, key=lambda v: points.groups[v] != group)
        else:
            sides, cut = list(map(sub, self.high, self.low)), len(self.nodes) // 2
            axis = sides.index(max(sides))
            nodes = sorted(self.nodes, key=lambda v: places[v][axis])
        return nodes[:cut], nodes[cut:]


def cells_of(points: Points, nodes: list[int]) -> list[Cell]:
    """The cell of all these nodes, then its halves, then theirs."""
    cells = [Cell(points, nodes)] if nodes else []
    for cell in cells:
        if len(cell.nodes) > LEAF:
            cell.halves = [Cell(points, half) for half in cell.halved(points)]
            cells += cell.halves
    return cells


def leaf_pairs(
    cells: list[Cell], is_clear: Callable[[Cell, Cell], bool]
) -> Iterator[tuple[Cell, Cell]]:
    """Each pair of nodes lies in two of these cells, or in two that were clear."""
    stack = [(root, root) for root in cells[:1]]
    while stack:
        A, B = sorted(stack.pop(), key=lambda cell: len(cell.nodes))
        if is_clear(A, B):
            continue
        if not B.halves:
            yield A, B
        elif A is B:
            left, right = B.halves
            stack += (left, right), (left, left), (right, right)
        else:
            stack += ((A, half) for half in B.halves)
