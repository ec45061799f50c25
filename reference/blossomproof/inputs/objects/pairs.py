"""Pairs as libraries return them: a set, a list, a dict or array of mates, arrays."""

import sys
from collections.abc import Iterable, Mapping, Set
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
    listing = _PAIRS
    if are_two_arrays(data):
        if data[0].ndim != 1 or data[0].shape != data[1].shape:
            raise InputError("two arrays of nodes must be flat, and equally long")
        data = list(zip(data[0].tolist(), data[1].tolist(), strict=True))
    elif isinstance(data, Mapping) and not isinstance(data, Set):
        each = ((u, x if isinstance(x, list) else [x]) for u, x in data.items())
        data, listing = [(u, v) for u, own in each for v in own], _MATES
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
    is_whole = listing.layout == "mates" or names.seats is None
    most = None if is_whole else min(names.seats or 0, sys.maxsize - 1) + 1
    return [_row(i, row, names) for i, row in enumerate(islice(data, most))], listing


def are_two_arrays(data: Any) -> bool:
    """As from scipy's assignment, or numpy's nonzero: all rows, and all columns."""
    is_two = isinstance(data, tuple) and len(data) == 2
    return is_two and all(
        is_of(x, "numpy", "ndarray") or is_of(x, "pandas", "Index") for x in data
    )


def _are_mates(data: Any) -> bool:
    is_flat = isinstance(data, list | tuple) and bool(data)
    return is_flat and all(isinstance(x, Integral | None) for x in data)


def _row(i: int, row: Any, names: Names) -> Entry:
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
    kept = Number | str if names.seats is None else Number  # A rule may have trios.
    return i, u, v, rest[0] if rest and isinstance(rest[0], kept) else ""
