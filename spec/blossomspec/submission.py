"""A certificate laid over its graph, in integers, for a check in near-linear time."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import lcm

from .certificate import Certificate, well_formed
from .exact import Number, common_denominator, num, ratio
from .goal import Goal
from .instance import Edge, Instance
from .stored import preorder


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
        self.ends = G.nodes(v for pair in certificate.pairs for v in pair)
        self.pairs = list(zip(self.ends[::2], self.ends[1::2], strict=True))
        self.barrier = frozenset(G.nodes(certificate.barrier))
        self.gamma = self.scaled(certificate.gamma)
        self.y = [0] * len(G.V)
        for v, y in zip(G.nodes(certificate.y), certificate.y.values(), strict=True):
            self.y[v] = self.scaled(y)
        self.order = preorder(certificate.blossoms)
        number = {None: 0} | {i: b for b, i in enumerate(self.order, 1)}
        blossoms = [certificate.blossoms[i] for i in self.order]
        self.z = [0] + [self.scaled(blossom.value) for blossom in blossoms]
        self.parent = [0] + [number[blossom.parent] for blossom in blossoms]
        self.own = [G.nodes(()), *(G.nodes(blossom.nodes) for blossom in blossoms)]
        self.blossoms = range(1, len(self.z))

    def scaled(self, x: Number) -> int:
        return x.numerator * (self.unit // x.denominator)

    def show(self, x: int) -> str:
        return num(ratio(x, self.unit))

    def blossom_name(self, b: int) -> str:
        return f"blossoms[{self.order[b - 1]}]"

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """Each edge as (u, v, w)."""
        costs = map((self.unit // self.G.scale).__mul__, self.G.costs)
        return zip(self.G.tails, self.G.heads, costs, strict=True)

    @cached_property
    def pair_weights(self) -> dict[Edge, int]:
        """The weight of each pair that is an edge, keyed as the graph has it."""
        mate = [-1] * len(self.G.V)
        for u, v in self.pairs:
            mate[u], mate[v] = v, u
        columns = zip(self.G.tails, self.G.heads, self.G.costs, strict=True)
        factor = self.unit // self.G.scale
        return {(u, v): cost * factor for u, v, cost in columns if mate[u] == v}

    @cached_property
    def sizes(self) -> list[int]:
        """|U| for each blossom."""
        sizes = list(map(len, self.own))
        for b in reversed(self.blossoms):
            sizes[self.parent[b]] += sizes[b]
        return sizes

    @cached_property
    def _innermost(self) -> list[int]:
        innermost = [0] * len(self.G.V)
        for b in self.blossoms:
            for v in self.own[b]:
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
        a, b = self._innermost[u], self._innermost[v]
        if a == b:
            return totals[a]
        if a > b:
            a, b = b, a
        r = (b - a).bit_length() - 1
        return max(table[r][a + 1], table[r][b + 1 - (1 << r)])
