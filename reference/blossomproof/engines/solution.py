"""What the rest of the package needs from a run, whichever engine makes it."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from blossomspec.exact import Number, ratio
from blossomspec.paper.state import Kind, State
from blossomspec.question.instance import NodeSet

# z, own nodes, and the index of the parent, which comes earlier
Blossoms = Sequence[tuple[Number, Sequence[int], int | None]]


class Solution(NamedTuple):
    """A matching and a point of (D), by node number. Values count in 1 / `unit`."""

    mate: Sequence[int]  # −1 for an unmatched node
    unit: int
    gamma: Number
    y: Sequence[Number]
    blossoms: Blossoms
    barrier: Sequence[int]
    chosen: Sequence[int] | None = None  # the matched edges, if the engine lists them


class Run(Protocol):
    """A run that goes forward a little at a time."""

    @property
    def size(self) -> int:
        """How many pairs it has now."""

    @property
    def gamma(self) -> Number:
        """2π*_max."""

    @property
    def marginals(self) -> list[Number]:
        """The value of γ at each new pair, which is what that pair added."""

    def advance(self, limit: Number | None = None) -> bool:
        """Go on. It is False once no pair is left, or γ would pass the limit."""

    def solution(self, gamma: Number | None = None) -> Solution:
        """The present state, or its dual moved to the limit that `advance` met."""


def state_of(kind: Kind, solution: Solution) -> State:
    """(M̃, Ω, π): the transformation (12), backwards."""
    mate, unit, gamma, y, blossoms, *_ = solution
    # With everything doubled once more, π(U) is −z and π*(v) is 2y + γ.
    own = [2 * y_v + gamma for y_v in y]
    around: list[Number] = []  # z, summed from the outside in
    for z, nodes, parent in blossoms:
        around.append(z + (0 if parent is None else around[parent]))
        for v in nodes:
            own[v] += around[-1]
    pi: dict[NodeSet, Number] = {
        frozenset([v]): ratio(x, 2 * unit) for v, x in enumerate(own)
    }
    members = [list(nodes) for _, nodes, _ in blossoms]
    for i, (z, _, parent) in reversed(list(enumerate(blossoms))):
        pi[frozenset(members[i])] = ratio(-z, 2 * unit)
        if parent is not None:
            members[parent] += members[i]
    return State(kind, tuple((u, v) for u, v in enumerate(mate) if u < v), pi)
