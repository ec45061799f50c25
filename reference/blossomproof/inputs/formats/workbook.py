"""One sheet of an .xlsx workbook. Only cells that hold something cost time."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from blossomspec import InputError

from ...wording import listed
from ..options import Ambiguity, Options
from ..tables.cells import Fault, Figure
from ..tables.table import Sheet
from .source import MEGABYTE, too_large

Address = tuple[int, int]
Cells = dict[int, dict[int, str]]  # by row, then by column

# Runs of cells, or of rows, that have a style and nothing in them. A run can go if what
# follows it is an end, or states its own address.
_EMPTY = [
    re.compile(
        rb"((?:<(?:\w+:)?%b\b[^>]*+(?:(?<=/)>|></(?:\w+:)?%b>)\s*+)++)"
        rb"(?=(</|<[^>]* r=)?)" % (tag, tag)
    )
    for tag in (b"c", b"row")
]
_TRUE = ("1", "true")
_RECALCULATES = re.compile(rb'fullCalcOnLoad="(1|true)"')


def _uncomputed(row: int, column: int) -> Fault:
    why = "the formula has no stored value; open the workbook, recalculate and save it"
    return Fault("0", _cell_name(row, column), why)


def looks_like_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def sheet_from_workbook(data: bytes, options: Options, doubts: list[str]) -> Sheet:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it drops
            return _read(data, options, doubts)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can fail anywhere inside openpyxl
        raise InputError(f"this is not a readable .xlsx workbook ({error})") from None


def _cell_name(row: int, column: int | None = None) -> str:
    from openpyxl.utils import get_column_letter

    return f"row {row}" if not column else f"cell {get_column_letter(column)}{row}"


def _read(data: bytes, options: Options, doubts: list[str]) -> Sheet:
    from openpyxl import load_workbook

    slim, recalculates = _without_empty_cells(data, options)
    book = load_workbook(slim, read_only=True)
    sheet = Sheet("\t", place=_cell_name)
    parser = _parser(_choose(book, options.sheet))
    cells: Cells = {}
    for n, j, text in _filled(parser):
        if n > options.skip:
            cells.setdefault(n, {})[j] = text
    if recalculates:
        _distrust_zeros(cells, parser.formulas, doubts)
    _refuse_strays(cells)
    _spread_merged(cells, parser.merged_cells, sheet)
    sheet.unseen += _unseen(cells, parser)
    width = max(map(max, cells.values()), default=0)
    options.limits.check("edges", width * len(cells) // 8)
    marks = () if options.comment == "none" else tuple(options.comment or "#%")
    for n, row in sorted(cells.items()):
        if len(row) > 1 or not row.get(1, "").startswith(marks):
            sheet.rows.append([row.get(j, "") for j in range(1, width + 1)])
            sheet.lines.append(n)
    last = min(max(cells, default=0), len(cells) + width + options.skip)
    sheet.blanks = [n for n in range(options.skip + 1, last + 1) if n not in cells]
    return sheet


def _without_empty_cells(data: bytes, options: Options) -> tuple[io.BytesIO, bool]:
    """The workbook again, and whether it asks for its formulas to be computed."""
    slim, recalculates = io.BytesIO(), False
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(slim, "w") as copy,
    ):
        if (
            sum(entry.file_size for entry in source.infolist())
            > options.limits.megabytes * MEGABYTE
        ):
            raise too_large(options.limits)
        for name in source.namelist():
            part = source.read(name)
            for run in _EMPTY if "worksheets/" in name else ():
                part = run.sub(lambda match: b"" if match[2] else match[1], part)
            recalculates |= name.endswith("workbook.xml") and bool(
                _RECALCULATES.search(part)
            )
            copy.writestr(name, part)
    return slim, recalculates


def _parser(sheet: Any) -> Any:
    """openpyxl's own, since its `iter_rows` makes a cell of every gap."""
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            if cell["style_id"] in strikes:
                struck.append((cell["row"], cell["column"]))
            if element.find(FORMULA_TAG) is not None:
                formulas.append((cell["row"], cell["column"]))
                if (cell["value"], cell["data_type"]) == (None, "n"):
                    cell["value"] = _uncomputed(*formulas[-1])
            return cell

    book, formulas, struck = sheet.parent, list[Address](), list[Address]()
    fonts = (book._fonts[style.fontId] for style in book._cell_styles)
    strikes = {k for k, font in enumerate(fonts) if font.strike}
    parser: Any = Parser(
        sheet._get_source(),
        sheet._shared_strings,
        True,
        book.epoch,
        book._date_formats,
        book._timedelta_formats,
    )
    parser.formulas, parser.struck = formulas, struck
    return parser


