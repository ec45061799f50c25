"""Pairs as libraries return them: a set, a list, a dict of mates, an array, a frame."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import islice
from typing import Any

from blossomspec import InputError

from ..objects import is_of
from .listed import Names, Pairs


def pairs_from_object(data: Any, names: Names) -> Pairs:
    if is_of(data, "pandas", "DataFrame"):
        data = data.itertuples(index=False, name=None)
    elif is_of(data, "polars", "DataFrame"):
        data = data.iter_rows()
    elif is_of(data, "numpy", "ndarray"):
        data = data.tolist()
    elif isinstance(data, Mapping):
        data = _each_once(data)
    if isinstance(data, str | bytes) or not isinstance(data, Iterable):
        raise InputError(f"expected pairs of nodes, not {type(data).__name__}")
    # More than this must repeat a node, so even an endless stream gets its verdict.
    items = islice(data, len(names.labels) + 1)
    ends = [_ends(item, _place(i)) for i, item in enumerate(items)]
    return Pairs(names, ends, _place)


def _place(i: int) -> str:
    return f"pairs[{i}]"


def _each_once(mates: Mapping[Any, Any]) -> list[tuple[Any, Any]]:
    """A dict may hold a pair under both ends, and None for a node that has no mate."""
    pairs: dict[tuple[Any, Any], None] = {}
    for u, v in mates.items():
        if v is not None and _ends((v, u), "the dict of mates") not in pairs:
            pairs[u, v] = None
    return list(pairs)


def _ends(item: Any, place: str) -> tuple[Hashable, Hashable]:
    """A third entry, such as a weight, is allowed."""
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        raise InputError(f"{place} must be a pair of nodes, not {type(item).__name__}")
    ends = tuple(islice(item, 4))
    if len(ends) != 2 and (len(ends) != 3 or isinstance(item, set | frozenset)):
        raise InputError(f"{place} must hold two nodes, and at most a weight besides")
    try:
        hash(ends[:2])
    except TypeError:
        raise InputError(f"each node in {place} must be hashable") from None
    return ends[0], ends[1]
