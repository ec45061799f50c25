"""A table with one row for each point."""

from collections import Counter
from collections.abc import Hashable
from functools import partial

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import counted, listed
from ..edges import Cloud
from ..tables.cells import GAP, VALUES, Fault, is_plain, kind
from ..tables.numbers import weigh
from ..tables.readings.labels import spelling
from ..tables.table import Column, Table
from .cloud import Axis, Groups, from_axes
from .doubts import Read, doubts
from .roles import roles, titled


def points_from_table(table: Table) -> Cloud:
    found, notes = roles(table), list(table.sheet.notes)
    axes = [_axis(column, table, notes) for column in found.axes]
    labels = _labels(found.label, table, notes)
    groups = _groups(found.between, table) if found.between else None
    metric = "geographic" if found.is_map else "euclidean"
    cloud = from_axes(labels, axes, table.options, metric, groups)
    named = f", named by {found.label}" if found.label and found.label.number else ""
    notes.append(f"read {counted(len(labels), 'point')}, one in each row{named}")
    if groups:
        sizes = Counter(groups.numbers)
        shown = [f"{excerpt(x)} ({sizes[i]:,})" for i, x in enumerate(groups.names)]
        notes.append(f"the groups under {found.between} are {listed(shown, 6)}")
    if found.rest:
        notes.append(f"left out {listed(found.rest, len(found.rest))}")
    cloud.notes = [*notes, *table.notes, *cloud.notes]
    cloud.doubts += doubts(Read(table, found, axes, labels, groups))
    return cloud


def _place(table: Table, column: Column, i: int) -> str:
    return table.sheet.place(table.lines[i], column.number)


def _is_gap(cell: object, column: Column) -> bool:
    return kind(cell) == GAP or label_text(cell).casefold() in column.missing


def _axis(column: Column, table: Table, notes: list[str]) -> Axis:
    place, cells = partial(_place, table, column), list(column.cells)
    name = label_text(column.name) or str(column)
    for i, cell in enumerate(
        cells if table.options.missing or not is_plain(cells) else ()
    ):
        if isinstance(cell, Fault):
            raise cell.error
        if _is_gap(cell, column):
            raise _missing(table, column, i)
        if kind(cell) not in VALUES and getattr(cell, "dtype", None) != "bool":
            shown = excerpt(label_text(cell))
            raise InputError(f"{place(i)}: the coordinate {shown} is not a number")
    try:
        values, scale, infinite, unit = weigh(cells, place, table, set())
    except InputError as error:
        raise InputError(
            str(error).replace("the weight", "the coordinate", 1)
        ) from None
    for i, sign in infinite.items():
        if not sign:
            raise _missing(table, column, i)
        raise InputError(f"{place(i)}: the coordinate is infinite")
    if unit:
        notes.append(f"under {column}, {unit.replace('weights', 'numbers')}")
    return Axis(name, values, scale, place, titled(column), column.full_name)


def _missing(table: Table, column: Column, i: int) -> InputError:
    what = f"the cell under {column}" if column.name != "" else "a coordinate"
    more = sum(_is_gap(x, column) for x in list(column.cells)[i + 1 :])
    also = f" (as in {counted(more, 'more row')})" * bool(more)
    return InputError(
        f"{_place(table, column, i)}: {what} is missing{also}; fill it in, or leave "
        f"the row out with {table.options.offer(ignore=table.place(i))}"
    )


def _labels(column: Column | None, table: Table, notes: list[str]) -> list[Hashable]:
    """Each row is a point of its own, even if it has another's name or none."""
    if column is None:
        return table.positions("row")
    for fault in (x for x in column.cells if isinstance(x, Fault)):
        raise fault.error
    labels = [str(x) if isinstance(x, str) else x for x in column.cells]
    texts = ["" if x is None or x != x else label_text(x) for x in labels]
    counts, alike = Counter(texts), Counter(labels)
    changed = [
        i for i, x in enumerate(texts) if not x or counts[x] > 1 or alike[labels[i]] > 1
    ]
    for i in changed:
        at = f"row {table.lines[i]}" if table.options.in_memory else table.place(i)
        labels[i] = f"{texts[i]} ({at})" if texts[i] else at
        if labels[i] in counts:
            raise InputError(f"{table.place(i)}: its name is repeated; give it its own")
    if changed:
        shown = listed([excerpt(labels[i]) for i in changed], 4)
        notes.append(f"rows with no name of their own are called {shown}")
    return labels


def _groups(column: Column, table: Table) -> Groups:
    numbers: dict[str, int] = {}
    found = []
    for i, cell in enumerate(column.cells):
        if isinstance(cell, Fault):
            raise cell.error
        if _is_gap(cell, column) and cell not in ("none", "None"):  # as a treatment is
            raise _missing(table, column, i)
        found.append(
            numbers.setdefault(spelling(label_text(cell).strip()), len(numbers))
        )
    if len(numbers) == 1 < len(found):
        (name,) = numbers
        raise InputError(
            f"every row has {excerpt(name)} under {column}, so no two differ"
        )
    return Groups(label_text(column.name) or str(column), list(numbers), found)
