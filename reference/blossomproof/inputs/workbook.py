"""One sheet of an .xlsx workbook, as a table of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from blossomspec import InputError

from ..wording import listed
from .options import Options
from .source import MEGABYTE, too_large
from .table import Row, Table


def table_from_workbook(data: bytes, options: Options, notes: list[str]) -> Table:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it drops
            rows = _read(data, options)
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere inside openpyxl
        raise InputError(f"this is not a readable .xlsx workbook ({error})") from None
    width = max((len(cells) for _, cells in rows), default=0)
    options.limits.check("edges", width * sum(any(cells) for _, cells in rows) // 8)
    table = Table("\t", len(rows), notes, place=_cell_name)
    table.rows = _content(rows, width, table, options.comment)
    return table


def _cell_name(row: int, column: int | None = None) -> str:
    from openpyxl.utils import get_column_letter

    return (
        f"row {row}" if column is None else f"cell {get_column_letter(column + 1)}{row}"
    )


def _content(
    rows: list[Row], width: int, table: Table, comment: str | None
) -> Iterator[Row]:
    marks = () if comment == "none" else tuple(comment or "#%")
    for n, cells in rows:
        if not cells:
            table.blanks.append((n, cells))
        elif len(cells) > 1 or not cells[0].startswith(marks):
            yield n, cells + [""] * (width - len(cells))


def _read(data: bytes, options: Options) -> list[Row]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        if size > options.limits.megabytes * MEGABYTE:
            raise too_large(options.limits)
    book = load_workbook(io.BytesIO(data), read_only=True)
    name = _choose(book, options.sheet)
    rows, formulas = _cells(book[name], options)
    if formulas:
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        rows, _ = _cells(book[name], options, formulas)
    while rows and not rows[-1][1]:
        rows.pop()
    return rows


def _choose(book: Any, wanted: str | None) -> str:
    names = [sheet.title for sheet in book.worksheets]
    if wanted is not None:
        if wanted not in names:
            raise InputError(f"there is no sheet {wanted!r} among {listed(names)}")
        return wanted
    in_use = []
    for sheet in book.worksheets:
        sheet.reset_dimensions()
        rows = sheet.iter_rows(values_only=True)
        if any(x is not None for row in rows for x in row):
            in_use.append(sheet.title)
    if len(in_use) > 1:
        raise InputError(
            f"the sheets {listed(in_use)} all hold data; choose with --sheet"
        )
    return str((in_use or names)[0])


def _cells(
    sheet: Any, options: Options, computed: set[tuple[int, int]] | None = None
) -> tuple[list[Row], set[tuple[int, int]]]:
    """The rows, and the cells with formulas. Those in `computed` must have a value."""
    sheet.reset_dimensions()  # writers often state the wrong size
    rows, formulas = [], set()
    for n, row in islice(enumerate(sheet.iter_rows(), 1), options.skip, None):
        cells = []
        for j, cell in enumerate(row):
            if cell.data_type == "f":
                formulas.add((n, j))
            if (
                computed
                and (n, j) in computed
                and (cell.value, cell.data_type) == (None, "n")
            ):
                raise InputError(
                    f"{_cell_name(n, j)}: the formula has no stored value; open the "
                    "workbook in a spreadsheet and save it again"
                )
            cells.append(_text(cell.value))
        while cells and not cells[-1]:
            cells.pop()
        rows.append((n, cells))
    return rows, formulas


def _text(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value).strip()
