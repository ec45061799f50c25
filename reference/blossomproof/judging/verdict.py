"""What the caller wants proved, and what was."""

from dataclasses import dataclass, field

from blossomspec import Certificate, Goal, InputError
from blossomspec.exact import Number

from ..solving.objective import Objective


@dataclass(frozen=True)
class Demand:
    """What the caller stated of the objective. The evidence picks the rest."""

    goal: Goal | None = None
    maximize: bool | None = None

    @classmethod
    def of(
        cls, size: object, maximize: object, unmatched_cost: object, digits: int
    ) -> "Demand":
        """Check a caller's arguments."""
        direction = None if maximize is None else bool(maximize)
        if size is None and unmatched_cost is None:
            return cls(None, direction)
        if unmatched_cost is not None and size not in (None, "any"):
            raise InputError(
                f"an unmatched cost leaves the size free, so it cannot be {size!r}"
            )
        if isinstance(unmatched_cost, bool):
            raise InputError("the unmatched cost must be a number, not True or False")
        size = "any" if size is None else size
        return cls(Objective.of(size, False, unmatched_cost, digits).goal, direction)

    def settled(self, own: Objective) -> Objective:
        size, cost = (own.size, own.unmatched_cost)
        if self.goal:
            size, cost = self.goal.size, self.goal.unmatched_cost
        maximize = own.maximize if self.maximize is None else self.maximize
        return Objective(size, maximize, cost)


@dataclass(frozen=True)
class Verdict:
    """Evidence that held: `size` pairs of this `weight` are best for the `objective`.

    That has `size`, `maximize` and `unmatched_cost`, and prints as words. Bare pairs
    get a `certificate`, and a curve has its `weights`. A trace has a count of `steps`,
    and `checks` and `skipped` as a `Matching` does.
    """

    objective: Objective
    size: int
    weight: Number
    certificate: Certificate | None = None
    weights: list[Number] = field(default_factory=list)
    steps: int = 0
    checks: dict[str, int] = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)
