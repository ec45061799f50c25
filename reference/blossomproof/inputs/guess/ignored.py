"""Which rows and columns the user means by a name that is to be ignored."""

from dataclasses import replace

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ..reader.roles import named
from ..reading import PLACE
from .cells import NUMBER, TEXT, is_hollow
from .view import Typed, View
from .words import EAST, NORTH, WEIGHTS, axis_name, named_ends


def without_ignored(table: View) -> View:
    """A node goes with all its rows and columns, so that a square stays square."""
    if not (names := table.options.ignore):
        return table
    rows, columns = set[int](), set[int]()
    for name in names:
        if not table.columns or not any(found := _named(table, name)):
            raise InputError(f"there is no row or column {excerpt(name)} to ignore")
        rows, columns = rows | found[0], columns | found[1]
    left = len(table.columns) - len(table.lines)
    if left in (0, 1) and not (
        table.options.format == "assignment" or _has_axes(table)
    ):
        cells = list(map(label_text, table.without((), range(left)).diagonal))
        if len(cells) > 2 and (all(map(is_hollow, cells)) or len(set(cells)) == 1):
            rows |= {j - left for j in columns if j >= left}
            columns |= {i + left for i in rows}
    if all(j in columns for j, c in enumerate(table.columns) if c.number):
        raise InputError("no column is left")
    ignored = {table.lines[i] for i in rows}, {table.columns[j].number for j in columns}
    return replace(table.without(rows, columns), ignored=ignored)


def _has_axes(table: View) -> bool:
    """Then a number in a cell is a coordinate, and names no node."""
    names = set(map(axis_name, table.names))
    is_plane = {"x", "y"} <= names and len(names) > 2 and not names & WEIGHTS
    is_named = is_plane or bool(names & NORTH and names & EAST)
    return table.options.are_points or (is_named and not table.options.format)


def _named(table: View, name: str) -> tuple[set[int], set[int]]:
    """By label, or by place: `column 4` and `line 7`. Other numbers are columns'."""
    (first, *rest), tops = table.columns, table.names
    has_corner = first.kinds[:1] not in (NUMBER, "")
    if not tops and has_corner and all(c.kind == NUMBER for c in rest):
        tops = [None, *table.row(0)[1:]]
    cells = (pair for c in _label_columns(table, tops) for pair in enumerate(c.cells))
    rows = {i for i, x in cells if label_text(x) == name}
    columns = {j for j, x in enumerate(tops) if label_text(x) == name}
    if rows or columns:
        return rows, columns
    if PLACE.fullmatch(name) and not (table.options.in_memory and table.header):
        return named(table, name)
    # An array numbers its nodes from 0.
    is_node = table.options.in_memory and not tops and name.isdecimal()
    number = str(int(name) + 1) if is_node else name.removeprefix("column ")
    return (
        {i for i in range(len(table.lines)) if table.place(i) == name},
        {j for j, c in enumerate(table.columns) if str(c.number) == number},
    )


def _label_columns(table: View, tops: list[object]) -> list[Typed]:
    texts = [c for c in table.columns if c.kind == TEXT or c.has_marks]
    if ends := named_ends(tops):
        return texts + [table.columns[j] for j in ends]
    is_tall = len(table.lines) > 3 or table.options.format == "edgelist"
    is_list = is_tall and len(table.columns) <= 3 and not _has_axes(table)
    if is_list and not (texts or table.options.in_memory):
        return table.columns[:2]
    return texts + table.columns[: bool(tops) and table.columns[0].is_key]
