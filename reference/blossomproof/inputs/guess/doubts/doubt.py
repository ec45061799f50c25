"""A doubt, and how it is put to the user."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from blossomspec.exact import label_text

from ...options import Options

MANY = 50_000  # edges that are enough to look at
AS_LIST, AS_ASSIGNMENT = {"format": "edgelist"}, {"format": "assignment"}


class Doubt(NamedTuple):
    """The flags to pass if it is so, and if not. Giving either silences it."""

    text: str
    if_so: dict[str, Any]
    if_not: dict[str, Any]


Doubts = Iterator[Doubt]


def worded(doubts: Doubts, options: Options) -> Iterator[str]:
    def is_given(flag: str, value: object) -> bool:
        given = None if flag in options.guessed else getattr(options, flag)
        if flag in ("ignore", "missing"):
            return label_text(value) in getattr(options, flag)
        return given == value if flag == "skip" else given not in (None, ())

    for text, if_so, if_not in doubts:
        if not any(is_given(*setting) for setting in (*if_so.items(), *if_not.items())):
            advice = {"if so": if_so, "if not": if_not}.items()
            ways = (f"{when}, pass {options.offer(**x)}" for when, x in advice if x)
            yield "; ".join([text, *ways])
