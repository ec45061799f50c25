"""A table as a block of weights, with any labels above it and beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from statistics import mode

from blossomspec.exact import label_text

from ..arrays import Numbers
from ..options import Ambiguity
from ..reader.grids import size, with_diagonal_labels
from ..reader.labels import label_key, row_labels
from ..reader.table import filled
from .cells import (
    GAP,
    MARK,
    NUMBER,
    TEXT,
    VALUES,
    counts_up,
    is_word,
    kind,
    rise,
    whole_numbers,
)
from .columns import find, labelled_by
from .numbers import convention
from .square import CORNER, half_to_read, halves, is_positional, parts_of
from .view import Settings, Typed, View, first_that_holds, spans
from .words import (
    GAPS,
    IDS,
    NOTES,
    NUMBERINGS,
    ROW_NAMES,
    SORTS,
    SUMMARIES,
    mentions,
    parts,
    plain,
)

Odds = dict[bool, bool]  # with labels or without, if that is possible: is it likely?
_WITH, _WITHOUT, _EITHER = {True: True}, {False: True}, {True: True, False: True}
_LIKELY, _UNLIKELY = {True: True, False: False}, {False: True, True: False}


def grids(table: View) -> Iterator[tuple[View, dict[str, bool], bool]]:
    """Each way to take numbers for labels, with its flags, and if it is likely."""
    if table.options.diagonal_labels or _has_names_on_the_diagonal(table):
        yield with_diagonal_labels(table).settling(diagonal_labels=True), {}, True
        return
    for has_header, top_is_likely in (tops := _top_row(table)).items():
        view = table.headed() if has_header else table
        for has_labels, is_likely in (sides := _first_column(view)).items():
            flags = {"header": has_header} if tops == _EITHER else {}
            flags |= {"row_labels": has_labels} if sides == _EITHER else {}
            grid = _labelled(view) if has_labels else view
            # One column beside two of labels is an edge list.
            read = {*grid.label_columns, *grid.columns}
            has_unread = any(c.number and c not in read for c in view.columns)
            if len(grid.columns) > has_unread:
                yield grid, flags, is_likely and top_is_likely


def _has_names_on_the_diagonal(table: View) -> bool:
    """A road atlas writes each town where its row meets its column."""
    count = sum(c.kinds.count(TEXT) + c.kinds.count(MARK) for c in table.columns)
    names = {label_text(x) for x in table.diagonal if kind(x) in (TEXT, MARK)}
    return 2 < count == len(names) == len(table.lines) == len(table.columns)


def _top_row(table: View) -> Odds:
    """Whether a first row that is no header of words is one of numbers."""
    if table.header or table.options.header is False or len(table.lines) < 2:
        return _WITHOUT
    corner, *top = table.row(0)
    # Under a filled corner, it is enough to know that the side outruns the top.
    left = list(table.columns[0].cells[1 : len(top) + 4 if corner else None])
    numbers, has_names = [x for x in top if not is_word(x)], all(map(is_word, left[:3]))
    could_label = min(whole_numbers(numbers), default=-1) >= 0
    if len(set(top)) < len(top) or not (could_label or (has_names and not corner)):
        return _WITHOUT
    if is_word(corner):
        return first_that_holds(
            (_WITH, plain(corner) in ROW_NAMES or 2 * len(numbers) < len(top)),
            (_WITH, top == left and corner != table.diagonal[1]),
            (_WITHOUT, _is_upper_triangle(table)),
            (_WITH, kind(corner) == TEXT and not has_names),
            (_EITHER, rise(numbers)),
            (_UNLIKELY, True),
        )
    if corner:
        counts = counts_up([corner, *top], 0, 1)
        return first_that_holds(
            (_WITH, counts and len(left) == len(top) + 1),  # above a square
            (_EITHER, counts and len(left) != len(top)),
            (_UNLIKELY, True),
        )
    # With a blank diagonal, a bare symmetric matrix labels itself: row 1 is column 1.
    if top == left and not (filled(table.diagonal) or counts_up(top, 0, len(top) > 3)):
        return _EITHER if rise(top) else _WITHOUT
    return first_that_holds(
        (_WITH, has_names or set(top) == set(left) or (rise(top) and rise(left))),
        (_EITHER, len(set(whole_numbers(left))) == len(left)),
        (_WITHOUT, True),
    )


def _is_upper_triangle(table: View) -> bool:
    counts = [len(filled(table.row(i))) for i in range(len(table.lines))[:3]]
    return counts[0] == counts[1] + 1 == counts[-1] + 2


def _first_column(table: View) -> Odds:
    (first, *rest), names = table.columns, table.names
    if table.options.labels:
        return _WITH
    if first.number and table.options.row_labels is not None:
        return {table.options.row_labels: True}
    beside = rest[0].kind if rest else GAP
    left, top = ({*map(label_key, x)} for x in (first.cells[: len(names)], names[1:]))
    numbers = [x for x in names[1:] if not mentions(x, SUMMARIES)]
    return first_that_holds(
        (_WITH, first.kind == TEXT or not first.number),
        (_WITH, first.kind == MARK and first.is_key and not _are_ticks(first, rest)),
        (_WITH, first.kind not in (NUMBER, GAP, beside) and first.is_key),
        (_LIKELY, names and (plain(first.name) in ROW_NAMES or beside == TEXT)),
        (_WITH, names and left == top),
        (_WITH, names and is_word(first.name) and rise(numbers) and len(numbers) > 1),
        (_LIKELY, first.is_key and IDS & {*parts(first.name)[-1:]}),
        (_WITHOUT, table.options.in_memory or not first.is_key),
        (_EITHER, names and len(table.lines) > 1 and counts_up(first.cells)),
        (_UNLIKELY, True),
    )


def _are_ticks(first: Typed, rest: list[Typed]) -> bool:
    """x and y may be names, but not where the other columns have both too."""
    return {*first.cells} <= {x for c in rest if c.kind == MARK for x in c.cells}


def _labelled(table: View) -> View:
    """The leading columns describe the rows. Other text is left out, as a note."""
    said = [find(name, table) for name in table.options.labels or ()]
    others = [c for c in table.columns if c.number and c not in said]
    first, *rest = said[:1] + others if said else table.columns
    grid = replace(table, columns=rest, labels=first.cells, label_columns=[first])
    is_square = len(rest) == len(table.lines) and grid.has_hollow_diagonal
    if is_square and first.is_key and all(c.kinds.count(TEXT) < 2 for c in rest):
        return grid  # a triangle's last column may hold only the mark on its diagonal
    lead = [first, *takewhile(lambda c: _describes_rows(c, table), rest)]
    usual = mode([c.kind for c in rest if c.kind not in (TEXT, GAP)] or [NUMBER])
    grid.columns = [c for c in rest[len(lead) - 1 :] if _holds_weights(c, usual)]
    best = max(lead, key=lambda c: _merit(c, grid))
    texts = [c for c in lead if c.kind == TEXT]  # such as a first name and a surname
    are_joined = len(texts) > 1 and not best.is_key
    grid.label_columns = said or (texts if are_joined else [best])
    grid.labels = row_labels(grid.label_columns)
    return grid


def _describes_rows(column: Typed, table: View) -> bool:
    index, second = table.columns[:2]
    is_said = table.options.row_labels and not index.number
    is_named = is_said or plain(column.name) in ROW_NAMES - {""}
    *owner, last = ["", *parts(column.name)]
    # Boise ID is a town.
    is_id = last == "id" and bool(
        SORTS & {*owner} or (len(column.cells) > 2 and rise(column.cells))
    )
    is_id |= column is second and index.name == "" and is_named
    return column.kind == TEXT or (is_id and column.is_key)


def _holds_weights(column: Typed, usual: str) -> bool:
    """A column with any weight in it stays, so that a fault in it is reported."""
    is_other = column.kind == GAP or (column.kind in VALUES and usual != MARK)
    if mentions(column.name, NOTES):
        return column.kind == usual and TEXT not in column.kinds
    return is_other or usual in column.kinds


def _merit(column: Typed, grid: View) -> tuple[bool, ...]:
    """How well it would label the rows."""
    is_name = column.kind == TEXT and not mentions(column.name, NUMBERINGS)
    matches = is_name and set(map(label_text, column.cells)) <= set(grid.names)
    return column.is_key, matches, is_name, column.kind == TEXT, column.name != ""


def state_assignment(grid: View) -> Settings:
    _refuse_text(grid)
    if not grid.options.format and _is_cut_short(grid):
        raise Ambiguity(
            f"the table has {size(grid)}, but begins like a symmetric matrix. Is a "
            f"part missing? If not, pass {grid.options.offer(format='assignment')}"
        )
    settings = convention(grid.cells, grid, GAPS, may_be_empty=True)
    return {"format": "assignment"} | settings | _labels(grid, grid.label_columns)


def state_matrix(square: View) -> Settings:
    settings: Settings = {"format": "matrix"}
    if len(square.lines) == len(square.columns):
        _refuse_text(square)
        triangle = settings["triangle"] = half_to_read(square)
        if not all(isinstance(x, Numbers) for x in square.cells):
            sides = [triangle] if triangle else ["upper", "lower"]
            read = [x for side in sides for x in parts_of(square, side)]
            settings |= convention(read, square, GAPS, may_be_empty=True)
    rows, names = (list(map(label_key, x)) for x in (square.labels, square.names))
    is_index = names and rows != names and is_positional(square.labels)
    return settings | _labels(square, [] if is_index else square.label_columns)


def _labels(grid: View, labels: Sequence[Typed]) -> Settings:
    """Besides, `omit` gets all columns that have neither labels nor weights."""
    kept = [c.number for c in (*labels, *grid.columns, *grid.own) if c.number]
    index = [0] if labels else []  # which the reader takes if there are no others
    unread = {c.number for c in grid.all_columns}.difference(kept, grid.gone, index)
    return {"omit": [*spans(grid.sheet, (), unread)]} | labelled_by(grid, labels, kept)


def _refuse_text(grid: View) -> None:
    for c in grid.columns:
        if not c.kinds.strip(TEXT) and c.is_key and len(c.cells) > 2:
            flag = grid.options.offer(ignore=c.full_name)
            raise Ambiguity(f"{c} holds text; put it first as labels, or pass {flag}")


def _is_cut_short(grid: View) -> bool:
    rows, names = set(grid.labels), set(grid.names)
    if rows and names and not is_positional(grid.labels):
        return rows <= names or names <= rows
    upper, lower = halves(grid, min(len(grid.diagonal), CORNER))
    return len(upper) > 2 and upper == lower and set(grid.diagonal) <= {0, "0", "0.0"}
