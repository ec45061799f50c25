"""One column of a table of points: as amounts, or as kinds."""

from functools import partial

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import counted
from ..cloud import Axis
from ..people import Groups
from ..weights import Scaled
from .labels import is_void, spelling
from .numbers import is_plain, weigh
from .table import AnyTable, Column, refuse_faults

MOST_KINDS = 200  # of a categorical trait, as each is a coordinate of every point


def place(table: AnyTable, column: Column, i: int) -> str:
    return table.sheet.place(table.lines[i], column.number)


def gaps(table: AnyTable, column: Column) -> list[int]:
    """The rows whose cell is empty, or has a word that stands for a gap."""
    words, cells = table.options.gaps | {""}, enumerate(column.cells)
    return [i for i, x in cells if is_void(x) or label_text(x).casefold() in words]


def gaps_among_amounts(table: AnyTable, column: Column) -> list[int]:
    """The same, with any number that stands for a gap, however it is spelled."""
    odd = with_gaps_allowed(table, column, "coordinate").infinite
    return [i for i, sign in odd.items() if not sign]


def with_gaps_allowed(table: AnyTable, column: Column, noun: str) -> Scaled:
    """The column's numbers. An error calls each by this noun."""
    found = set(gaps(table, column))
    cells = ["" if i in found else x for i, x in enumerate(column.cells)]
    return _weighed(table, column, cells, noun, may_be_empty=True)


def _refuse_gaps(
    table: AnyTable, column: Column, more: list[int], is_kind: bool = False
) -> None:
    if found := sorted({*gaps(table, column), *more}):
        what = f"the cell under {column}" if column.name != "" else "a coordinate"
        also = f" (as in {counted(len(found) - 1, 'more row')})" * (len(found) > 1)
        offer, word = table.options.offer, column.cells[found[0]]
        is_name = is_kind and isinstance(word, str) and word.isalpha()
        way = (
            f"; if {excerpt(word)} is a name, pass {offer(missing='')}"
            if is_name
            else ""
        )
        raise InputError(
            f"{place(table, column, found[0])}: {what} is missing{also}; fill it in, "
            f"or leave the row out with {offer(ignore=table.place(found[0]))}, or all "
            f"such rows with {offer(drop_incomplete=True)}{way}"
        )


def _weighed(
    table: AnyTable,
    column: Column,
    cells: list[object],
    noun: str,
    may_be_empty: bool = False,
) -> Scaled:
    try:
        return weigh(cells, partial(place, table, column), table.options, may_be_empty)
    except InputError as error:
        text = str(error).partition("; if that forbids")[0]
        raise InputError(text.replace("the weight", f"the {noun}", 1)) from None


def amounts(column: Column, table: AnyTable, notes: list[str]) -> Axis:
    at, cells = partial(place, table, column), list(column.cells)
    if not is_plain(cells):
        refuse_faults(cells)
        _refuse_gaps(table, column, [])
    values, scale, infinite, note = _weighed(table, column, cells, "coordinate")
    if infinite:
        _refuse_gaps(table, column, [i for i, sign in infinite.items() if not sign])
        raise InputError(f"{at(min(infinite))}: the coordinate is infinite")
    if note:
        notes.append(f"under {column}, {note.replace('weights', 'numbers')}")
    return Axis(column.full_name, values, scale, at, column.title)


def kinds(column: Column, table: AnyTable) -> Groups:
    refuse_faults(column.cells)
    _refuse_gaps(table, column, [], is_kind=True)
    names = [spelling(label_text(x).strip()) for x in column.cells]
    number = {name: k for k, name in enumerate(dict.fromkeys(names))}
    return Groups(column.full_name, list(number), [number[name] for name in names])


def indicators(groups: Groups, column: Column, table: AnyTable) -> list[Axis]:
    """A column of 0 and 1 for each kind, in an order that the rows' does not affect."""
    if len(groups.names) > MOST_KINDS:
        raise InputError(
            f"{column.title} has {len(groups.names):,} categories, but a categorical "
            f"column may have at most {MOST_KINDS}; to pair only rows of the same "
            "category, pass " + table.options.offer(same=column.full_name)
        )
    return [
        Axis(
            f"{groups.column}={name}",
            [int(x == k) for x in groups.numbers],
            1,
            partial(place, table, column),
            f"the category {excerpt(name)} under {column}",
        )
        for k, name in sorted(enumerate(groups.names), key=lambda x: x[1])
    ]
