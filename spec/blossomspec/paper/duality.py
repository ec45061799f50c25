"""The program (D), and the transformation (12) that solves it from π."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..exact import Number, ratio
from ..question.instance import Edge, NodeSet
from .stage import Stage, once_per_stage


@dataclass(frozen=True)
class Dual:
    """A point (y, z, γ). An odd set that is missing from z has 0."""

    y: Sequence[Number]
    z: Mapping[NodeSet, Number]
    gamma: Number

    def value(self, k: int) -> Number:
        """The objective of (D) for matchings with k edges. It is to be maximised."""
        sets = sum((len(U) - 1) // 2 * z for U, z in self.z.items())
        return sum(self.y) + sets + k * self.gamma

    def prices(self, s: Stage) -> dict[Edge, Number]:
        """The left side of (8), for each edge."""
        down_to: dict[NodeSet, Number] = {}  # γ, plus z from the outside in to U
        for chain in s.chain:
            total = self.gamma
            for U in chain[:-1]:
                if U not in down_to:
                    down_to[U] = total + self.z[U]
                total = down_to[U]
        prices = {}
        for u, v in s.G.w:
            depth = s.depth((u, v))
            shared = down_to[s.chain[u][depth - 1]] if depth else self.gamma
            prices[u, v] = self.y[u] + self.y[v] + shared
        return prices


@once_per_stage
def dual(s: Stage) -> Dual:
    """The transformation (12)."""
    return Dual(
        y=[s.pi_star[v] - s.pi_max for v in s.V],
        z={U: -2 * s.pi[U] for U in s.blossoms},
        gamma=2 * s.pi_max,
    )


@once_per_stage
def prices(s: Stage) -> dict[Edge, Number]:
    return dual(s).prices(s)


def is_feasible(s: Stage, d: Dual, priced: Mapping[Edge, Number]) -> bool:
    """Whether a point with these prices solves (D): whether (8), (9) and (10) hold."""
    return all(x <= 0 for x in (*d.y, *d.z.values())) and all(
        price <= s.G.w[e] for e, price in priced.items()
    )


@once_per_stage
def dual_is_feasible(s: Stage) -> bool:
    return is_feasible(s, dual(s), prices(s))


def dual_moved_to(s: Stage, gamma: Number) -> Dual:
    """What (12) gives after a dual step that takes π*_max to γ/2."""
    now = dual(s)
    alpha = ratio(gamma - now.gamma, 2)
    return Dual(
        y=[now.y[v] + (s.direction(s.top[v]) - 1) * alpha for v in s.V],
        z={U: z - 2 * s.direction(U) * alpha for U, z in now.z.items()},
        gamma=gamma,
    )
