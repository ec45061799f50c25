"""A certificate laid over its graph, in integers, for a check in near-linear time."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain, count
from math import lcm

from ..exact import Number, common_denominator, num, ratio
from ..question.goal import Goal
from ..question.instance import Instance
from ..stored.certificate import Certificate, well_formed
from ..stored.fields import preorder


class Submission:
    """Every number here is the certificate's, times `unit`.

    Blossoms are renumbered in preorder from 1. Number 0 stands for the whole graph,
    has z = 0, and is the parent of the outermost ones. A goal takes the place of the
    size that the certificate names.
    """

    def __init__(
        self, G: Instance, certificate: Certificate, goal: Goal | None = None
    ) -> None:
        certificate, self.verb = well_formed(certificate), "says"
        if goal:
            size, cost, self.verb = goal.size, goal.unmatched_cost, "should prove"
            certificate = replace(certificate, size=size, unmatched_cost=cost)
        self.G, self.name, self.says = G, G.name, certificate
        self.unit = lcm(G.scale, common_denominator(certificate.numbers()))
        self.factor = self.unit // G.scale  # from the graph's costs
        self.ends = G.nodes(chain.from_iterable(certificate.pairs))
        self.pairs = list(zip(self.ends[::2], self.ends[1::2], strict=True))
        self.barrier = frozenset(G.nodes(certificate.barrier))
        (self.gamma,) = self.scaled([certificate.gamma])
        self.y = [0] * len(G.V)
        given = G.nodes(certificate.y), self.scaled(certificate.y.values())
        for v, y in zip(*given, strict=True):
            self.y[v] = y
        self.order = preorder(certificate.blossoms)
        number = {None: 0} | {i: b for b, i in enumerate(self.order, 1)}
        blossoms = [certificate.blossoms[i] for i in self.order]
        self.z = [0, *self.scaled([blossom.value for blossom in blossoms])]
        self.parent = [0] + [number[blossom.parent] for blossom in blossoms]
        # Each node that a blossom lists, and that blossom.
        self.listed = G.nodes([v for blossom in blossoms for v in blossom.nodes])
        self.owners = [b for b, x in enumerate(blossoms, 1) for _ in x.nodes]
        self.blossoms = range(1, len(self.z))

    def scaled(self, numbers: Iterable[Number]) -> list[int]:
        unit, parts = self.unit, [x.as_integer_ratio() for x in numbers]
        return [top * (unit // bottom) for top, bottom in parts]

    def show(self, x: int) -> str:
        return num(ratio(x, self.unit))

    def blossom_name(self, b: int) -> str:
        return f"blossoms[{self.order[b - 1]}]"

    def near_edges(self) -> Iterator[tuple[int, int, int]]:
        """As (u, v, cost), the edges that weigh at most y(u) + y(v) + γ, or nearly.

        A weight is `factor` times the cost.
        """
        tails, heads, costs = self.G.tails, self.G.heads, self.G.costs
        return ((tails[i], heads[i], costs[i]) for i in self._near)

    @cached_property
    def _near(self) -> "array[int]":
        """The only pass over all edges. A share is y + γ/2 as a cost, rounded up."""
        G, gamma, twice = self.G, self.gamma, 2 * self.factor
        share = [-((-2 * y - gamma) // twice) for y in self.y]
        most = 2 * max(share, default=0)
        edges = zip(count(), G.tails, G.heads, G.costs)
        return array(
            "q", (i for i, u, v, x in edges if x <= most and x <= share[u] + share[v])
        )

    @cached_property
    def pair_costs(self) -> list[int | None]:
        """The cost of each pair, or None if it is no edge."""
        tails, heads, mate = self.G.tails, self.G.heads, [-1] * len(self.G.V)
        for u, v in self.pairs:
            mate[u], mate[v] = v, u
        # In a sound certificate all pairs are near, which spares the second search.
        for edges in self._near, range(len(tails)):
            found = [i for i in edges if mate[tails[i]] == heads[i]]
            if len(found) == len(self.pairs):
                break
        at: list[int | None] = [None] * len(mate)
        for i in found:
            at[tails[i]] = at[heads[i]] = self.G.costs[i]
        return [at[u] for u, _ in self.pairs]

    @cached_property
    def cost(self) -> int:
        """What the pairs cost together."""
        return sum(filter(None, self.pair_costs)) * self.factor

    @cached_property
    def sizes(self) -> list[int]:
        """|U| for each blossom."""
        sizes = [0] * len(self.z)
        for b in self.owners:
            sizes[b] += 1
        for b in reversed(self.blossoms):
            sizes[self.parent[b]] += sizes[b]
        return sizes

    @cached_property
    def innermost(self) -> list[int]:
        innermost = [0] * len(self.G.V)
        for v, b in zip(self.listed, self.owners, strict=True):
            innermost[v] = b
        return innermost

    @cached_property
    def _totals(self) -> tuple[list[int], list[list[int]]]:
        """The sum of z from the outside in to each blossom, and a table of maxima.

        Row r of the table holds the largest total among the parents of 2^r
        consecutive blossoms.
        """
        totals = [0]
        for b in self.blossoms:
            totals.append(totals[self.parent[b]] + self.z[b])
        table = [[totals[parent] for parent in self.parent]]
        while (width := 1 << len(table) - 1) < len(table[-1]):
            halves = zip(table[-1], table[-1][width:], strict=False)
            table.append([a if a > b else b for a, b in halves])
        return totals, table

    def shared_z(self, u: int, v: int) -> int:
        """The sum of z over the blossoms that hold both nodes, in constant time.

        Between their innermost blossoms in preorder, the highest parent is the
        smallest blossom around both. As z ≤ 0, it is the one with the largest total.
        """
        totals, table = self._totals
        a, b = self.innermost[u], self.innermost[v]
        if a == b:
            return totals[a]
        if a > b:
            a, b = b, a
        r = (b - a).bit_length() - 1
        left, right = table[r][a + 1], table[r][b + 1 - (1 << r)]
        return left if left > right else right
