"""What each column of a table of points is for."""

import re
from typing import NamedTuple

from blossomspec import InputError
from blossomspec.exact import label_text

from ...wording import listed
from ..options import Ambiguity
from ..reader.table import filled
from ..reading import Name
from . import words
from .cells import GAP, MARK, NUMBER, TEXT, VALUES, whole_numbers
from .columns import find, mentioning, picked
from .view import SAMPLE, Typed, View
from .words import axis_name, ends_in

HEMISPHERES = ({"n", "s", "north", "south"}, {"e", "w", "o", "east", "west"})
_SIDE = re.compile("ns|ew|.*(hem|hemi|hemisphere|dir|direction|ref|ns|ew)")


class Axes(NamedTuple):
    """`rest` is left out. `is_map` says that the `columns` are latitude and longitude.

    Then `signs` has the hemispheres of each, if a column gives them. `kinds` are the
    categorical traits.
    """

    columns: list[Typed]
    labels: list[Typed]
    kinds: list[Typed]
    between: list[Typed]
    same: list[Typed]
    calipers: list[Typed]
    signs: list[Typed | None]
    rest: list[Typed]
    is_map: bool

    @property
    def is_plane(self) -> bool:
        return {"x", "y"} <= {axis_name(c.name) for c in self.columns}


def axes_of(table: View) -> Axes:
    options = table.options
    kinds, between, same, calipers, axes = (
        [_find(name, table) for name in names or ()]
        for names in (
            options.categorical,
            options.unlike,
            options.same,
            [name for name, _ in options.calipers],
            options.columns,
        )
    )
    taken, is_roster = kinds + between + same, options.format == "roster"
    free = [c for c in table.columns if c not in taken and not c.is_empty]
    if not (axes or is_roster) and options.metric in (None, "geographic"):
        axes = _compass(free, table)
    if not axes and not options.are_points:  # the header alone has said so
        axes = [c for c in free if axis_name(c.name) in ("x", "y", "z")]
        if len({axis_name(c.name) for c in axes}) < len(axes):
            raise _which(axes, axes[-2:], table)
    free = [c for c in free if c not in axes]
    sides = hemispheres(free) if axes else [[], []]
    labels = [_find(name, table) for name in options.labels or ()]
    if not labels:
        label = _label([c for c in free if c not in sides[0] + sides[1]], table)
        labels = [label] if label else []
    rest = [c for c in free if c.number and c not in labels]
    if not (axes or is_roster):
        axes = _all_traits([c for c in rest if not is_id(c, table)], table)
    kinds += [c for c in axes if c.is_nominal and c not in kinds]
    axes = [c for c in axes if c not in kinds]
    is_map = is_geographic = options.metric == "geographic"
    north, east = _sides(axes, is_geographic)
    if len(axes) == 2 and len(north) == len(east) == 1 and north != east:
        is_in_metres = bool(mentioning(axes, {"northing", "easting"}))
        is_map = is_geographic or not (options.metric or is_in_metres)
        axes = north + east if is_map else east + north
    signs = [_find(x, table) if x != "" else None for x in options.signs or ()]
    if is_map and not signs:
        signs = _signs(axes, sides)
    rest = [c for c in rest if c not in [*axes, *signs, *kinds]]
    return Axes(axes, labels, kinds, between, same, calipers, signs, rest, is_map)


def _find(name: Name, table: View) -> Typed:
    """A frame's column that is called 0 or 1 goes by that name."""
    return find(str(name) if name in table.names else name, table)


def hemispheres(columns: list[Typed]) -> list[list[Typed]]:
    """Those that hold only N and S, and those that hold only E and W."""
    found = [{label_text(x).lower() for x in filled(c.cells[:SAMPLE])} for c in columns]
    return [
        [c for c, x in zip(columns, found, strict=True) if x and x <= side]
        for side in HEMISPHERES
    ]


def _signs(axes: list[Typed], sides: list[list[Typed]]) -> list[Typed | None]:
    """A lone column of N and S may be a region, unless its name says otherwise."""
    found = [
        next(
            (c for c in side if all(sides) or _SIDE.fullmatch(words.plain(c.name))),
            None,
        )
        for side in sides
    ]
    has_minus = any(label_text(x)[:1] in "-−" for c in axes for x in c.cells[:SAMPLE])
    return found if any(found) and not has_minus else []


