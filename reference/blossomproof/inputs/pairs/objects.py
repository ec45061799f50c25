"""Pairs as libraries return them: a set, a list, a dict of mates, arrays, a frame."""

from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import islice
from numbers import Number
from typing import Any

from blossomspec import InputError

from ..objects import is_of
from .header import columns
from .listed import Names, Pairs


def pairs_from_object(data: Any, names: Names) -> Pairs:
    rows = _rows(data, names)
    if isinstance(rows, str | bytes) or not isinstance(rows, Iterable):
        raise InputError(f"expected pairs of nodes, not {type(data).__name__}")
    pairs = Pairs(names, [], "pairs[{}]".format)
    # More than this must repeat a node, so even an endless stream gets its verdict.
    for i, row in enumerate(islice(rows, len(names.labels) + 1)):
        u, v, *rest = _entries(row, pairs.place(i))
        pairs.ends.append((u, v))
        pairs.weights.append(rest[0] if rest and isinstance(rest[0], Number) else "")
    return pairs


def _rows(data: Any, names: Names) -> object:
    if is_of(data, "pandas", "DataFrame"):
        chosen = data.iloc[:, columns(list(data.columns))]
        return chosen.itertuples(index=False, name=None)
    if is_of(data, "polars", "DataFrame"):
        return data[:, columns(data.columns)].iter_rows()
    if is_of(data, "numpy", "ndarray"):
        return data.tolist()
    if isinstance(data, Mapping) and not isinstance(data, Set):
        return _each_once(data, names)
    is_two = isinstance(data, tuple) and len(data) == 2
    if is_two and all(is_of(x, "numpy", "ndarray") for x in data):
        # As from scipy's assignment, or numpy's nonzero: all rows, and all columns.
        if data[0].ndim != 1 or data[0].shape != data[1].shape:
            raise InputError("two arrays of nodes must be flat, and equally long")
        return zip(data[0].tolist(), data[1].tolist(), strict=True)
    return data


def _each_once(mates: Mapping[Any, Any], names: Names) -> Iterator[tuple[Any, ...]]:
    """A dict may hold a pair under both ends, and None or −1 for no mate."""
    seen = set()
    for item in mates.items():
        u, v = names.pair(_entries(item, "the dict of mates"))
        is_alone = v is None and (item[1] is None or item[1] == -1)
        if not is_alone and (None in (u, v) or (v, u) not in seen):
            seen.add((u, v))
            yield item


def _entries(row: Any, place: str) -> tuple[Any, ...]:
    """Two nodes, and perhaps a third entry, such as a weight."""
    if isinstance(row, str | bytes | Mapping) or not isinstance(row, Iterable):
        raise InputError(f"{place} must be a pair of nodes, not {type(row).__name__}")
    entries = tuple(islice(row, 4))
    if len(entries) != 2 and (len(entries) != 3 or isinstance(row, Set)):
        raise InputError(f"{place} must hold two nodes, and at most a weight besides")
    try:
        hash(entries[:2])
    except TypeError:
        raise InputError(f"each node in {place} must be hashable") from None
    return entries
