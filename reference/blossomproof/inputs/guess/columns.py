"""Which columns hold an edge list's ends and weights, and how a user names them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from blossomspec import InputError
from blossomspec.exact import label_text

from ..options import WEIGHT
from ..reader import roles
from ..reading import PLACE, Name
from .cells import GAP, MARK, NUMBER, TEXT, VALUES, counts_up
from .view import SAMPLE, Settings, Typed, View
from .words import (
    INDEXES,
    NOTES,
    NUMBERINGS,
    mentions,
    named_ends,
    named_weights,
    plain,
)


def mentioning(columns: list[Typed], known: set[str]) -> list[Typed]:
    return [c for c in columns if mentions(c.name, known)]


def data_columns(table: View) -> list[Typed]:
    """All but the empty ones, and those at the left that only number the rows."""
    free = [c for c in table.columns if c.number and not c.is_empty]
    while len(free) > 2 and free[0].kind == NUMBER and _is_index(free, table):
        del free[0]
    return free


def _is_index(free: list[Typed], table: View) -> bool:
    name, counts = plain(free[0].name), counts_up(free[0].cells[:SAMPLE])
    if not table.header:
        return counts and [c.kind in VALUES for c in free[1:4]] == [False, False, True]
    is_spare = not name or len(free) > 3 or bool(named_ends(table.names))
    return is_spare and (
        name in INDEXES or (counts and mentions(free[0].name, NUMBERINGS))
    )


def is_weighed(table: View) -> bool:
    """Whether the caller's `weight` names a column of their frame."""
    return (
        table.options.weight is not WEIGHT and table.options.weight in table.names[1:]
    )


def ends_and_weights(table: View) -> tuple[list[Typed], list[Typed]]:
    """The two ends, and the columns that could be the weight, the likeliest first."""
    free = data_columns(table)
    chosen = [find(name, table) for name in table.options.columns or ()]
    if is_weighed(table):
        weight = table.columns[table.names.index(table.options.weight, 1)]
        if chosen[2:] not in ([], [weight]):
            raise InputError("columns and weight name two different weights")
        if not chosen and len(free) < 3:
            raise InputError(
                f"beside {weight}, an edge list needs two columns of nodes"
            )
        chosen = (chosen[:2] or _ends([c for c in free if c != weight], table)) + [
            weight
        ]
    if len(set(chosen)) < len(chosen):
        raise InputError("the same column is chosen twice")
    if chosen:
        return chosen[:2], chosen[2:]
    ends = _ends(free if table.header else free[:3], table)
    named = [free[j] for j in named_weights([c.name for c in free])]
    first = [c for c in (named if table.header else free[:3]) if c not in ends]
    asides = {"id", "index", *NOTES}
    rest = [c for c in free if c not in ends + first and plain(c.name) not in asides]
    return ends, first + [c for kind in (*VALUES, MARK) for c in rest if c.kind == kind]


def _ends(free: list[Typed], table: View) -> list[Typed]:
    """By their names, or else the likeliest two of text, or else the first two."""
    if named := named_ends(table.names):
        return [table.columns[j] for j in named]
    weights = named_weights([c.name for c in free])
    free = [c for j, c in enumerate(free) if j not in weights]
    # A column of x and y may name nodes, but two such columns are ticks.
    words = (TEXT, MARK) if sum(c.kind == MARK for c in free) < 2 else (TEXT,)
    texts = [c for c in free if c.kind in words and not mentions(c.name, NOTES)]
    return max(map(list, combinations(texts[:8], 2)), key=_likeness, default=free[:2])


def _likeness(ends: list[Typed]) -> tuple[bool, ...]:
    return all(GAP not in c.kinds for c in ends), share_nodes(*ends), cross(*ends)


def _sample(column: Typed) -> list[str]:
    return list(map(label_text, column.cells[:SAMPLE]))


def share_nodes(u: Typed, v: Typed) -> bool:
    return bool({*_sample(u)} & {*_sample(v)} - {""})


def cross(u: Typed, v: Typed) -> bool:
    """Whether there are more pairs than either column has names, as in a long table."""
    us, vs = _sample(u), _sample(v)
    return len(set(zip(us, vs, strict=True))) > max(len(set(us)), len(set(vs)))


def picked(table: View, *columns: Typed) -> Settings:
    """The flag that picks these."""
    return {"columns": [reference(table, c) for c in columns]}


def reference(table: View, column: Typed) -> Name:
    """Its name where that is safe, or else its number."""
    name, number = column.name, column.number
    others = [c.name for c in table.all_columns if c.number != number]
    is_word = isinstance(name, str) and name[:1].isalpha() and name == name.strip()
    is_plain = is_word and "," not in name and not PLACE.fullmatch(name)
    if is_plain and plain(name) not in map(plain, others):
        return str(name)
    is_taken = not number or str(number) in map(label_text, [*others, *table.names])
    return f"column {number}" if is_taken else number


def find(name: Name, table: View) -> Typed:
    """The user's choice, which may be spelled loosely."""
    found = [c for c in table.columns if c.name and plain(c.name) == plain(name)]
    is_exact = isinstance(name, int) or name in map(label_text, table.names)
    return found[0] if len(found) == 1 and not is_exact else roles.find(name, table)


def without_own_rules(table: View) -> View:
    """A column of capacities, or of unmatched costs, has no say in the shape."""
    flags = (x for x in ("capacity", "unmatched_cost") if getattr(table.options, x))
    own = {flag: _own(flag, table) for flag in flags}
    for flag, c in own.items():
        name = reference(table, c)
        name = f"column {name}" if isinstance(name, int) else name
        table = table.settling(**{flag: name})
    rest = [c for c in table.columns if c not in own.values()]
    return replace(table, columns=rest, own=list(own.values())) if own else table


def _own(flag: str, table: View) -> Typed:
    try:
        return find(name := getattr(table.options, flag), table)
    except InputError as error:
        said = f"{table.options.name(flag)} is {name!r}"
        raise InputError(f"{said}, which is not a number, and {error}") from None


def labelled_by(table: View, labels: Sequence[Typed], kept: Sequence[int]) -> Settings:
    """The flag for these labels, given the numbers of the columns that are kept."""
    stored = [c.number for c in labels if c.number]
    first = min(filter(None, kept), default=0)
    if len(labels) < 2 and stored in ([], [first]):
        return {"row_labels": bool(stored), "labels": None}
    return {"row_labels": None, "labels": [reference(table, c) for c in labels]}
