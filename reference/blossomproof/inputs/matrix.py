"""A table with one weight to a cell: finding its labels, and filling out a triangle."""

from collections.abc import Hashable
from typing import Any

from blossomspec import InputError

from ..wording import counted
from .cells import is_count, is_missing, is_mostly_words, is_numeric, is_word
from .columns import is_index_name
from .edges import Edges
from .grid import Grid, edges_from_grid, is_positional, name_key
from .options import Options
from .table import Row, Sample, Table, filled


def read_matrix(table: Table, sample: Sample, options: Options) -> Edges:
    side = min(len(sample.rows[-1][1]), table.height) - 1
    options.limits.check("edges", side * (side - 1) // 2)
    sample = Sample(sample.header, [*sample.body, *table.rows], True)
    if not sample.body:
        raise InputError("there is no data below the header")
    margin, sample = _without_margins(sample, table, options)
    if (
        not sample.header
        and options.header is None
        and _has_numbers_on_top(sample, table)
    ):
        sample = Sample(sample.body[0], sample.body[1:], True)
    header = sample.header[1] if sample.header else None
    labelled = options.row_labels
    if labelled is None:
        labelled = _has_row_labels(sample)
    lines = [n for n, _ in sample.body]
    rows = [cells[0] for _, cells in sample.body] if labelled else None
    cells = [row[labelled:] for _, row in sample.body]
    if header and labelled and _has_corner(header, cells, rows or []):
        header = header[1:]
    _refuse_blank_labels(header, rows, lines, sample, table)
    shifts = _fill_out(cells, header, lines, table, options)
    lower, upper = _left_out(cells, rows, header, lines, table, options)
    if lower or upper:
        rows = header = _all_labels(rows, header, lower)
        blank = [[""] * (len(cells) + 1)]
        cells = (
            blank + [[*r, ""] for r in cells]
            if lower
            else [["", *r] for r in cells] + blank
        )
        lines, shifts = (
            lines[:1] * lower + lines + lines[-1:],
            [0] * lower + shifts + [0],
        )

    def place(i: int, j: int) -> str:
        return table.place(lines[i], max(0, j + margin + labelled - shifts[i] - upper))

    def name(side: str, label: Hashable) -> str:
        return f"{side} {label}"

    values: list[list[Any]] = [
        [None if is_missing(x) else x for x in row] for row in cells
    ]
    plain = table.spelling(options.decimal).plain
    grid = Grid(
        values, len(values[0]), rows, header, place, lambda i: str(i + 1), name, plain
    )
    return edges_from_grid(grid, options)


def _without_margins(
    sample: Sample, table: Table, options: Options
) -> tuple[int, Sample]:
    """Drop empty rows and margins, unless they make an unlabelled table square."""
    used, width = sample.used, max(len(cells) for _, cells in sample.body)
    if not sample.header and not is_mostly_words(sample.column(used[0])):
        if len(sample.body) == width:
            return 0, sample
        whole = sorted([*sample.body, *((n, [""] * width) for n, _ in table.blanks)])
        diagonal = [row[i] for i, (_, row) in enumerate(whole) if i < len(row)]
        is_hollow = all(is_missing(x) or _is_zero(x) for x in diagonal)
        if len(whole) == width and (options.format or is_hollow):
            return 0, Sample(None, whole, True)
        if (
            len(whole) == width - 1
            and is_hollow
            and not any(filled(r[-1:]) for _, r in whole)
        ):
            return 0, Sample(None, [(n, row[:-1]) for n, row in whole], True)
    first, last = used[0], used[-1] + 1
    body = sample.body
    if sample.header and last - first == len(body) + 1:
        # Labels on top only: a triangle without its diagonal has one empty row.
        body = _with_empty_row(body, table.blanks, first, last)
    elif not sample.header and last - first == len(body) and last < width:
        # Labels at the side only: it has one empty column.
        last += not any(filled(r[first + 1 + i :]) for i, (_, r) in enumerate(body))
    sample = sample._replace(body=body)
    rows = [(n, cells[first:last]) for n, cells in sample.rows]
    has_header = bool(sample.header)
    return first, Sample(rows[0] if has_header else None, rows[has_header:], True)


def _with_empty_row(
    body: list[Row], blanks: list[Row], first: int, last: int
) -> list[Row]:
    rows = [cells[first:last] for _, cells in body]
    empty = [""] * last
    if blanks and not any(filled(row[i + 1 :]) for i, row in enumerate(rows)):
        return [(body[0][0] - 1, empty), *body]
    if blanks and not any(filled(row[: i + 1]) for i, row in enumerate(rows)):
        return [*body, (body[-1][0] + 1, empty)]
    return body


def _is_zero(cell: str) -> bool:
    return is_numeric(cell) and not cell.lower().partition("e")[0].strip("0.,-")


def _has_numbers_on_top(sample: Sample, table: Table) -> bool:
    """Whether a first row of numbers labels the columns, as pandas' 0, 1, 2 do."""
    (line, top), *rest = sample.body
    body = [cells for _, cells in rest]
    if not body or len(top) < 2:
        return False
    left, width = [row[0] for row in body], max(map(len, body))
    doubt = InputError(
        f"{table.place(line)}: these numbers could be labels or weights; say which "
        "with --header or --no-header"
    )
    if len(top) == width - 1 == len(body) and top == left:
        return True
    could_label = all(map(is_count, top[1:])) and len(set(top[1:])) == len(top) - 1
    if is_word(top[0]):
        if is_mostly_words(left):
            return could_label and is_index_name(top[0])
        return could_label and (set(top[1:]) == set(left) or is_index_name(top[0]))
    if top[0]:
        if not is_positional(top) or len(body) + 1 == width or len(top) != width:
            return False
        if len(body) == width:
            return True
        raise doubt
    if is_mostly_words(left):
        return True
    if not could_label or not all(map(is_count, left)) or len(set(left)) < len(left):
        return False
    if set(left) != set(top[1:]):
        if is_positional(top[1:]) and is_positional(left):
            return True
        raise doubt
    if any(filled(row[i : i + 1]) for i, row in enumerate(body, 1)):
        return True
    # With a blank diagonal, a symmetric matrix labels itself: row 1 is column 1.
    if is_positional(left) and (left[0] == "0" or len(left) > 3):
        return True
    if left == sorted(left, key=int):
        raise doubt
    return False


def _has_row_labels(sample: Sample) -> bool:
    left = sample.column(0)
    if is_mostly_words(left) or not sample.header:
        return is_mostly_words(left)
    header, width = sample.header[1], max(len(cells) for _, cells in sample.body)
    if len(header) < width or is_index_name(header[0]):
        return True
    return set(map(name_key, left)) == set(map(name_key, header[1:])) or (
        len(left) == width - 1 and is_positional(left)
    )


def _has_corner(header: list[str], cells: list[list[str]], rows: list[str]) -> bool:
    """Whether the header's first cell stands above the row labels."""
    width = max(map(len, cells))
    if not header[0] or len(header) != width + 1:
        return not header[0] or len(header) > width + 1
    return set(header) != set(rows)


def _refuse_blank_labels(
    header: list[str] | None,
    rows: list[str] | None,
    lines: list[int],
    sample: Sample,
    table: Table,
) -> None:
    if header and sample.header and "" in header:
        raise InputError(f"{table.place(sample.header[0])}: a column has no label")
    if rows and "" in rows:
        raise InputError(f"{table.place(lines[rows.index('')])}: the row has no label")


def _fill_out(
    cells: list[list[str]],
    header: list[str] | None,
    lines: list[int],
    table: Table,
    options: Options,
) -> list[int]:
    """Pad a triangle's rows to one length. Return how far each has moved right."""
    n, lengths = len(cells), list(map(len, cells))
    width = len(header) if header else max(lengths)
    rising = [list(range(first, first + n)) for first in (0, 1)]
    is_triangle = n > 1 and options.format != "assignment" and width in (n - 1, n)
    if is_triangle and lengths in rising:
        for row in cells:
            row += [""] * (n - len(row))
    elif is_triangle and lengths[::-1] in rising:
        shifts = [n - length for length in lengths]
        cells[:] = [[""] * (n - len(row)) + row for row in cells]
        return shifts
    else:
        usual = width if header else max(lengths, key=lengths.count)
        for line, length in zip(lines, lengths, strict=True):
            if length != usual:
                raise InputError(
                    f"{table.place(line)}: the row is too "
                    f"{'short' if length < usual else 'long'}, with "
                    f"{counted(length, 'weight')} where the table has {usual}"
                )
        return _align_upper(cells, options)
    return [0] * n


def _align_upper(cells: list[list[str]], options: Options) -> list[int]:
    """A sheet pads a ragged upper triangle on the right. Move the gaps left."""
    n, lengths = len(cells), [len(filled(row)) for row in cells]
    is_ragged = lengths in (list(range(n, 0, -1)), list(range(n - 1, -1, -1)))
    is_left = all(all(row[:length]) for row, length in zip(cells, lengths, strict=True))
    if (
        n < 3
        or len(cells[0]) != n
        or options.format == "assignment"
        or not (is_ragged and is_left)
    ):
        return [0] * n
    cells[:] = [[""] * (n - len(filled(row))) + filled(row) for row in cells]
    return [n - length for length in lengths]


def _left_out(
    cells: list[list[str]],
    rows: list[str] | None,
    header: list[str] | None,
    lines: list[int],
    table: Table,
    options: Options,
) -> tuple[bool, bool]:
    """Whether a lower or an upper triangle was written without its diagonal."""
    n, triangle = len(cells), options.triangle or ""
    if options.format == "assignment" or len(cells[0]) != n:
        return False, False
    if rows and header:
        return (n > 1 and rows[:-1] == header[1:], n > 1 and rows[1:] == header[:-1])
    if rows or header or triangle:
        is_strict = triangle.startswith("strict") and not (rows or header)
        has_diagonal = any(cells[i][i] for i in range(n))
        return (
            is_strict and has_diagonal and "lower" in triangle,
            is_strict and has_diagonal and "upper" in triangle,
        )
    for half, rest in (
        ("lower", (x for i, row in enumerate(cells) for x in row[i + 1 :])),
        ("upper", (x for i, row in enumerate(cells) for x in row[:i])),
    ):
        if not any(rest) and not all(
            is_missing(r[i]) or _is_zero(r[i]) or r[i].lower() == "inf"
            for i, r in enumerate(cells)
        ):
            raise InputError(
                f"{table.place(lines[0])}: this triangle could hold its diagonal or "
                f"leave it out; say which with --triangle {half} or --triangle "
                f"strict-{half}"
            )
    return False, False


def _all_labels(
    rows: list[str] | None, header: list[str] | None, lower: bool
) -> list[str] | None:
    if not rows or not header:
        return None
    return [*header, rows[-1]] if lower else [*rows, header[-1]]
