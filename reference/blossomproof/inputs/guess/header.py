"""Whether a row is a header, and what belongs to it: a corner, and a row of units."""

import re
from collections.abc import Sequence
from itertools import chain, zip_longest

from blossomspec import InputError

from ..options import Options
from ..reader.table import Row, filled
from .cells import (
    GAP,
    MARK,
    NUMBER,
    TEXT,
    VALUES,
    counts_up,
    is_word,
    kind,
    kinds,
    main_kind,
    rise,
    shape,
    whole_numbers,
)
from .view import SAMPLE, Draft
from .words import (
    PEOPLE,
    THINGS,
    TRAITS,
    UNITS,
    mentions,
    named_ends,
    named_weights,
    names_axes,
    plain,
)

_MOST = 20  # columns that are enough to show a header


def take_header(sheet: Draft, options: Options) -> None:
    if not sheet.rows:
        raise InputError("there is no data in it")
    is_said = options.header or "header_lines" in sheet.settled
    if is_said or (options.header is None and _is_headed(sheet, options)):
        sheet.header, sheet.names = sheet.lines.pop(0), sheet.rows.pop(0)
        sheet.blanks = [n for n in sheet.blanks if n > sheet.header]
        if sheet.header in sheet.comments:
            sheet.settled["header_lines"] = [sheet.header]
    elif (
        options.header is None and not sheet.rows[1:] and _names_columns(sheet.rows[0])
    ):
        raise InputError(
            f"there is no data in it, as {sheet.place(sheet.lines[0])} is a header; if "
            "it is not, pass --no-header"
        )


def _is_headed(sheet: Draft, options: Options) -> bool:
    """A table of words alone shows its header only by the names that it has."""
    top = set(map(plain, sheet.rows[0]))
    named = [*options.ruling_columns, *options.categorical]
    wanted = {plain(x) for x in named if not str(x).isdecimal()}
    if wanted and wanted <= top:
        return True
    if options.format == "roster" and any(mentions(x, PEOPLE) for x in sheet.rows[0]):
        return not any("@" in x or any(map(str.isdigit, x)) for x in sheet.rows[0])
    return is_header(glimpse(sheet), options)


def look_under_header(sheet: Draft, options: Options) -> None:
    names, rows = sheet.names, sheet.rows
    is_short = options.are_points and _is_one_short(names, rows)
    if is_short or _lacks_a_corner(names, rows):
        sheet.names, sheet.settled["short_header"] = ["", *filled(names)], True
    for line, row in zip(sheet.lines, rows[:SAMPLE], strict=False):
        is_alike = filled(row[1:])[:3] == filled(names[1:])[:3] or row[:2] == names[:2]
        if len(row) > 2 and is_alike and all(map(is_word, filled(row))):
            place = sheet.place(line)
            raise InputError(
                f"{place} repeats the header; the file must hold only one table"
            )
    if len(rows) > 1 and _are_units(rows[0], rows[1], len(rows)):
        sheet.units = rows[0]
        sheet.drop(slice(1), "a row of units")


def _names_columns(row: Row) -> bool:
    known = (THINGS | TRAITS) - {""}
    return all(map(is_word, row)) and (names_axes(row) or plain(row[0]) in known)


def _are_units(row: Row, below: Row, height: int) -> bool:
    """Words above the first numbers, or dashes where those have no unit."""
    if {*kinds(row)} & {*VALUES} or not (TEXT in kinds(row) or is_word(below[0])):
        return False
    above = [x for x, y in zip(row, below, strict=False) if kind(y) in VALUES]
    are_known = [x in UNITS or x[0] + x[-1] in ("()", "[]") for x in filled(above)]
    is_unlabelled, is_wordy = below[0] and not row[0], height > 2 and TEXT in kinds(row)
    signs = [
        is_unlabelled and (is_wordy or (above and all(above))),
        len(above) == len(row) > 2 and set(kinds(row)) == {TEXT},
        above and plain(row[0]) in ("unit", "units"),
        len(are_known) > 1 and all(are_known),
    ]
    return any(signs)


