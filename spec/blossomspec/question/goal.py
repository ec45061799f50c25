"""The size that an answer must have. The graph holds the direction."""

from dataclasses import dataclass
from typing import Any, Literal

from ..errors import InputError
from ..exact import Number, exact_number, is_count, label_text, num

Size = int | Literal["perfect", "max", "any"]
NAMED_SIZES: tuple[Size, ...] = ("perfect", "max", "any")


@dataclass(frozen=True)
class Goal:
    """A count of pairs, or `"perfect"`, `"max"` or `"any"`.

    Only the last can have a cost for each unmatched node.
    """

    size: Size = "max"
    unmatched_cost: Number | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "size", well_formed_size(self.size))
        if self.unmatched_cost is not None:
            exact_number(self.unmatched_cost, "unmatched_cost")
            if self.size != "any":
                raise InputError(
                    "with an unmatched cost the solver chooses the number of pairs, so "
                    f'the size must be "any", not {label_text(self.size)}'
                )

    @property
    def gamma(self) -> Number | None:
        """Where the size is free, a pair is worth adding while γ is at most this."""
        return 2 * (self.unmatched_cost or 0) if self.size == "any" else None

    def admits(self, pairs: int, nodes: int) -> bool:
        """Whether so many pairs meet a size that is fixed in advance."""
        is_perfect = self.size == "perfect" and 2 * pairs == nodes
        return is_perfect or self.size in ("max", "any", pairs)


def well_formed_size(size: Any) -> Size:
    if isinstance(size, str) and size in NAMED_SIZES:
        return size
    if not is_count(size):
        shown = num(size) if type(size) is int else repr(size)
        raise InputError(
            f'the size must be a count of pairs, "perfect", "max" or "any", not {shown}'
        )
    return int(size)


LARGEST = Goal()