def _filled(parser: Any) -> Iterator[tuple[int, int, str]]:
    for n, row in parser.parse():
        for cell in row:
            if text := _text(cell["value"]):
                yield n, cell["column"], text


def _text(value: object) -> str:
    if type(value) in (int, float):
        return Figure(repr(value).removesuffix(".0"))
    if isinstance(value, datetime) and value.year == 1900:  # a time of over 24 hours
        value -= datetime(1899, 12, 31)
    if isinstance(value, timedelta) and value.days > 0:
        minutes, seconds = divmod(value // timedelta(seconds=1), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return (
        value
        if isinstance(value, Fault)
        else ""
        if value is None
        else str(value).strip()
    )


def _choose(book: Any, wanted: str | None) -> Any:
    names = [sheet.title for sheet in book.worksheets]
    if wanted is not None:
        if wanted not in names:
            raise InputError(f"there is no sheet {wanted!r} among {listed(names)}")
        return book[wanted]
    in_use = [name for name in names if next(_filled(_parser(book[name])), None)]
    if len(in_use) > 1:
        raise Ambiguity(
            f"the sheets {listed(in_use)} all hold data; choose with --sheet"
        )
    return book[(in_use or names)[0]]


def _distrust_zeros(cells: Cells, formulas: list[Address], doubts: list[str]) -> None:
    """XlsxWriter stores 0 for a formula, and leaves Excel to compute it on loading."""
    present = [(n, j) for n, j in formulas if j in cells.get(n, ())]
    zeros = [(n, j) for n, j in present if cells[n][j] == "0"]
    if len(zeros) == len(present):
        for n, j in zeros:
            cells[n][j] = _uncomputed(n, j)
    elif zeros:
        doubts.append(
            f"the formula in {_cell_name(*zeros[0])} is read as 0, but may never have "
            "been computed; to be sure, open the workbook, recalculate and save it"
        )


def _unseen(cells: Cells, parser: Any) -> Iterator[tuple[int, int, str]]:
    """What the owner hid or struck out. A row or column of 0 stands for all."""
    for n, row in parser.row_dimensions.items():
        if row.get("hidden") in _TRUE and int(n) in cells:
            yield int(n), 0, "hidden"
    for span in parser.column_dimensions.values():
        if span.get("hidden") in _TRUE:
            columns = range(int(span["min"]), int(span["max"]) + 1)
            yield from ((0, j, "hidden") for j in columns)
    for n, j in parser.struck:
        if j in cells.get(n, ()):
            yield n, j, "struck through"


def _refuse_strays(cells: Cells) -> None:
    """A cell far to the right would give every row thousands of empty ones."""
    used = {j for row in cells.values() for j in row}
    if used and (last := max(used)) - min(used) > 1000 + 2 * len(used):
        n = next(n for n, row in cells.items() if last in row)
        raise InputError(
            f"{_cell_name(n, last)} stands far from the table; clear it, or "
            "move the two together"
        )


def _spread_merged(cells: Cells, merged: Any, sheet: Sheet) -> None:
    """A merged cell holds for all that it covers, unless it is a title.

    A row or column with nothing else in it is there for the layout, and stays empty.
    """
    spread, used = [], sorted({j for row in cells.values() for j in row})
    for area in merged.mergeCell if merged else ():
        left, top, right, bottom = area.bounds
        text, columns = (
            cells.get(top, {}).get(left),
            [j for j in used if left <= j <= right],
        )
        rows = [n for n in range(top, bottom + 1) if n in cells]
        if text and len(rows + columns) > 2 and (len(cells[top]) > 1 or left == right):
            spread.append(area.coord)
            for n in rows:
                cells[n] |= dict.fromkeys(columns, text)
    if spread:
        areas = listed(spread, 3)
        sheet.notes.append(f"took each merged cell for all that it covers ({areas})")
