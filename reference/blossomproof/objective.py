"""What "best" means for one call, and how to say it."""

from dataclasses import dataclass
from numbers import Integral

from blossomspec import InputError
from blossomspec.exact import Number, num
from blossomspec.goal import NAMED_SIZES, Goal, Size

from .inputs.weights import finite_number
from .wording import counted, readable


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

    def __str__(self) -> str:
        best = f"{'greatest' if self.maximize else 'least'} total weight"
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
