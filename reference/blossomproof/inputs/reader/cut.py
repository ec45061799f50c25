"""From the rows of a sheet to a table: what is omitted, the header, and the columns."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, pairwise
from operator import itemgetter
from statistics import mode

from blossomspec import InputError
from blossomspec.exact import excerpt

from ...bulk.cells import Rows
from ...wording import counted
from ..options import Options
from ..reading import places
from .table import AnyTable, Column, Fault, Row, Sheet, Table, filled


def cut(source: Sheet | AnyTable, options: Options) -> AnyTable:
    """The source stays as it is. A frame or an array has its columns already."""
    if isinstance(source, Sheet):
        sheet = body(source, options)
        is_ragged = bool(options.triangle and step(sheet.rows))
        return columns_of(sheet, options, is_ragged)
    sheet = replace(source.sheet, notes=[])
    table = replace(source, options=options, sheet=sheet)
    for entry, span in places(options.omit, "line"):
        rows = range(len(table.lines))[_within(table.lines, span)]
        _note(sheet, table.lines[rows.start : rows.stop], [], options, entry)
        table = replace(table.without(rows), gone_lines=())
    is_headed = options.header and not table.header and table.lines
    return table.headed() if is_headed else table


def body(source: Sheet, options: Options) -> Sheet:
    sheet = without_omitted(source, options)
    if options.counts:
        take_counts(sheet, options)
    if options.header or options.header_lines:
        take_header(sheet, options)
    if sheet.comments:
        sheet.notes.append(f"skipped {counted(len(sheet.comments), 'comment')}")
    # Where no label names a row, an empty one is a node that has no pair.
    if sheet.blanks and options.is_grid and not (options.row_labels or options.labels):
        sheet.lines, sheet.rows = with_blanks(sheet, sheet.blanks)
    return sheet


def without_omitted(source: Sheet, options: Options) -> Sheet:
    """A copy, which may be changed."""
    sheet = replace(source, rows=source.rows[:], lines=source.lines[:])
    sheet.notes, sheet.comments = source.notes[:], dict(source.comments)
    for entry, span in places(options.omit, "line"):
        part = _within(sheet.lines, span)
        _note(sheet, sheet.lines[part], sheet.rows[part], options, entry)
        del sheet.rows[part], sheet.lines[part]
        sheet.blanks = [n for n in sheet.blanks if n not in span]
    return sheet


def _within(lines: Sequence[int], span: range) -> slice:
    return slice(bisect_left(lines, span.start), bisect_left(lines, span.stop))


def _note(
    sheet: Sheet,
    lines: Sequence[int],
    rows: Sequence[Row],
    options: Options,
    entry: str,
) -> None:
    if lines:
        span = " to ".join(map(sheet.place, sorted({lines[0], lines[-1]})))
        start = "".join(f" ({excerpt(' '.join(filled(row)))})" for row in rows[:1])
        sheet.notes.append(f"left out {span}{start}{options.why(entry)}")


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 100


def check_edge_count(place: str, announced: int, found: int) -> None:
    if found != announced:
        edges = counted(announced, "edge")
        raise InputError(f"{place} announces {edges}, but the file has {found:,}")


def take_counts(sheet: Sheet, options: Options) -> None:
    """The counts of nodes and edges stand on one line, or on two."""
    place, numbers = sheet.place(sheet.lines[0] if sheet.lines else 1), list[str]()
    while sheet.rows and len(numbers) < 2:
        numbers += filled(sheet.rows.pop(0))
        del sheet.lines[0]
    if len(numbers) != 2 or not all(map(is_count, numbers)):
        raise InputError(f"{place}: expected the counts of nodes and edges")
    n, m = map(int, numbers)
    options.limits.check("nodes", n, place)
    options.limits.check("edges", m, place)
    check_edge_count(place, m, len(sheet.rows))
    sheet.counts = place, n
    sheet.notes.append(f"read {place} as the counts of nodes and edges")


def take_header(sheet: Sheet, options: Options) -> None:
    """It is the first row, unless its lines are named. Those may be comments."""
    if not sheet.rows and not options.header_lines:
        raise InputError("there is no data in it")
    for n in map(int, options.header_lines or sheet.lines[:1]):
        if n in sheet.comments:
            names = uncommented(sheet.comments.pop(n), sheet)
        elif n in sheet.lines[:1]:
            names = sheet.rows.pop(0)
            del sheet.lines[0]
        else:
            raise InputError(
                f"{sheet.place(n)} cannot be a header, as it is not the first row; "
                f"leave out those above it with {options.name('skip')}"
            )
        sheet.names, sheet.header = joined(sheet.names, names), n
        sheet.blanks = [line for line in sheet.blanks if line > n]
    if options.short_header:
        sheet.names = ["", *filled(sheet.names)]


def uncommented(row: Row, sheet: Sheet) -> Row:
    names = [row[0].lstrip(f"{row[0][:1]} "), *row[1:]]
    return names if sheet.delimiter else filled(names)


def joined(groups: Row, names: Row) -> Row:
    """`early` under `Mon` becomes `Mon early`. A group holds until the next one."""
    names, group = list(names), ""
    for j, above in enumerate(groups[: len(names)]):
        group = above or group
        names[j] = f"{group} {names[j]}".strip() if names[j] else above
    return names


def with_blanks(sheet: Sheet, blanks: list[int]) -> tuple[list[int], list[Row]]:
    empty: Row = ("",) * len(sheet.rows[0] if sheet.rows else sheet.names)
    rows = dict.fromkeys(blanks, empty) | dict(
        zip(sheet.lines, sheet.rows, strict=True)
    )
    return sorted(rows), [rows[n] for n in sorted(rows)]


def step(rows: Sequence[Row]) -> int:
    """1 if each row has one cell more than the last, −1 if one less, and else 0."""
    steps = {len(b) - len(a) for a, b in pairwise(rows[:200])}
    return steps.pop() if steps in ({1}, {-1}) else 0


def columns_of(sheet: Sheet, options: Options, is_ragged: bool) -> Table[Column]:
    cells = _packed_columns(sheet, options) or _columns(sheet, options, is_ragged)
    columns = [
        Column(j + 1, "".join(sheet.names[j : j + 1]), x) for j, x in enumerate(cells)
    ]
    return Table(columns, sheet.lines, sheet.header, replace(sheet, rows=[]), options)


def _packed_columns(sheet: Sheet, options: Options) -> Sequence[Sequence[str]] | None:
    """Where no row is too long or too short, the cells stay in the file's text."""
    if not (isinstance(rows := sheet.rows, Rows) and rows):
        return None
    width = len(sheet.names) or len(rows[0])
    if columns := rows.columns(width):
        options.limits.check("edges", len(rows) * (width - 3) // 2)
    return columns


def _columns(sheet: Sheet, options: Options, is_ragged: bool) -> list[list[str]]:
    """A short row is at fault only where a cell that it lacks is read."""
    rows = sheet.rows if isinstance(sheet.rows, list) else list(sheet.rows)
    lengths = list(map(len, rows)) or [3 * (not sheet.names)]
    width = max(len(sheet.names), max(lengths) * is_ragged) or mode(lengths)
    options.limits.check("edges", len(rows) * (width - 3) // 2)
    ignored = [span for _, span in places(options.ignore, "line")]
    for i in compress(range(len(rows)), map(width.__ne__, lengths)):
        place, is_long = sheet.place(sheet.lines[i]), any(rows[i][width:])
        why = f"the row is too {'long' if is_long else 'short'} for "
        why += counted(width, "column")
        if i == 0 and not sheet.names:
            why += f"; if it is a title, skip it with --skip {sheet.lines[0]}"
        elif is_long:
            why += f"; a cell with {sheet.delimiter or ' '!r} in it needs quotes"
        # Where spaces separate the cells, a missing one would shift the others.
        is_shifted = sheet.names and not sheet.delimiter and not is_ragged
        if (is_long or is_shifted) and not any(sheet.lines[i] in x for x in ignored):
            raise InputError(f"{place}: {why}")
        rows[i] = [*rows[i], *[Fault("", place, why)] * (width - lengths[i])]
    return [list(map(itemgetter(j), rows)) for j in range(width)]
