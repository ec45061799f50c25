"""A table with one weight to a cell."""

from collections.abc import Hashable
from typing import Any

from blossomspec import InputError

from .cells import is_missing, is_mostly_words, is_zero
from .edges import Edges
from .grid import Grid, edges_from_grid
from .matrix_labels import has_corner, has_numbers_on_top, has_row_labels
from .options import Options
from .table import Sample, Table, filled
from .triangles import all_labels, around_distance_table, fill_out, left_out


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
        and has_numbers_on_top(sample, table)
    ):
        sample = Sample(sample.body[0], sample.body[1:], True)
    header = sample.header[1] if sample.header else None
    labelled = options.row_labels
    if labelled is None:
        labelled = has_row_labels(sample, table)
    lines = [n for n, _ in sample.body]
    rows = [cells[0] for _, cells in sample.body] if labelled else None
    cells = [row[labelled:] for _, row in sample.body]
    if header and labelled and has_corner(header, cells, rows or []):
        header = header[1:]
    _refuse_blank_labels(header, rows, lines, sample, table)
    shifts = fill_out(cells, header, lines, table, options)
    lower, upper = left_out(cells, rows, header, lines, table, options)
    if lower or upper:
        rows = header = all_labels(rows, header, lower)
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
    edges = edges_from_grid(grid, options)
    lacking = {"header": not sample.header, "row labels": not labelled}
    for what, flag in (("header", options.header), ("row labels", options.row_labels)):
        if lacking[what] and flag is None:
            edges.notes.append(
                f"found no {what}; --{what.replace(' ', '-')} says otherwise"
            )
    for label in (*(rows or [])[-1:], *(header or [])[-1:]):
        if label.lower().removeprefix("grand ") in ("total", "sum"):
            edges.notes.append(
                f"{label!r} is a node like any other; remove it if it is a sum"
            )
    return edges


def _without_margins(
    sample: Sample, table: Table, options: Options
) -> tuple[int, Sample]:
    """Drop empty rows and margins, unless they make the table square."""
    if found := around_distance_table(sample, table.blanks):
        return 0, found
    used, width = sample.used, max(len(cells) for _, cells in sample.body)
    if not sample.header and not is_mostly_words(sample.column(used[0])):
        if len(sample.body) == width:
            return 0, sample
        whole = sorted([*sample.body, *((n, [""] * width) for n, _ in table.blanks)])
        diagonal = [row[i] for i, (_, row) in enumerate(whole) if i < len(row)]
        is_hollow = all(is_missing(x) or is_zero(x) for x in diagonal)
        if len(whole) == width and (options.format or is_hollow):
            return 0, Sample(None, whole, True)
        if (
            len(whole) == width - 1
            and is_hollow
            and not any(filled(r[-1:]) for _, r in whole)
        ):
            return 0, Sample(None, [(n, row[:-1]) for n, row in whole], True)
    first, last = used[0], used[-1] + 1
    rows = [(n, cells[first:last]) for n, cells in sample.rows]
    has_header = bool(sample.header)
    return first, Sample(rows[0] if has_header else None, rows[has_header:], True)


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
