"""Points halved into ever smaller cells, whose boxes bound the costs between them."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import repeat
from operator import sub
from weakref import WeakKeyDictionary

from ...question.points import Points

LEAF = 48  # the most points in a cell that is not halved; it bears only on speed


class Cell:
    """Some nodes, the box round them, and their group if they have just one.

    `spans` has their least and greatest value under each caliper.
    """

    def __init__(self, points: Points, nodes: list[int]) -> None:
        axes = list(zip(*map(points.metric.places.__getitem__, nodes), strict=True))
        groups = Counter(map(points.groups.__getitem__, nodes))
        self.nodes, self.commonest = nodes, groups.most_common(1)[0]
        self.group = self.commonest[0] if len(groups) == 1 else None
        self.low, self.high = list(map(min, axes)), list(map(max, axes))
        values = ([x[v] for v in nodes] for x, _ in points.calipers)
        self.spans = [(min(x), max(x)) for x in values]
        self.halves: list[Cell] = []

    def halved(self, points: Points) -> tuple[list[int], list[int]]:
        """Any two parts would do. These keep boxes small, and large groups apart."""
        (group, cut), places = self.commonest, points.metric.places
        spans = zip(points.calipers, self.spans, strict=True)
        wide = [x for (x, width), (low, high) in spans if high - low > width]
        if self.group is None and 4 * cut > len(self.nodes):
            nodes = sorted(self.nodes, key=lambda v: points.groups[v] != group)
        elif wide:
            cut = len(self.nodes) // 2
            nodes = sorted(self.nodes, key=wide[0].__getitem__)
        else:
            sides = list(map(sub, self.high, self.low))
            axis, cut = sides.index(max(sides)), len(self.nodes) // 2
            nodes = sorted(self.nodes, key=lambda v: places[v][axis])
        return nodes[:cut], nodes[cut:]


def least_cost(points: Points, A: Cell, B: Cell) -> int | None:
    """No edge between the two cells costs less, savings aside. None if none can be."""
    if A.group is not None and A.group == B.group:
        return None
    for i, (_, width) in enumerate(points.calipers):
        if max(A.spans[i][0] - B.spans[i][1], B.spans[i][0] - A.spans[i][1]) > width:
            return None
    length, error = points.metric.length, points.metric.error
    apart = [*map(sub, A.low, B.high)], [*map(sub, B.low, A.high)]
    least = max(0, length([*map(max, *apart, repeat(0))]) - error)
    if least > points.heaviest:
        return None
    if points.maximize:
        return -min(points.heaviest, length([*map(min, *apart)]) + error)
    return least


def cells_of(points: Points, nodes: list[int]) -> list[Cell]:
    """The cell of all these nodes, then its halves, then theirs."""
    cells = [Cell(points, nodes)] if nodes else []
    for cell in cells:
        if len(cell.nodes) > LEAF:
            cell.halves = [Cell(points, half) for half in cell.halved(points)]
            cells += cell.halves
    return cells


_CELLS = WeakKeyDictionary[Points, list[Cell]]()


def all_cells(points: Points) -> list[Cell]:
    """Those of all the nodes. A curve's many surveys share them."""
    if points not in _CELLS:
        _CELLS[points] = cells_of(points, list(range(len(points.labels))))
    return _CELLS[points]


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
