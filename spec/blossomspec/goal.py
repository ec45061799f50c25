"""The size that an answer must have. The graph holds the direction."""

from dataclasses import dataclass
from typing import Literal

from .errors import InputError
from .exact import Number
from .stored import objects
from .stored.fields import Fields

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
        well_formed_size(self.size)
        if self.unmatched_cost is not None:
            objects.number(self.unmatched_cost, "unmatched_cost")
            if self.size != "any":
                raise InputError('only the size "any" can have an unmatched cost')

    @property
    def gamma(self) -> Number | None:
        """Where the size is free, a pair is worth adding while γ is at most this."""
        return 2 * (self.unmatched_cost or 0) if self.size == "any" else None


def well_formed_size(size: Size) -> Size:
    if isinstance(size, str) and size in NAMED_SIZES:
        return size
    if not objects.is_count(size):
        raise InputError('size must be a count, "perfect", "max" or "any"')
    return int(size)


LARGEST = Goal()


def stored_size(fields: Fields) -> Size:
    size = fields.data.get("size")
    if isinstance(size, str) and size not in NAMED_SIZES:
        raise InputError('"size" must be a count, "perfect", "max" or "any"')
    return size if size in NAMED_SIZES else fields.count("size")


def stored_goal(fields: Fields) -> Goal:
    """That of a trace's header, where both fields may be left out."""
    cost = fields.optional("unmatched_cost", fields.number)
    if fields.data.get("size") is None:
        return LARGEST if cost is None else Goal("any", cost)
    return Goal(stored_size(fields), cost)
