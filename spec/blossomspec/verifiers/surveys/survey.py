"""The searches by which a certificate is held to all pairs of some points."""

from collections.abc import Iterator, Mapping
from itertools import chain

from ...exact import num, ratio
from ...paper.barriers import merge
from ...question.instance import Edge, NodeSet
from ...question.points import Points
from ..submission import Submission
from .cells import Cell, all_cells, cells_of, leaf_pairs, least_cost
from .sketch import FINE, Sieve, Sketch


class Survey:
    """`held` is the certificate. Prices are doubled, and `share[v]` is 2y(v) + γ.

    Boxes and sketches know nothing of a node's saving, so for them it is `raised` into
    its share. A price exceeds a cost just if the raised one exceeds the bare weight.

    `stand_in` maps some nodes to another, whose pairs answer for theirs. Such a node is
    tried only with its stand-in.
    """

    def __init__(
        self,
        points: Points,
        held: Submission,
        stand_in: Mapping[int, int],
        sketch: Sketch | None = None,
    ) -> None:
        self.points, self.held, self.G, self.name = points, held, held.G, held.name
        self.cells, self.stand_in = all_cells(points), stand_in
        self.sketch = sketch or Sketch(points, points.maximize)
        self.share = [2 * y + held.gamma for y in held.y]
        self.raised = self.share[:]
        for v, saving in enumerate(points.savings):
            self.raised[v] += self.doubled(saving)
        share, rank = self.raised.__getitem__, held.innermost.__getitem__
        # Of the nodes with no stand-in. A cell with none of those has no entries.
        self.leaves: dict[Cell, list[int]] = {}
        self.most: dict[Cell, int] = {}
        # The first and last in preorder. A blossom round both holds all between.
        self.ends: dict[Cell, tuple[int, int]] = {}
        for cell in reversed(self.cells):
            if halves := [half for half in cell.halves if half in self.most]:
                self.most[cell] = max(self.most[half] for half in halves)
                nodes = [v for half in halves for v in self.ends[half]]
            elif nodes := [v for v in cell.nodes if v not in stand_in]:
                self.leaves[cell], self.most[cell] = nodes, max(map(share, nodes))
            if nodes:
                self.ends[cell] = min(nodes, key=rank), max(nodes, key=rank)

    def show(self, price: int) -> str:
        return num(ratio(price, 2 * self.held.unit))

    def price(self, u: int, v: int) -> int:
        return self.share[u] + self.share[v] + 2 * self.held.shared_z(u, v)

    def doubled(self, cost: int) -> int:
        return 2 * self.held.factor * cost

    def steps(self, price: int) -> int:
        """In the unit of the sketch, rounded up."""
        return -(-price * FINE // self.doubled(1))

    def shared_z(self, A: Cell, B: Cell) -> int:
        """The sum of z over the blossoms that hold both cells whole."""
        rank = self.held.innermost.__getitem__
        first, *_, last = sorted(self.ends[A] + self.ends[B], key=rank)
        return self.held.shared_z(first, last)

    def is_clear(self, A: Cell, B: Cell) -> bool:
        if A not in self.most or B not in self.most:
            return True
        cost = least_cost(self.points, A, B)
        price = self.most[A] + self.most[B] + 2 * self.shared_z(A, B)
        return cost is None or price <= self.doubled(cost)

    def broken(self) -> Iterator[Edge]:
        """The edges whose price exceeds their cost, but for those stood in for."""
        cost, price, twice = self.points.cost, self.price, self.doubled(1)
        for u, v in chain(self.stand_in.items(), self._in_doubt()):
            if (x := cost(u, v)) is not None and price(u, v) > twice * x:
                yield u, v

    def _in_doubt(self) -> Iterator[Edge]:
        """The pairs that neither boxes nor the sketch can clear."""
        leaves, reach = self.leaves, list(map(self.steps, self.raised))
        most = max(map(abs, reach), default=0) - self.steps(2 * sum(self.held.z))
        sieves = {B: Sieve(self.sketch, leaves[B], reach, most) for B in leaves}
        for A, B in leaf_pairs(self.cells, self.is_clear):
            common = self.steps(2 * self.shared_z(A, B))
            for u in leaves[A]:
                for v in sieves[B].within(u, reach[u] + common):
                    if A is not B or u < v:
                        yield u, v


def spanning_forest(points: Points, barrier: NodeSet) -> Iterator[Edge]:
    """Edges that join the nodes outside the barrier just as all edges do."""
    part = [[v] for v in range(len(points.labels))]

    def is_clear(A: Cell, B: Cell) -> bool:
        one = part[A.nodes[0]]
        return least_cost(points, A, B) is None or all(
            part[v] is one for cell in (A, B) for v in cell.nodes
        )

    cells = cells_of(points, [v for v in range(len(part)) if v not in barrier])
    sketch, zeros = Sketch(points, False), [0] * len(part)
    s = FINE * (points.heaviest + 1)
    sieves = {B: Sieve(sketch, B.nodes, zeros, s) for B in cells if not B.halves}
    for A, B in leaf_pairs(cells, is_clear):
        for u in A.nodes:
            for v in sieves[B].within(u, s):
                if part[u] is not part[v] and points.cost(u, v) is not None:
                    yield u, v
                    merge(part, u, v)
