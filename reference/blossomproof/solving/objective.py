"""What "best" means for one call, and how to say it."""

from dataclasses import dataclass
from numbers import Integral

from blossomspec import InputError
from blossomspec.exact import Number, num
from blossomspec.goal import NAMED_SIZES, Goal, Size

from ..inputs.weights import finite_number
from ..wording import counted, readable


@dataclass(frozen=True)
class Objective:
    size: Size = "max"
    maximize: bool = False
    unmatched_cost: Number | None = None

    @classmethod
    def of(
        cls,
        size: object,
        maximize: bool,
        unmatched_cost: object,
        digits: int,
    ) -> "Objective":
        """Check a caller's arguments."""
        if unmatched_cost is not None:
            if size not in ("max", "any"):
                raise InputError(
                    "an unmatched cost leaves the size free, so it cannot be combined "
                    "with a fixed size"
                )
            cost = finite_number(unmatched_cost, "the unmatched cost", digits)
            return cls("any", bool(maximize), cost)
        if isinstance(size, str) and size in NAMED_SIZES:
            return cls(size, bool(maximize))
        if isinstance(size, Integral) and not isinstance(size, bool) and int(size) >= 0:
            return cls(int(size), bool(maximize))
        shown = num(size) if type(size) is int else repr(size)
        raise InputError(
            f'the size must be a count of pairs, "perfect", "max" or "any", not {shown}'
        )

    @property
    def goal(self) -> Goal:
        return Goal(self.size, self.unmatched_cost)

    @property
    def direction(self) -> str:
        return "greatest" if self.maximize else "least"

    def admits(self, pairs: int, nodes: int) -> bool:
        """Whether so many pairs meet a size that is fixed in advance."""
        return self.size in ("max", "any", pairs) or (
            self.size == "perfect" and 2 * pairs == nodes
        )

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