def is_header(rows: list[Row], options: Options) -> bool:
    """Whether the first has words that we know, or words above another kind of cell."""
    row, *below = rows
    wanted = {str(x) for x in options.columns or () if not str(x).isdecimal()}
    if (wanted and wanted <= set(row)) or (named_ends(row) and named_weights(row)):
        return True
    if options.are_points and _heads_points(row, below):
        return True
    columns = list(zip_longest(*below, fillvalue=""))
    types = [main_kind(kinds(column)) for column in columns]
    names = [x for x in row if kind(x) != GAP]
    if len(names) < 2 or NUMBER in kinds(row):
        return _is_numbered_by_a_program(row, columns, types)
    # A header is unlike the labels below it: `node1` above `node7` is an edge.
    is_new = not {*map(shape, chain(*columns[:2]))} & {*map(shape, names[:2])}
    has_values = bool({*types} & {*VALUES})
    if named_ends(row) or re.fullmatch(r"(\D{3,})1,\1[2]", ",".join(row)):
        return is_new or has_values
    row = ["", *filled(row)] if _lacks_a_corner(row, below) else row
    used = len(types) - types.count(GAP)
    is_ragged = len(set(map(len, below))) > 1
    if len(row) < used or not used / 2 <= len(names) <= len(types) + is_ragged:
        return False
    above = [(x, t) for x, t in zip(row, types, strict=False) if x not in below[0]]
    heads = sum(t != TEXT and kind(x) not in (GAP, t) for x, t in above)
    is_edge = _has_two_labels(types) and (not is_new or names[-1][0].isdigit())
    signs = [
        not row[0] and all(columns[0]),  # a blank corner
        heads > 1 and (has_values or used > 2),
        # One word above the weights is a bad weight, if the rest of its row is an edge.
        heads and has_values and (named_weights(row) or not is_edge),
        not has_values and used > 2 and is_new and not options.columns,
    ]
    return any(signs)


def _is_one_short(names: Row, rows: Sequence[Row]) -> bool:
    """R gives no name to its row numbers, which may be in any order."""
    left = [row[0] for row in rows[:SAMPLE]]
    is_short = len(names) > 1 and {len(row) for row in rows[:SAMPLE]} == {
        len(names) + 1
    }
    return (
        is_short
        and all(map(is_word, names))
        and len({*whole_numbers(left)}) == len(left)
    )


def _heads_points(row: Row, below: list[Row]) -> bool:
    """No number, above a row of as many cells that has one. Or pandas' 0, 1, 2."""
    if below and _is_one_short(row, below):
        return True
    if not below or len(row) != len(below[0]):
        return not below and all(map(is_word, row))
    is_wordy = NUMBER not in kinds(row) and len(filled(row)) >= max(1, len(row) - 1)
    is_numbered = not row[0] and counts_up(row[1:], 0)
    return (is_wordy or is_numbered) and NUMBER in kinds(below[0])


def _has_two_labels(types: list[str]) -> bool:
    return types[1:2] in ([TEXT], [MARK])


def _is_numbered_by_a_program(
    row: Row, columns: Sequence[Row], types: list[str]
) -> bool:
    """pandas numbers nameless columns. R's header is one short of its rows."""
    if len(row) == len(types) - 1 and _label_alike(row, columns[0]):
        return True
    return _has_two_labels(types) and filled(row) in (["0", "1"], ["0", "1", "2"])


def _label_alike(top: Row, left: Row) -> bool:
    return [*top[:_MOST]] == [*left[:_MOST]] or (
        len(top) > 2 and rise(top) and rise(left)
    )


def _lacks_a_corner(names: Row, rows: Sequence[Row]) -> bool:
    """R gives no name to its row names, so that its header is one short."""
    rows, left = rows[:SAMPLE], [row[0] for row in rows[:SAMPLE]]
    if not names[0] or not left or len(set(left)) < len(left):
        return False
    is_short = max(map(len, rows)) == len(names) + 1 and any(
        filled(x[len(names) :]) for x in rows
    )
    has_names = counts_up(left, 0, 1) or _label_alike(names, left)
    has_names |= rise(left) and not named_ends(names)
    # A label before a weight, or a number before a label.
    has_names |= (kind(left[0]) != NUMBER) != any(kind(x) == TEXT for x in rows[0][1:2])
    is_same = set(filled(names)[:SAMPLE]) == set(left) and (len(left) > 2 or is_short)
    return is_same or (is_short and has_names)


def glimpse(sheet: Draft) -> list[Row]:
    """The table's corner. A header that is one cell short stays so."""
    width = max(map(len, sheet.rows[:SAMPLE]), default=0)
    rows = sheet.rows[: SAMPLE if width < _MOST else 2 * _MOST]
    return [row[: 2 * _MOST - (len(row) == width - 1)] for row in rows]
