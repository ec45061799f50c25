"""Pairs as libraries return them: a set, a list, a dict or array of mates, arrays."""

from collections.abc import Iterable, Mapping, Set, Sized
from itertools import islice
from numbers import Integral, Number
from typing import Any

from blossomspec import InputError

from ..reader.names import Names
from ..reader.pairs import NO_MATE, Entry, Listing
from . import is_of

_PAIRS = Listing(in_memory=True)
_MATES = _PAIRS.but(layout="mates", missing=(*NO_MATE, "-1.0"))


def rows_of(data: Any, names: Names) -> tuple[list[Entry], Listing]:
    """Each row has its index, two nodes and any weight."""
    listing, is_two = _PAIRS, isinstance(data, tuple) and len(data) == 2
    if _is_a_whole_assignment(data, names):
        data, listing = list(zip(*data, strict=True)), listing.but(first=0)
    elif is_two and all(is_of(x, "numpy", "ndarray") for x in data):
        # As from scipy's assignment, or numpy's nonzero: all rows, and all columns.
        if data[0].ndim != 1 or data[0].shape != data[1].shape:
            raise InputError("two arrays of nodes must be flat, and equally long")
        data = list(zip(data[0].tolist(), data[1].tolist(), strict=True))
        listing = listing.but(first=0) if are_positions(data, names) else listing
    elif isinstance(data, Mapping) and not isinstance(data, Set):
        data, listing = list(data.items()), _MATES
    elif is_of(data, "numpy", "ndarray"):
        data = data.tolist()
    if _are_mates(data) and names.order:
        if len(data) != (count := names.height or len(names.order)):
            raise InputError(
                f"a list of mates needs {count:,} entries, not {len(data):,}"
            )
        data, listing = list(enumerate(data)), _MATES.but(first=0)
    if isinstance(data, str | bytes) or not isinstance(data, Iterable):
        raise InputError(f"expected pairs of nodes, not {type(data).__name__}")
    # More than this must repeat a node, so even an endless stream gets its verdict.
    most = None if listing.layout == "mates" else len(names.labels) + 1
    return [_row(i, row) for i, row in enumerate(islice(data, most))], listing


def _is_a_whole_assignment(data: Any, names: Names) -> bool:
    """scipy's two arrays in another container, which could hold two weighted pairs."""
    size = min(names.height or 0, len(names.labels) - (names.height or 0))
    is_held = isinstance(data, tuple | list) or is_of(data, "numpy", "ndarray")
    if size < 3 or not is_held or len(data) != 2:
        return False
    if not all(
        isinstance(x, Sized) and not isinstance(x, tuple) and len(x) == size
        for x in data
    ):
        return False
    return (
        are_positions(list(zip(*data, strict=True)), names) and len({*data[0]}) == size
    )


def _are_mates(data: Any) -> bool:
    is_flat = isinstance(data, list | tuple) and bool(data)
    return is_flat and all(isinstance(x, Integral | None) for x in data)


def are_positions(pairs: list[tuple[Any, Any]], names: Names) -> bool:
    """scipy gives an assignment's rows in rising order, whatever their labels are."""
    if names.height is None or not all(
        isinstance(x, Integral) for e in pairs for x in e
    ):
        return False
    rows = [u for u, _ in pairs]
    are_labels = all(None not in names.pair(e) for e in pairs)
    fit = all(
        names.at(x, 0, side) is not None for e in pairs for side, x in enumerate(e)
    )
    return fit and (not are_labels or (names.height > 0 and rows == sorted(rows)))


def _row(i: int, row: Any) -> Entry:
    """Two nodes, and perhaps a third entry, such as a weight."""
    if isinstance(row, str | bytes | Mapping) or not isinstance(row, Iterable):
        raise InputError(
            f"pairs[{i}] must be a pair of nodes, not {type(row).__name__}"
        )
    entries = tuple(islice(row, 4))
    if len(entries) != 2 and (len(entries) != 3 or isinstance(row, Set)):
        raise InputError(
            f"pairs[{i}] must hold two nodes, and at most a weight besides"
        )
    try:
        hash(entries[:2])
    except TypeError:
        raise InputError(f"each node in pairs[{i}] must be hashable") from None
    u, v, *rest = entries
    return i, u, v, rest[0] if rest and isinstance(rest[0], Number) else ""
