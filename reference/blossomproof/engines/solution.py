"""What the rest of the package needs from a run, whichever engine makes it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from blossomspec.exact import Number, ratio
from blossomspec.paper.state import Kind, State
from blossomspec.question.instance import NodeSet

# z, own nodes, and the index of the parent, which comes earlier
Blossoms = Sequence[tuple[Number, Sequence[int], int | None]]


@dataclass(frozen=True)
class Nest(Sequence[Any]):
    """The same in columns, where blossom 0 stands for the whole graph.

    `listed[i]` is a node, and `owners[i]` is the smallest blossom that holds it.
    """

    z: Sequence[Number]
    parent: Sequence[int]
    listed: Sequence[int]
    owners: Sequence[int]

    def __len__(self) -> int:
        return len(self.z) - 1

    def __getitem__(self, at: Any) -> Any:
        return self._rows[at]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._rows)

    @cached_property
    def _rows(self) -> Blossoms:
        own: list[list[int]] = [[] for _ in self.z]
        for v, b in zip(self.listed, self.owners, strict=True):
            own[b].append(v)
        parents = [b - 1 if b else None for b in self.parent]
        return list(zip(self.z, own, parents, strict=True))[1:]


class Solution(NamedTuple):
    """A matching and a point of (D), by node number. Values count in 1 / `unit`."""

    mate: Sequence[int]  # −1 for an unmatched node
    unit: int
    gamma: Number
    y: Sequence[Number]
    blossoms: Blossoms
    barrier: Sequence[int]
    # If the engine lists them: the ends of the matched edges, and their total cost
    matched: tuple[Sequence[int], int] | None = None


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
