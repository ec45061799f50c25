"""What stands above a table and below it: titles, the header, and footnotes."""

import re
from collections.abc import Sequence
from itertools import chain, zip_longest
from statistics import mode

from blossomspec import InputError

from ..options import Options
from .cells import (
    GAP,
    MARK,
    NUMBER,
    TEXT,
    VALUES,
    counts_up,
    filled,
    is_hollow,
    is_word,
    kind,
    kinds,
    main_kind,
    rise,
    shape,
    whole_numbers,
)
from .cut import squareness
from .table import SAMPLE, Row, Sheet
from .words import named_ends, named_weights

_MOST = 20  # rows of titles, or of footnotes
_NOTE = re.compile(r"[*†‡(`]|[0-9a-z]\) |[^:]*:( |$)|[^=]* = ")


def drop_footnotes(sheet: Sheet) -> None:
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


def _glimpse(sheet: Sheet) -> list[Row]:
    """The table's corner. A header that is one cell short stays so."""
    width = max(map(len, sheet.rows[:SAMPLE]), default=0)
    rows = sheet.rows[: SAMPLE if width < _MOST else 2 * _MOST]
    return [row[: 2 * _MOST - (len(row) == width - 1)] for row in rows]


def drop_titles(sheet: Sheet, options: Options) -> None:
    top, start = _glimpse(sheet), 0
    heads = [i for i in range(len(top))[:_MOST] if _is_header(top[i:], options)]
    if sheet.delimiter:
        heads += [
            i for i in range(1, len(top))[:_MOST] if _heads_a_pivot(*top[i - 1 : i + 1])
        ]
    while start < min(_MOST, len(top) - 1):
        header = next((top[i] for i in heads if i > start), None)
        fits = len(top[-1]) - len(top[start]) in (0, 1) and len(filled(top[start])) > 1
        is_header = start in heads or (options.header and fits and not sheet.delimiter)
        if (is_header and not header) or not _is_title(top, start, header, sheet):
            break
        start += 1
    if start and start in heads and len(filled(top[start - 1])) > 1:
        _join_groups(sheet, start)
    sheet.drop(slice(start), "a title")


def _heads_a_pivot(above: Row, row: Row) -> bool:
    """Numbers that rise beside a corner, below one word for all the columns."""
    numbers, groups = [x for x in row if not is_word(x)], set(filled(above[1:]))
    is_grouped = len(groups) == 1 and NUMBER not in kinds(above)
    return is_grouped and is_word(row[0]) and len(numbers) > 2 and rise(numbers)


def _is_title(top: list[Row], i: int, header: Row | None, sheet: Sheet) -> bool:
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
        return cells[0].endswith(":")
    # One word too many, before a number, is a label with a space in it.
    is_long = sum(map(is_word, cells)) > max(3, *map(len, rest))
    is_wordy = 2 * kinds(cells).count(NUMBER) < len(cells) - 1
    return is_long or (is_wordy and not any(map(is_word, rest[0] + rest[-1])))


def _is_first_label(rows: list[Row]) -> bool:
    """No weight stands beside the first node of a triangle, or one that has no pair."""
    second, third, *_ = *map(filled, rows[1:3]), []
    if (len(second), len(third)) == (2, 3):
        has_diagonal = all(is_hollow(filled(row)[-1]) for row in rows[1:SAMPLE])
        return kind(second[1]) == TEXT or (is_word(second[0]) and not has_diagonal)
    return is_word(second[0]) and squareness(rows, True) > squareness(rows[1:], True)


def _join_groups(sheet: Sheet, at: int) -> None:
    """`early` under `Mon` becomes `Mon early`, where that tells two columns apart."""
    groups, names, group = sheet.rows[at - 1], list(sheet.rows[at]), ""
    if len(set(filled(names))) < len(filled(names)):
        for j, above in enumerate(groups[: len(names)]):
            group = above or group
            names[j] = f"{group} {names[j]}".strip() if names[j] else above
        sheet.rows[at] = names
    if len(set(filled(groups))) > 1:
        sheet.grouped = next(j for j, x in enumerate(groups, 1) if x)
    # pandas gives the name of a pivot's index a line of its own.
    if all(groups[1:]) and not any(
        x for row in sheet.rows[at + 1 :][:1] for x in row[1:]
    ):
        sheet.drop(slice(at + 1, at + 2), "a part of the header")


def take_header(sheet: Sheet, options: Options) -> None:
    if not sheet.rows:
        raise InputError("there is no data in it")
    top = _glimpse(sheet)
    if options.header or (options.header is None and _is_header(top, options)):
        sheet.header, names = sheet.lines.pop(0), sheet.rows.pop(0)
        sheet.blanks = [n for n in sheet.blanks if n > sheet.header]
        if options.are_points and _is_one_short(names, sheet.rows):
            names = ["", *names]
        sheet.names = _with_a_corner(names, sheet.rows)
        for line, row in zip(sheet.lines, sheet.rows[:SAMPLE], strict=False):
            if (
                len(row) > 2
                and filled(row[1:])[:3] == filled(names[1:])[:3]
                and all(map(is_word, filled(row)))
            ):
                raise InputError(
                    f"{sheet.place(line)} repeats the header; keep to one table"
                )
        has_no_label = len(top) > 3 and top[2][0] and not top[1][0]
        if has_no_label and set(kinds(top[1])) == {GAP, TEXT}:
            sheet.drop(slice(1), "units")


def _is_header(rows: list[Row], options: Options) -> bool:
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
    row, used = _with_a_corner(row, below), len(types) - types.count(GAP)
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


def _with_a_corner(names: Row, rows: list[Row]) -> Row:
    """R gives no name to its row names, so that its header is one short."""
    rows, left = rows[:SAMPLE], [row[0] for row in rows[:SAMPLE]]
    if not names[0] or not left or len(set(left)) < len(left):
        return names
    is_short = max(map(len, rows)) == len(names) + 1 and any(
        filled(x[len(names) :]) for x in rows
    )
    has_names = counts_up(left, 0, 1) or _label_alike(names, left)
    has_names |= rise(left) and not named_ends(names)
    # A label before a weight, or a number before a label.
    has_names |= (kind(left[0]) != NUMBER) != any(kind(x) == TEXT for x in rows[0][1:2])
    is_same = set(filled(names)[:SAMPLE]) == set(left) and (len(left) > 2 or is_short)
    return ["", *filled(names)] if is_same or (is_short and has_names) else names
