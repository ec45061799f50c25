"""Freeing a table from what stands above it and below it: titles and footnotes."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from statistics import mode

from ..options import Options
from ..reader import cut
from ..reader.table import AnyTable, Row, Sheet, filled
from .cells import (
    NUMBER,
    TEXT,
    is_hollow,
    is_word,
    kind,
    kinds,
    rise,
)
from .counts import has_counts
from .cut import squareness, table_in, typed
from .header import glimpse, is_header, look_under_header, take_header
from .text import refuse_commented_rows, uncomment_header
from .view import SAMPLE, Draft, View
from .words import named_ends

_MOST = 20  # rows of titles, or of footnotes
_NOTE = re.compile(r"[*†‡(`]|[0-9a-z]\) |[^:]*:( |$)|[^=]* = ")


def table_of(source: Sheet | AnyTable, options: Options) -> View:
    if not isinstance(source, Sheet):  # An array has no header, unless it is said to.
        options = options if source.header else options.but(header=bool(options.header))
        return typed(cut.cut(source, options))
    sheet = Draft.of(source, options)
    if "comment" in options.guessed:
        refuse_commented_rows(sheet, options)
    # Where each row is a name alone, none can be told from a title or a footnote.
    is_bare = options.format == "roster" and all(len(row) < 2 for row in sheet.rows)
    if not is_bare:
        _drop_footnotes(sheet)
    if options.header_lines:
        above = bisect_left(sheet.lines, int(options.header_lines[0]))
        sheet.drop(slice(above), "a title")
        cut.take_header(sheet, options)
    else:
        if options.header is None:
            uncomment_header(sheet, options)
        if not is_bare:
            _drop_titles(sheet, options)
        if options.counts or (not options.are_points and has_counts(sheet, options)):
            format = options.format or "edgelist"
            options = options.but(format=format, header=False, counts=True)
            cut.take_counts(sheet, options)
        else:
            take_header(sheet, options)
    if sheet.header:
        look_under_header(sheet, options)
    return table_in(sheet, options)


def _drop_footnotes(sheet: Draft) -> None:
    """Only what cannot be a row of weights is a footnote."""
    rows, end = sheet.rows, len(sheet.rows)
    width = mode(map(len, rows[:SAMPLE])) if rows else 0
    for i in range(end - 1, max(1, end - _MOST), -1):
        cells, is_apart = filled(rows[i]), sheet.lines[i - 1] + 1 < sheet.lines[i]
        steps = [len(filled(row)) - len(cells) for row in rows[i - 2 : i]]
        if steps in ([2, 1], [-2, -1]) and not is_apart:
            break  # a triangle
        if len(cells) == 1:
            end = i if is_word(cells[0]) and (is_apart or _is_prose(cells)) else end
        elif cells[0].endswith(":") or (len(rows[i]) != width and _is_prose(cells)):
            end = i
        else:
            break
    sheet.drop(slice(end, None), "a footnote")


def _is_prose(cells: Row) -> bool:
    """It starts as a note does, or is a sentence. Long names have more capitals."""
    text = " ".join(cells)
    small: int = sum(kind(x) == TEXT and x.islower() for x in text.split())
    return bool(_NOTE.match(text)) or (small > 2 and 2 * small > len(text.split()))


def _drop_titles(sheet: Draft, options: Options) -> None:
    top, start = glimpse(sheet), 0
    heads = [i for i in range(len(top))[:_MOST] if is_header(top[i:], options)]
    if sheet.delimiter:
        heads += [
            i for i in range(1, len(top))[:_MOST] if _heads_a_pivot(*top[i - 1 : i + 1])
        ]
    while start < min(_MOST, len(top) - 1):
        header = next((top[i] for i in heads if i > start), None)
        fits = len(top[-1]) - len(top[start]) in (0, 1) and len(filled(top[start])) > 1
        is_head = start in heads or (options.header and fits and not sheet.delimiter)
        if (is_head and not header) or not _is_title(top, start, header, sheet):
            break
        start += 1
    has_groups = start and start in heads and len(filled(top[start - 1])) > 1
    is_joined = (
        has_groups and options.header is not False and _join_groups(sheet, start)
    )
    sheet.drop(slice(start - bool(is_joined)), "a title")


def _heads_a_pivot(above: Row, row: Row) -> bool:
    """Numbers that rise beside a corner, below one word for all the columns."""
    numbers, groups = [x for x in row if not is_word(x)], set(filled(above[1:]))
    is_grouped = len(groups) == 1 and NUMBER not in kinds(above)
    return is_grouped and is_word(row[0]) and len(numbers) > 2 and rise(numbers)


def _is_title(top: list[Row], i: int, header: Row | None, sheet: Draft) -> bool:
    """A row of words that is too slight, or too long, to be one of the table's."""
    cells, rest = filled(top[i]), [filled(x) for x in top[i + 1 :] if x is not header]
    if len(cells) == 1 and header:
        return True
    if not is_word(cells[0]) or any(cells[0] in other[:2] for other in rest):
        return False
    if len(cells) == 1:
        return _is_prose(cells) or not _is_first_label(sheet.rows[i:])
    if header and sheet.delimiter:
        return len(set(filled(top[i][1:]))) < len(filled(header[1:]))
    if header:
        # Three words above three may be a header above an edge with a bad weight.
        could_head = named_ends(cells) or len(cells) == len(header) == 3
        return bool(named_ends(header)) or not could_head
    if sheet.delimiter:
        return bool(cells[0].endswith(":"))
    # One word too many, before a number, is a label with a space in it.
    is_long = sum(map(is_word, cells)) > max(3, *map(len, rest))
    is_wordy = 2 * kinds(cells).count(NUMBER) < len(cells) - 1
    return is_long or (is_wordy and not any(map(is_word, rest[0] + rest[-1])))


def _is_first_label(rows: Sequence[Row]) -> bool:
    """No weight stands beside the first node of a triangle, or one that has no pair."""
    second, third, *_ = *map(filled, rows[1:3]), []
    if (len(second), len(third)) == (2, 3):
        has_diagonal = all(is_hollow(filled(row)[-1]) for row in rows[1:SAMPLE])
        return kind(second[1]) == TEXT or (is_word(second[0]) and not has_diagonal)
    return is_word(second[0]) and squareness(rows, True) > squareness(rows[1:], True)


def _join_groups(sheet: Draft, at: int) -> bool:
    """Two rows are one header, if the upper tells two of the lower's names apart."""
    groups, names, *below = sheet.rows[at - 1 : at + 2]
    if len(set(filled(groups))) > 1:
        sheet.grouped = next(j for j, x in enumerate(groups, 1) if x)
    # pandas gives the name of a pivot's index a line of its own.
    if all(groups[1:]) and not any(x for row in below for x in row[1:]):
        sheet.drop(slice(at + 1, at + 2), "a part of the header")
    if is_joined := len(set(filled(names))) < len(filled(names)):
        sheet.settled["header_lines"] = list(sheet.lines[at - 1 : at + 1])
        sheet.rows[at] = cut.joined(groups, names)
        del sheet.rows[at - 1], sheet.lines[at - 1]
    return is_joined
