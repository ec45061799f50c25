"""What the user asks: a graph, and what "best" means for it."""

from dataclasses import dataclass
from typing import Any

from blossomspec import Goal, InputError
from blossomspec.exact import Number

from ..inputs.edges import AsRead
from ..inputs.weights import finite_number
from ..limits import DEFAULT_LIMITS, Limits
from ..wording import counted, readable


@dataclass(frozen=True)
class Objective(Goal):
    """The spec's goal, which checks itself, with a direction. It prints as words."""

    maximize: bool = False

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

    @classmethod
    def of(
        cls,
        graph: AsRead,
        limits: Limits,
        size: Any,
        maximize: object,
        cost: Any,
        is_open: bool,
    ) -> "Question":
        """From a caller's arguments. If it `is_open`, None leaves a part unstated."""
        has_size = not is_open or size is not None or cost is not None
        has_direction = not is_open or maximize is not None
        if is_open and isinstance(cost, bool):  # more likely meant for `maximize`
            raise InputError("the unmatched cost must be a number, not True or False")
        if cost is not None:
            cost = finite_number(cost, "the unmatched cost", limits.digits)
        if size == (None if is_open else "max"):  # the default gives way to a cost
            size = "max" if cost is None else "any"
        objective = Objective(size, cost, bool(maximize))
        return cls(graph, objective, limits, has_size, has_direction)

    def settled(self, goal: Goal, maximize: bool) -> "Question":
        """With what it left unstated taken from these, a proof's own."""
        goal = self.objective if self.has_size else goal
        maximize = self.objective.maximize if self.has_direction else maximize
        objective = Objective(goal.size, goal.unmatched_cost, maximize)
        return Question(self.graph, objective, self.limits)
