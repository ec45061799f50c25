"""Making a square of a matrix that was saved as one triangle."""

from itertools import product

from blossomspec import InputError

from .cells import is_missing, is_zero
from .options import Options
from .table import Row, Sample, Table, filled


def is_distance_table(rows: list[list[str]]) -> bool:
    """Square, with nothing on its diagonal, and symmetric or filled on one side."""
    if len(rows) < 2 or any(len(row) != len(rows) for row in rows):
        return False
    if not all(_is_hollow(row[i]) for i, row in enumerate(rows)):
        return False
    mirror = list(map(list, zip(*rows, strict=True)))
    return rows == mirror or any(
        all(is_missing(x) for i, row in enumerate(half) for x in row[:i])
        for half in (rows, mirror)
    )


def _is_hollow(cell: str) -> bool:
    return is_missing(cell) or is_zero(cell) or cell.lower() == "inf"


def around_distance_table(sample: Sample, blanks: list[Row]) -> Sample | None:
    """The sample with just the empty rows and columns that a distance table needs.

    A triangle without its diagonal has one of each, and so has a node with no pair.
    """
    width = len(sample.body[0][1])
    empty = [(n, [""] * width) for n, _ in blanks if n > (sample.header or (0,))[0]]
    bodies = sample.body, sorted([*sample.body, *empty])
    for left, top, body in product((0, 1), range(2 - bool(sample.header)), bodies):
        rows = [cells for _, cells in body]
        labels = rows[0][left:] * top + [row[0] for row in rows[top:]] * left
        fits = 2 < len(rows) - top == width - left and all(labels)
        if fits and is_distance_table([row[left:] for row in rows[top:]]):
            return sample._replace(body=body)
    return None


def fill_out(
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
                is_top = line == lines[0] and not header
                raise InputError(
                    table.wrong_length(line, length, usual, "weight", is_top)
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


def left_out(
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
        if not any(rest) and not all(_is_hollow(r[i]) for i, r in enumerate(cells)):
            raise InputError(
                f"{table.place(lines[0])}: this triangle could hold its diagonal or "
                f"leave it out; say which with --triangle {half} or --triangle "
                f"strict-{half}"
            )
    return False, False


def all_labels(
    rows: list[str] | None, header: list[str] | None, lower: bool
) -> list[str] | None:
    if not rows or not header:
        return None
    return [*header, rows[-1]] if lower else [*rows, header[-1]]
