"""What each column of a table of points is for."""

import re
from typing import Any, NamedTuple

from blossomspec import InputError
from blossomspec.exact import label_text

from ...wording import listed
from ..options import Ambiguity
from ..tables import words
from ..tables.cells import GAP, MARK, NUMBER, TEXT, VALUES
from ..tables.readings.columns import find, mentioning, picked
from ..tables.table import Column, Table
from ..tables.words import axis_name, ends_in


class Roles(NamedTuple):
    """`rest` is left out. `is_map` says that the axes are latitude and longitude."""

    label: Column | None
    axes: list[Column]
    between: Column | None
    rest: list[Column]
    is_map: bool


def roles(table: Table) -> Roles:
    options = table.options
    between = None if options.between is None else _find(options.between, table)
    free = [c for c in table.columns if c is not between and not c.is_empty]
    axes = [_find(name, table) for name in options.columns or ()]
    if len({*axes, between}) <= len(axes):
        raise InputError("the same column is chosen twice")
    if not axes and options.metric in (None, "geographic"):
        axes = _compass(free, table)
    if not axes and not options.are_points:  # the header alone has said so
        axes = [c for c in free if axis_name(c.name) in ("x", "y", "z")]
        if len({axis_name(c.name) for c in axes}) < len(axes):
            raise _which(axes, axes[-2:], table)
    label = _label([c for c in free if c not in axes], table)
    rest = [c for c in free if c.number and c is not label and c not in axes]
    if not axes:
        axes = _all_numbers([c for c in rest if not is_id(c, table)], table)
    rest = [c for c in rest if c not in axes]
    is_map, is_geographic = False, options.metric == "geographic"
    north, east = _sides(axes, is_geographic)
    if len(axes) == 2 and len(north) == len(east) == 1 and north != east:
        is_in_metres = bool(mentioning(axes, {"northing", "easting"}))
        is_map = is_geographic or not (options.metric or is_in_metres)
        axes = north + east if is_map else east + north
    return Roles(label, axes, between, rest, is_map)


def _find(name: object, table: Table) -> Column:
    """A frame's column that is called 0 or 1 goes by that name."""
    return find(str(name) if name in table.names else name, table)


def chosen(table: Table, *columns: Column) -> dict[str, Any]:
    """The flag that picks these."""
    if all(isinstance(c.name, int) for c in columns):
        return {"columns": [c.name for c in columns]}
    return picked(table, *columns)


def _sides(
    columns: list[Column], are_degrees: bool
) -> tuple[list[Column], list[Column]]:
    """Those named for north, and for east. Among degrees, weaker signs count too."""
    north, east = mentioning(columns, words.NORTH), mentioning(columns, words.EAST)
    if are_degrees and not (north and east):
        north, east = (
            [c for c in columns if re.fullmatch(pattern, axis_name(c.name))]
            for pattern in ("y|.*lat", "x|.*(lon|long|lng)")
        )
    return north, east


def _compass(free: list[Column], table: Table) -> list[Column]:
    """The latitude and the longitude, if the header names them."""
    north, east = _sides(free, table.options.metric == "geographic")
    # Beside a latitude, a column such as `Long name` is no longitude.
    north, east = ([c for c in x if c.kind in VALUES] or x for x in (north, east))
    if not (north and east):
        return []
    if len(north) + len(east) > 2:
        raise _which(north + east, [north[0], east[0]], table)
    return north + east


def _which(columns: list[Column], example: list[Column], table: Table) -> Ambiguity:
    flags = table.options.offer(format="points", **picked(table, *example))
    return Ambiguity(
        f"{listed(columns)} give a row more than one position; choose, as with {flags}"
    )


def is_id(column: Column, table: Table) -> bool:
    """Numbers that name the rows, by the header's word or by its blank corner."""
    name = column.name
    is_called = words.plain(name) in words.THINGS or ends_in(name, words.IDS)
    is_corner = name == "" and column.number == 1 and any(table.names[1:])
    return (is_corner or (name != "" and is_called)) and column.is_key


def _label(free: list[Column], table: Table) -> Column | None:
    """A frame's own index, or else the first column that tells the rows apart."""
    given, stored = table.options.row_labels, [c for c in free if c.number]
    index = next((c for c in free if not c.number), None)
    if given is not None:
        first = next((c for c in table.columns if c.number), None)
        if given and first not in stored:
            raise InputError("the first column cannot both label the rows and be read")
        return first if given else index
    texts = [c for c in stored if c.kind in (TEXT, MARK)]
    named = [c for c in stored if is_id(c, table)]
    is_own = index is not None and index.kind != NUMBER and index.is_key
    keys = [c for c in stored if c in named or (c in texts and c.is_key)]
    keys.sort(key=lambda c: c.name == "" and c.kind == NUMBER)
    # Two rows may share a name, but a column such as sex names none.
    names = [
        c
        for c in texts
        if words.plain(c.name) in words.THINGS - {""}
        or 2 * len(set(c.cells)) > len(c.cells) + 1
    ]
    return index if is_own else next(iter(keys + names), index)


def _all_numbers(columns: list[Column], table: Table) -> list[Column]:
    options = table.options
    letters = {axis_name(c.name) for c in columns if c.kind in VALUES}
    is_plain = {"x", "y"} <= letters <= {"x", "y", "z"}
    texts = [c for c in columns if c.kind not in (*VALUES, GAP)]
    texts = [c for c in texts if axis_name(c.name) not in ("x", "y", "z")]
    traits = [c for c in texts if not words.mentions(c.name, words.NOTES)]
    for c in () if is_plain else traits:
        ways = f"leave it out with {options.offer(ignore=c.full_name)}, "
        if options.between is None and c.name != "":
            ways += f"pair across it with {options.offer(between=c.name)}, "
        raise Ambiguity(
            f"{titled(c)} holds text, such as {_sample(c)}, and a coordinate is a "
            f"number; {ways}or code it in numbers"
        )
    if not (axes := [c for c in columns if c not in texts]):
        raise InputError("no column is left for the coordinates")
    return axes


def titled(column: Column) -> str:
    return f"column {column}" if column.name != "" else str(column)


def _sample(column: Column) -> str:
    at = max(column.kinds.find(column.kind), 0)
    return repr(label_text(column.cells[at])[:40])
