"""Strict fields for an object that a caller built, as `stored` has them for JSON."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, cast

from ..errors import InputError
from ..exact import Number, exact_number, is_count
from .fields import Blossom, Pair, preorder


def flag(x: object, place: str) -> bool:
    if not isinstance(x, Hashable) or x not in (True, False):
        raise InputError(f"{place} must be True or False")
    return bool(x)


def iterator(x: Any, place: str) -> Iterator[Any]:
    try:
        return cast(Iterator[Any], iter(x))
    except TypeError:
        raise InputError(f"{place} must be a tuple, not {type(x).__name__}") from None


def nodes(x: object, place: str) -> tuple[Hashable, ...]:
    labels = x if type(x) is tuple else tuple(iterator(x, place))
    try:
        hash(labels)
    except TypeError:
        raise InputError(f"each node in {place} must be hashable") from None
    return labels


def _are_all(kind: type, items: Iterable[object]) -> bool:
    return set(map(type, items)) <= {kind}


def pairs(x: object) -> tuple[Pair, ...]:
    if type(x) is tuple and _are_all(tuple, x) and set(map(len, x)) <= {2}:
        with suppress(TypeError):  # a fault is named below
            hash(x)
            return x
    found = [nodes(pair, f"pairs[{i}]") for i, pair in enumerate(iterator(x, "pairs"))]
    for i, pair in enumerate(found):
        if len(pair) != 2:
            raise InputError(f"pairs[{i}] must hold exactly two nodes")
    return cast(tuple[Pair, ...], tuple(found))


def values(x: object, place: str, symbol: str) -> Mapping[Hashable, Number]:
    if not isinstance(x, Mapping):
        raise InputError(f"{place} must be a dict, not {type(x).__name__}")
    if not set(map(type, x.values())) <= {int, Fraction}:
        raise InputError(f"a value of {symbol} must be an int or Fraction")
    return x


def _is_like_a_blossom(x: object) -> bool:
    return all(hasattr(x, name) for name in Blossom._fields)


def _are_plain_blossoms(x: object) -> bool:
    """The usual case, told column by column. Each parent stands before its children."""
    if type(x) is not tuple or not x or not _are_all(Blossom, x):
        return False
    values, own, parents = zip(*x, strict=True)
    return (
        set(map(type, values)) <= {int, Fraction}
        and _are_all(tuple, own)
        and all(
            p is None or (type(p) is int and 0 <= p < i) for i, p in enumerate(parents)
        )
    )


def blossoms(x: Any) -> tuple[Blossom, ...]:
    with suppress(TypeError):  # a fault is named below
        if _are_plain_blossoms(x):
            hash(tuple(blossom.nodes for blossom in x))
            return cast(tuple[Blossom, ...], x)
    found = []
    for i, entry in enumerate(iterator(x, "blossoms")):
        place = f"blossoms[{i}]"
        if not isinstance(entry, Blossom) and not _is_like_a_blossom(entry):
            raise InputError(f"{place} must be a Blossom, not {type(entry).__name__}")
        if entry.parent is not None and not is_count(entry.parent):
            raise InputError(f"{place}.parent must be an index or None")
        value = exact_number(entry.value, f"{place}.value")
        parent = None if entry.parent is None else int(entry.parent)
        found.append(Blossom(value, nodes(entry.nodes, f"{place}.nodes"), parent))
    preorder(found)
    return tuple(found)
