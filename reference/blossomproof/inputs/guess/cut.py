"""Where a table lies in its sheet: empty margins, empty rows, and ragged triangles."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, product
from operator import eq

from blossomspec import InputError

from ..options import Options
from ..reader.cut import columns_of, step, with_blanks
from ..reader.labels import label_key
from ..reader.roles import flush_right
from ..reader.table import AnyTable, Row, filled
from ..reading import places
from .cells import GAP, NUMBER, TEXT, is_hollow, is_word, kinds
from .view import SAMPLE, Draft, Typed, View


def typed(table: AnyTable) -> View:
    """Without the columns that the user has omitted."""
    options = table.options
    stated = dict.fromkeys(options.gaps, GAP) | dict.fromkeys(options.worth, NUMBER)
    view = View(**vars(table))
    omitted = [span for _, span in places(options.omit, "column")]
    view.all_columns = view.columns = [
        Typed(c.number, c.name, c.cells, stated, is_nominal=c.is_nominal)
        for c in table.columns
        if not any(c.number in span for span in omitted)
    ]
    if table.columns and not view.columns:
        raise InputError("no column is left")
    return view


def table_in(sheet: Draft, options: Options) -> View:
    """The sheet's rows move into the table, less its empty margins."""
    _restore_blanks(sheet, options)
    gaps_at = _gaps_of_a_triangle(sheet, options)
    table = typed(columns_of(sheet, options, gaps_at is not None))
    sheet.rows.clear()
    table.settled, table.omitted = sheet.settled, sheet.omitted
    table.grouped, table.units = sheet.grouped, sheet.units
    if gaps_at in (0, 1):
        table = flush_right(table, gaps_at).settling(flush_left=True)
    used = [j for j, c in enumerate(table.columns) if c.name or any(c.cells)]
    if len(used) in (0, len(table.columns)):
        return table
    # An empty column counts in a square, and between others that have no names.
    is_short = len(table.lines) <= len(table.columns) + 1
    rows: list[Row] = list(zip(*table.cells, strict=True)) if is_short else []
    if rows and (
        squareness(rows, sheet.names) or _is_said_square(sheet, rows, options)
    ):
        return table
    kept = used if sheet.names else range(used[0], used[-1] + 1)
    return replace(table, columns=[table.columns[j] for j in kept])


def _gaps_of_a_triangle(sheet: Draft, options: Options) -> int | None:
    """The index at which its rows leave out cells: after any label, or at the end."""
    rows = sheet.rows
    is_said = options.columns or options.format in ("edgelist", "assignment")
    if is_said or not step(rows) or abs(max(map(len, rows)) - len(rows)) > 1:
        return None
    if len(rows) == 2 and any(map(is_word, chain(*(x[1:] for x in rows)))):
        return None  # two edges, of which one lacks its weight
    if step(rows) == 1:
        return -1
    left = [row[0] for row in sheet.rows]
    if len(set(left)) < len(left) or not (sheet.names or is_word(left[0])):
        return int(bool(options.row_labels))
    if not sheet.names or {*map(label_key, left[1:])} <= {*map(label_key, sheet.names)}:
        return 1
    return None if is_word(left[0]) else int(bool(options.row_labels))


def _restore_blanks(sheet: Draft, options: Options) -> None:
    """An empty row counts if it makes a square: its node has no pair on that side."""
    width = len(sheet.rows[0]) if sheet.rows else 0
    if sheet.blanks and 0 < len(sheet.rows) <= width:
        above = [n for n in sheet.blanks if n < sheet.lines[0]]
        below = sheet.blanks[len(above) :][:width]
        if sheet.omitted and not sheet.names:  # a title's, unless a triangle follows
            above = above[-1:] if len(filled(sheet.rows[0])) == 1 else []
        lines, rows = with_blanks(sheet, above[-width:] + below)
        before, after = (squareness(x, sheet.names) for x in (sheet.rows, rows))
        if after > before or (not before and _is_said_square(sheet, rows, options)):
            sheet.lines, sheet.rows = lines, rows


def _is_said_square(sheet: Draft, rows: list[Row], options: Options) -> bool:
    is_bare = not (sheet.names or sheet.omitted) and not any(
        is_word(x) for row in rows[:2] for x in row[:3]
    )
    return options.is_grid and is_bare and all(len(row) == len(rows) for row in rows)


def squareness(rows: Sequence[Row], has_header: object = False) -> int:
    """0, unless they are a table of distances. That scores less if it needs labels."""
    for left, top in product((0, 1), (0,) if has_header else (0, 1)):
        body = rows[top:]
        if len(body) > 2 and all(len(x) == len(body) + left for x in body):
            labels = [*rows[0][left:]] * top + [row[0] for row in body] * left
            if all(labels) and _is_distances(
                [x[left:][:SAMPLE] for x in body[:SAMPLE]]
            ):
                return 4 - 2 * left - top
    return 0


def _is_distances(block: list[Row]) -> bool:
    """Hollow, and mirrored or filled on one side."""
    if not all(is_hollow(row[i]) for i, row in enumerate(block)):
        return False
    sides = block, list(zip(*block, strict=True))
    halves = [[x for i, row in enumerate(side) for x in row[:i]] for side in sides]
    lower, upper = (set(kinds(half)) - {GAP} for half in halves)
    return TEXT not in lower | upper and (eq(*halves) or not lower or not upper)
