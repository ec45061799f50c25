"""Whether the numbers in someone's answer are labels, or positions from 0."""

from collections.abc import Sequence, Sized
from numbers import Integral
from typing import Any, Literal

from blossomspec.exact import label_text

from ..objects import is_of
from ..reader.names import Names
from ..reader.pairs import Listing

Ends = Sequence[Sequence[Any]]
Hint = Literal["sure", "likely", "none"]  # what an answer's form says for positions


def with_numbering(
    ends: Ends, names: Names, listing: Listing, hint: Hint
) -> tuple[Listing, list[str]]:
    doubts: list[str] = []
    if listing.first is None and not (listing.in_memory and names.height is None):
        gaps = listing.gaps
        ends = [e[:1] if label_text(e[1]).casefold() in gaps else e for e in ends]
        listing, doubts = _chosen(ends, names, listing, hint)
    is_shuffled = listing.first == 0 and sorted(names.order) != list(names.order)
    if is_shuffled and names.find(0) is None:
        doubts.append(
            "position 0 is read as node 1, but may mean the graph's first node, "
            f"{label_text(names.labels[0])}; to be sure, give pairs of labels"
        )
    return listing, doubts


def _chosen(
    ends: Ends, names: Names, listing: Listing, hint: Hint
) -> tuple[Listing, list[str]]:
    has_0 = any("0" in map(label_text, e) for e in ends)
    if listing.in_memory:
        may_count = all(isinstance(x, Integral) for e in ends for x in e)
    else:
        may_count = has_0
    if not may_count or not (found := positions(ends, names)):
        return listing, []
    from_0 = listing.but(first=0)
    labelled = [v for e in ends for v in (names.pair(e) if e[1:] else [names.row(*e)])]
    if None in labelled:
        if listing.in_memory or hint == "sure":
            return from_0, []
        if listing.layout == "mates" or len(set(found)) == len(found):
            return from_0, ["there is no node 0, so the numbers are read as positions"]
        return listing, []
    # Both fit. scipy gives a whole assignment, and its rows in rising order.
    rows = [int(label_text(e[0])) for e in ends]
    if labelled == found or len(ends) != whole_size(names) or rows != sorted(rows):
        return listing, []
    if hint == "sure":
        return from_0, []
    advice = f"to be sure, give whole labels such as {names.labels[0]!r}"
    advice += ", or scipy's two arrays as they are" * listing.in_memory
    if hint == "likely":
        doubt = "numpy's integers are read as positions, but may be labels; "
        return from_0, [doubt + advice]
    doubt = "the numbers are read as labels, but may be positions from 0; "
    return listing, [doubt + advice] * has_0


def positions(ends: Ends, names: Names) -> list[int | None]:
    """The node for each number, or none at all unless each is a position."""
    found = [names.at(x, 0, side) for e in ends for side, x in enumerate(e)]
    return [] if None in found else found


def whole_size(names: Names) -> int:
    """The pairs that fill an assignment's shorter side, or 0 for any other graph."""
    return min(names.height or 0, len(names.labels) - (names.height or 0))


def is_whole_assignment(data: Any, names: Names) -> bool:
    """scipy's two arrays in another container, which could hold two pairs."""
    size = whole_size(names)
    is_held = isinstance(data, tuple | list) or is_of(data, "numpy", "ndarray")
    if size < 2 or not is_held or len(data) != 2:
        return False
    for x in data:
        is_pair = isinstance(x, tuple) or (size == 2 and isinstance(x, list))
        if is_pair or not isinstance(x, Sized) or len(x) != size:
            return False
    ends = list(zip(*data, strict=True))
    rows = set(positions(ends, names)[::2])
    return len(rows) == size and isinstance(ends[0][0], Integral)


def are_mutual(mates: list[Any], first: int) -> bool:
    n, back = len(mates), dict(enumerate(mates, first))
    inside = (x for x in back.items() if x[1] in range(first, n + 1))
    return all(back.get(v) == u != v for u, v in inside)