def _sides(columns: list[Typed], are_degrees: bool) -> tuple[list[Typed], list[Typed]]:
    """Those named for north, and for east. Among degrees, weaker signs count too."""
    north, east = mentioning(columns, words.NORTH), mentioning(columns, words.EAST)
    if are_degrees and not (north and east):
        north, east = (
            [c for c in columns if re.fullmatch(pattern, axis_name(c.name))]
            for pattern in ("y|.*lat", "x|.*(lon|long|lng)")
        )
    return north, east


def _compass(free: list[Typed], table: View) -> list[Typed]:
    """The latitude and the longitude, if the header names them."""
    north, east = _sides(free, table.options.metric == "geographic")
    # Beside a latitude, a column such as `Long name` is no longitude.
    north, east = ([c for c in x if c.kind in VALUES] or x for x in (north, east))
    if not (north and east):
        return []
    if len(north) + len(east) > 2:
        raise _which(north + east, [north[0], east[0]], table)
    return north + east


def _which(columns: list[Typed], example: list[Typed], table: View) -> Ambiguity:
    flags = table.options.offer(format="points", **picked(table, *example))
    return Ambiguity(
        f"{listed(columns)} give each row more than one set of coordinates; choose "
        f"one, for example with {flags}"
    )


def is_id(column: Typed, table: View) -> bool:
    """Numbers that name the rows. An index does, even if resampling repeats some."""
    name, plain = column.name, words.plain(column.name)
    is_index = plain in words.INDEXES - {""} or ends_in(name, {"id"})
    is_corner = name == "" and column.number == 1 and any(table.names[1:])
    is_called = name != "" and (plain in words.THINGS or ends_in(name, words.IDS))
    is_whole = column.kind == NUMBER and whole_numbers(column.cells[:SAMPLE])
    return bool(is_corner or is_index or is_called) and (
        column.is_key or bool(is_whole and (is_corner or is_index))
    )


def _label(free: list[Typed], table: View) -> Typed | None:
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
    keys.sort(key=lambda c: (not c.is_key, c.name == "" and c.kind == NUMBER))
    if table.options.format == "roster":  # A form's first column is the time.
        keys.sort(key=lambda c: not words.mentions(c.name, words.PEOPLE | words.IDS))
        keys.sort(key=lambda c: not words.mentions(c.name, {"name"}))
    # Two rows may share a name, but a column such as sex names none.
    names = [
        c
        for c in texts
        if words.plain(c.name) in words.THINGS - {""}
        or 2 * len(set(c.cells)) > len(c.cells) + 1
    ]
    return index if is_own else next(iter(keys + names), index)


def _all_traits(columns: list[Typed], table: View) -> list[Typed]:
    options = table.options
    letters = {axis_name(c.name) for c in columns if c.kind in VALUES}
    is_plain = {"x", "y"} <= letters <= {"x", "y", "z"}
    texts = [c for c in columns if c.kind not in (*VALUES, GAP)]
    texts = [c for c in texts if axis_name(c.name) not in ("x", "y", "z")]
    traits = [c for c in texts if not (is_plain or words.mentions(c.name, words.NOTES))]
    for c in traits:
        if c.is_nominal:
            texts.remove(c)
            continue
        ways = f"leave it out with {options.offer(ignore=c.full_name)}, "
        if options.between is None and c.name != "" and not c.is_key:
            ways += (
                f"pair rows that differ in it with {options.offer(between=c.name)}, "
            )
        if c.name != "" and not c.is_key:
            ways += f"pair rows that agree in it with {options.offer(same=c.name)}, "
            ways += (
                "treat its values as categories with "
                f"{options.offer(categorical=c.name)}, "
            )
        raise Ambiguity(
            f"{c.title} holds text, such as {_sample(c)}, but a coordinate must be a "
            f"number; {ways}or replace the text with numbers"
        )
    if not (axes := [c for c in columns if c not in texts]) and not options.categorical:
        raise InputError(
            "no column is left for the coordinates; if all allowed pairs are equally "
            f"good, pass {options.offer(format='roster')}"
        )
    return axes


def _sample(column: Typed) -> str:
    at = max(column.kinds.find(column.kind), 0)
    return repr(label_text(column.cells[at])[:40])
