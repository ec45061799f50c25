"""Which columns of an edge list hold the two ends and the weight."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from blossomspec import InputError

from ..wording import listed

_STEMS = ("node", "vertex", "id", "item", "name", "person", "player", "var")
_ENDS = (
    ("source", "target"),
    ("source", "destination"),
    ("origin", "destination"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("start", "end"),
    ("tail", "head"),
    ("left", "right"),
    ("first", "second"),
    ("row", "col"),
    ("row", "column"),
    ("u", "v"),
    ("i", "j"),
    *((f"{stem}1", f"{stem}2") for stem in _STEMS),
    *((f"{stem}a", f"{stem}b") for stem in _STEMS),
)
_WEIGHTS = {"weight", "w", "cost", "distance", "dist", "length", "score", "value"}
_WEIGHTS |= {"weights", "costs", "price", "profit", "similarity", "wt"}
_INDEXES = {"", "unnamed0", "index", "id"}
_ROW_NAMES = {"name", "label", "node", "row", "worker", "person", "employee", "agent"}
_CHOOSE = "choose them with --columns FROM,TO,WEIGHT"


class Choice(NamedTuple):
    u: int
    v: int
    weight: int | None = None


def plain(name: object) -> str:
    """A column's name without case, punctuation, or a unit in brackets."""
    return re.sub(r"[(\[].*|[\W_]", "", str(name).lower())


def is_index_name(name: object) -> bool:
    return plain(name) in _INDEXES


def is_row_name(name: object) -> bool:
    """Whether a column of this name holds labels, even if they are numbers."""
    return is_index_name(name) or plain(name).removesuffix("id") in _ROW_NAMES


def named_ends(names: Sequence[object]) -> tuple[int, int] | None:
    plains = list(map(plain, names))
    for suffix in ("", "id", "node"):
        for a, b in _ENDS:
            if a + suffix in plains and b + suffix in plains:
                return plains.index(a + suffix), plains.index(b + suffix)
    return None


def named_weights(names: Sequence[object]) -> list[int]:
    plains = list(map(plain, names))
    exactly = [i for i, name in enumerate(plains) if name == "weight"]
    return exactly or [i for i, name in enumerate(plains) if name in _WEIGHTS]


def chosen(wanted: Sequence[object], names: Sequence[object]) -> Choice:
    """The user's choice: each column by its name, or by its number from 1."""
    found = []
    for column in wanted:
        matches = [i for i, name in enumerate(names) if str(name) == str(column)]
        matches = matches or [
            i for i, name in enumerate(names) if name and plain(name) == plain(column)
        ]
        if isinstance(column, int) or (not matches and str(column).isdecimal()):
            matches = [i for i in range(len(names)) if str(i + 1) == str(column)]
        if len(matches) != 1:
            known = listed([str(name or i + 1) for i, name in enumerate(names)])
            cause = "is more than one" if matches else "is no"
            raise InputError(f"there {cause} column {column!r} among {known}")
        found += matches
    if len(set(found)) < len(found):
        raise InputError("the same column is chosen twice")
    return Choice(*found)


def guessed(names: Sequence[object], numeric: Sequence[bool]) -> Choice:
    """Go by the names, and then by which columns hold numbers."""
    shown = listed([str(name) for name in names])
    free = list(range(len(names)))
    weights = named_weights(names)
    ends = named_ends(names)
    while len(free) > 2 and is_index_name(names[free[0]]) and numeric[free[0]]:
        if len(free) == 3 and names[free[0]] and not ends:
            break
        del free[0]
    if not ends:
        others = [i for i in free if i not in weights]
        words = [i for i in others if not numeric[i]]
        if len(others) < 2 or (len(others) > 3 - len(weights[:1]) and len(words) != 2):
            raise InputError(f"it is unclear which of {shown} are the ends; {_CHOOSE}")
        first, second = words if len(words) == 2 else others[:2]
        ends = first, second
    if sum(plain(name) in (plain(names[i]) for i in ends) for name in names) > 2:
        raise InputError(f"the names of the ends repeat among {shown}; {_CHOOSE}")
    rest = [i for i in free if i not in ends]
    weights = weights or [i for i in rest if numeric[i] and not is_index_name(names[i])]
    if len(weights) > 1:
        rivals = listed([str(names[i]) for i in weights])
        raise InputError(f"each of {rivals} could be the weight; {_CHOOSE}")
    if rest and not weights:
        unread = listed([str(names[i]) for i in rest])
        raise InputError(
            f"no weights were found in {unread}; {_CHOOSE}, or with --columns FROM,TO "
            "to give each edge weight 1"
        )
    return Choice(*ends, *weights)
