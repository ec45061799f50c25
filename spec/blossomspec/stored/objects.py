"""Strict fields for an object that a caller built, as `stored` has them for JSON."""

from collections.abc import Hashable, Iterator, Mapping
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


def values(x: object, place: str, symbol: str) -> Mapping[Hashable, Number]:
    if not isinstance(x, Mapping):
        raise InputError(f"{place} must be a dict, not {type(x).__name__}")
    if not set(map(type, x.values())) <= {int, Fraction}:
        raise InputError(f"a value of {symbol} must be an int or Fraction")
    return x


def pairs(x: object) -> tuple[Pair, ...]:
    with suppress(TypeError):  # The usual case is quick, and a fault is named below.
        if type(x) is tuple and {*map(type, x)} <= {tuple} and {*map(len, x)} <= {2}:
            hash(x)
            return x
    found = [nodes(pair, f"pairs[{i}]") for i, pair in enumerate(iterator(x, "pairs"))]
    for i, pair in enumerate(found):
        if len(pair) != 2:
            raise InputError(f"pairs[{i}] must hold exactly two nodes")
    return cast(tuple[Pair, ...], tuple(found))


def blossoms(x: Any) -> tuple[Blossom, ...]:
    with suppress(TypeError):  # The usual case again, with parents before children.
        if type(x) is tuple and {*map(type, x)} == {Blossom}:
            values, own, parents = zip(*x, strict=True)
            hash(own)
            ups = enumerate(parents)
            if (
                {*map(type, values)} <= {int, Fraction}
                and {*map(type, own)} == {tuple}
                and all(p is None or (type(p) is int and 0 <= p < i) for i, p in ups)
            ):
                return x
    found = []
    for i, entry in enumerate(iterator(x, "blossoms")):
        place = f"blossoms[{i}]"
        if not all(hasattr(entry, name) for name in Blossom._fields):
            raise InputError(f"{place} must be a Blossom, not {type(entry).__name__}")
        if entry.parent is not None and not is_count(entry.parent):
            raise InputError(f"{place}.parent must be an index or None")
        value = exact_number(entry.value, f"{place}.value")
        parent = None if entry.parent is None else int(entry.parent)
        found.append(Blossom(value, nodes(entry.nodes, f"{place}.nodes"), parent))
    preorder(found)
    return tuple(found)
