"""Listing the vertices of a polytope exactly, by the double description method."""

from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import compress
from math import gcd

from ..question.instance import Edge


@dataclass(frozen=True)
class Row:
    """The inequality sign · x(edges) ≤ bound."""

    edges: frozenset[Edge]
    bound: int
    sign: int = 1

    def slack(self, M: frozenset[Edge]) -> int:
        """How much room χ(M) leaves."""
        return self.bound - self.sign * len(self.edges & M)


@dataclass(frozen=True, eq=False)
class Cone:
    """A cone, given by its extreme rays.

    A ray (x, t) stands for the point x / t. It carries a bit for each of the `sides`
    inequalities that it meets with equality.
    """

    E: tuple[Edge, ...]
    rays: list[tuple[list[int], int]]
    sides: int

    def cut(self, row: Row) -> "Cone":
        """Keep the rays that meet the row. Add one between neighbours that it parts."""
        at = [e in row.edges for e in self.E]
        rays = [
            (x, on, row.bound * x[-1] - row.sign * sum(compress(x, at)))
            for x, on in self.rays
        ]
        if all(room >= 0 for _, _, room in rays):
            return self
        side, least = 1 << self.sides, len(self.E) - 1
        kept = [(x, on | side * (room == 0)) for x, on, room in rays if room >= 0]
        within = [ray for ray in rays if ray[2] > 0]
        for x, x_on, below in (ray for ray in rays if ray[2] < 0):
            for y, y_on, above in within:
                both = x_on & y_on
                if both.bit_count() >= least and self._count_rays(both) == 2:
                    ray = [above * a - below * b for a, b in zip(x, y, strict=True)]
                    unit = gcd(*ray)
                    kept.append(([a // unit for a in ray], both | side))
        return Cone(self.E, kept, self.sides + 1)

    def _count_rays(self, sides: int) -> int:
        """How many rays lie on all these sides. Neighbours share theirs with none."""
        found = (1 << len(self.rays)) - 1
        while sides:
            found &= self._rays_on[sides.bit_length() - 1]
            sides ^= 1 << sides.bit_length() - 1
        return found.bit_count()

    @cached_property
    def _rays_on(self) -> list[int]:
        """For each side, a bit for each ray that lies on it."""
        return [
            sum(1 << i for i, (_, on) in enumerate(self.rays) if on >> side & 1)
            for side in range(self.sides)
        ]


@lru_cache(maxsize=64)
def orthant(E: tuple[Edge, ...]) -> Cone:
    d = len(E) + 1
    axes = ([int(i == j) for j in range(d)] for i in range(d))
    return Cone(E, [(x, (1 << d) - 1 - (1 << i)) for i, x in enumerate(axes)], d)


@lru_cache(maxsize=256)
def cut_by_all(cone: Cone, rows: tuple[Row, ...]) -> Cone:
    return reduce(Cone.cut, rows, cone)
