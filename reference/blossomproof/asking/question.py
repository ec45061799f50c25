"""What the user asks: a graph, and what "best" means for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from blossomspec import Certificate, Goal
from blossomspec.exact import Number
from blossomspec.rules.rules import Rules

from ..inputs.edges import AsRead
from ..limits import DEFAULT_LIMITS, Limits
from ..wording import counted, readable


@dataclass(frozen=True)
class Objective(Goal):
    """The spec's goal, which checks itself, with a direction. It prints as words.

    `rules` names those on the pairs. `has_costs` says that the rules, and not
    `unmatched_cost`, give what it costs to leave a node alone.
    """

    maximize: bool = False
    rules: str = field(default="", repr=False)
    has_capacities: bool = field(default=False, repr=False)
    has_costs: bool = field(default=False, repr=False)

    @classmethod
    def of(cls, proof: Goal | Certificate, maximize: bool) -> "Objective":
        """The one that a proof names for itself."""
        return cls(proof.size, proof.unmatched_cost, maximize)

    @property
    def direction(self) -> str:
        return "greatest" if self.maximize else "least"

    def total(self, weight: Number, unmatched: int, own: Number = 0) -> Number:
        """The weight, with the penalty for so many unmatched nodes, and their `own`."""
        penalty = (self.unmatched_cost or 0) * unmatched + own
        return weight - penalty if self.maximize else weight + penalty

    @property
    def best(self) -> str:
        """What is best, whatever the size."""
        best = f"{self.direction} total weight"
        sign = "minus" if self.maximize else "plus"
        if self.unmatched_cost is not None:
            best += f" {sign} {readable(self.unmatched_cost)} for each unmatched node"
        return best + f" {sign} the costs of the unmatched nodes" * self.has_costs

    @property
    def proviso(self) -> str:
        return f", under these rules: {self.rules}" * bool(self.rules)

    def __str__(self) -> str:
        full = "at its capacity" if self.has_capacities else "in a pair"
        if isinstance(self.size, int):
            size = f"exactly {counted(self.size, 'pair')}"
        else:
            size = {
                "perfect": f"every node {full}",
                "max": "as many pairs as possible",
                "any": "any number of pairs",
            }[self.size]
        return f"{self.best}, with {size}{self.proviso}"


@dataclass(frozen=True)
class Question:
    """Whoever verifies a proof may leave the size, or the direction, to that proof.

    `stated` has the keywords that gave the `rules` their capacities and costs.
    """

    graph: AsRead
    objective: Objective
    limits: Limits = DEFAULT_LIMITS
    has_size: bool = True
    has_direction: bool = True
    rules: Rules | None = None
    stated: Mapping[str, Any] = field(default_factory=dict)
    seed: int | None = None
    checker: str | None = "spec"  # None leaves it to the solver
