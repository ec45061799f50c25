"""What the user asks: a graph, and what "best" means for it."""

from dataclasses import dataclass

from blossomspec import Certificate, Goal
from blossomspec.exact import Number

from ..inputs.edges import AsRead
from ..limits import DEFAULT_LIMITS, Limits
from ..wording import counted, readable


@dataclass(frozen=True)
class Objective(Goal):
    """The spec's goal, which checks itself, with a direction. It prints as words."""

    maximize: bool = False

    @classmethod
    def of(cls, proof: Goal | Certificate, maximize: bool) -> "Objective":
        """The one that a proof names for itself."""
        return cls(proof.size, proof.unmatched_cost, maximize)

    @property
    def direction(self) -> str:
        return "greatest" if self.maximize else "least"

    def total(self, weight: Number, unmatched: int) -> Number:
        """The weight, with the penalty for so many unmatched nodes."""
        penalty = (self.unmatched_cost or 0) * unmatched
        return weight - penalty if self.maximize else weight + penalty

    def __str__(self) -> str:
        best = f"{self.direction} total weight"
        if self.unmatched_cost is not None:
            sign = "minus" if self.maximize else "plus"
            cost = readable(self.unmatched_cost)
            best += f" {sign} {cost} for each unmatched node"
        if isinstance(self.size, int):
            return f"{best}, with exactly {counted(self.size, 'pair')}"
        return {
            "perfect": f"{best}, with every node in a pair",
            "max": f"{best}, with as many pairs as possible",
            "any": f"{best}, with any number of pairs",
        }[self.size]


@dataclass(frozen=True)
class Question:
    """Whoever verifies a proof may leave the size, or the direction, to that proof."""

    graph: AsRead
    objective: Objective
    limits: Limits = DEFAULT_LIMITS
    has_size: bool = True
    has_direction: bool = True
