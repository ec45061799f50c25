"""What the rest of the package needs from a run, whichever engine makes it."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from blossomspec.exact import Number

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


class Run(Protocol):
    """A run that goes forward one pair at a time."""

    @property
    def size(self) -> int:
        """How many pairs it has now."""

    @property
    def gamma(self) -> Number:
        """2π*_max. Just after `advance`, it is what the new pair added."""

    def advance(self, limit: Number | None = None) -> bool:
        """Add a pair, unless none is left or γ would have to pass the limit."""

    def solution(self, gamma: Number | None = None) -> Solution:
        """The present state, or its dual moved to the limit that `advance` met."""
