"""The constraints of (P), and exact geometry on them.

All of this takes exponential time, so the claims that use it run on small graphs.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import combinations

from ..exact import Number, ratio
from ..question.instance import Edge, Instance, NodeSet, delta, inside
from .cones import Row, cut_by_all, orthant
from .graphs import all_matchings
from .stage import Stage, once_per_stage

SMALL_NODES, SMALL_EDGES = 8, 15

EdgeSet = frozenset[Edge]
Point = tuple[Number, ...]  # one coordinate for each edge


def is_small(G: Instance) -> bool:
    return len(G.V) <= SMALL_NODES and len(G.costs) <= SMALL_EDGES


class Polytope:
    """P(G), both as its vertices and as the inequalities (4), (5) and (6)."""

    def __init__(self, n: int, E: Sequence[Edge]) -> None:
        self.V, self.E = range(n), E
        self.odd_sets: list[NodeSet] = [
            frozenset(U) for r in range(1, n + 1, 2) for U in combinations(self.V, r)
        ]
        self.signs = [Row(frozenset([e]), 0, -1) for e in E]  # (4)
        stars = (delta(frozenset([v]), E) for v in self.V)
        self.stars = [Row(frozenset(star), 1) for star in stars]  # (5)
        self.blossom_form = [  # (6)
            Row(frozenset(inside(U, E)), (len(U) - 1) // 2) for U in self.odd_sets
        ]
        self.cut_form = [  # (11)
            Row(frozenset(delta(U, E)), -1, -1) for U in self.odd_sets
        ]

    @property
    def rows(self) -> list[Row]:
        return self.signs + self.stars + self.blossom_form

    def size_rows(self, k: int) -> list[Row]:
        """(7), as two inequalities."""
        return [Row(frozenset(self.E), k), Row(frozenset(self.E), -k, -1)]

    @cached_property
    def matchings(self) -> list[EdgeSet]:
        return all_matchings(self.E)

    def chi(self, M: EdgeSet) -> Point:
        return tuple(int(e in M) for e in self.E)

    @cached_property
    def _tight_rows(self) -> dict[EdgeSet, int]:
        rows = list(enumerate(self.rows))
        return {
            M: sum(1 << i for i, row in rows if row.slack(M) == 0)
            for M in self.matchings
        }

    def are_adjacent(self, M: EdgeSet, N: EdgeSet) -> bool:
        """Whether the smallest face that holds both has no third vertex."""
        face = self._tight_rows[M] & self._tight_rows[N]
        return sum(face & rows == face for rows in self._tight_rows.values()) == 2

    def vertices(self, *groups: Iterable[Row]) -> set[Point]:
        """The vertices of the points x ≥ 0 that meet the rows, (5) among them.

        Calls that begin with the same groups of rows share the work on those.
        """
        cone = orthant(tuple(self.E))
        for rows in groups:
            cone = cut_by_all(cone, tuple(rows))
        return {tuple(ratio(a, x[-1]) for a in x[:-1]) for x, _ in cone.rays}


_shared_polytope = lru_cache(maxsize=64)(Polytope)


@once_per_stage
def polytope(s: Stage) -> Polytope:
    return _shared_polytope(len(s.V), tuple(s.G.w))
