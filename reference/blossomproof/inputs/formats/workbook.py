"""One sheet of an .xlsx workbook. Only cells that hold something cost time."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import product
from typing import Any

from blossomspec import InputError

from ...wording import listed
from ..options import Ambiguity, Options
from ..reader.table import Fault, Figure, Sheet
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
_DAY, _QUOTED = re.compile("(?i)[dy]|mmm"), re.compile(r'"[^"]*"|\[[^]]*]|\\.')
_TRUE = ("1", "true")
_RECALCULATES = re.compile(rb'fullCalcOnLoad="(1|true)"')


def _uncomputed(row: int, column: int) -> Fault:
    why = "the formula has no stored value; open the workbook, recalculate and save it"
    return Fault("0", _cell_name(row, column), why)


def looks_like_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def sheet_from_workbook(data: bytes, options: Options) -> tuple[Sheet, str]:
    """With its name."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it drops
            return _read(data, options)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can fail anywhere inside openpyxl
        raise InputError(f"this is not a readable .xlsx workbook ({error})") from None


def _cell_name(row: int, column: int | None = None) -> str:
    from openpyxl.utils import get_column_letter

    return f"row {row}" if not column else f"cell {get_column_letter(column)}{row}"


def _read(data: bytes, options: Options) -> tuple[Sheet, str]:
    from openpyxl import load_workbook

    slim, recalculates = _without_empty_cells(data, options)
    book = load_workbook(slim, read_only=True)
    sheet = Sheet("\t", place=_cell_name)
    parser = _parser(chosen := _choose(book, options.sheet))
    cells: Cells = {}
    for n, j, text in _filled(parser):
        if n > options.skip:
            cells.setdefault(n, {})[j] = text
    _distrust_formulas(cells, parser.formulas, recalculates, sheet, options)
    _refuse_strays(cells)
    _spread_merged(cells, parser.merged_cells, sheet)
    sheet.unseen += _unseen(cells, parser)
    width = max(map(max, cells.values()), default=0)
    options.limits.check("edges", width * len(cells) // 8)
    for n, row in sorted(cells.items()):
        if len(row) > 1 or not row.get(1, "").startswith(options.comment_marks):
            sheet.rows.append([row.get(j, "") for j in range(1, width + 1)])
            sheet.lines.append(n)
        else:
            sheet.comments[n] = [row[1]]
    last = min(max(cells, default=0), len(cells) + width + options.skip)
    sheet.blanks = [n for n in range(options.skip + 1, last + 1) if n not in cells]
    return sheet, chosen.title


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
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            if cell["style_id"] in strikes:
                struck.append((cell["row"], cell["column"]))
            if (formula := element.find(FORMULA_TAG)) is not None:
                at = cell["row"], cell["column"]
                # One formula may fill many cells, which have none of their own.
                is_array = formula.get("t") in ("array", "dataTable")
                formulas[at] = formula.get("ref") if is_array else None
                if (cell["value"], cell["data_type"]) == (None, "n"):
                    cell["value"] = _uncomputed(*at)
            # Times of over 24 hours come as dates, which skip a 29 February 1900.
            is_date = isinstance(cell["value"], datetime) and element.get("t") != "d"
            if is_date and (cell["value"].year == 1900 or cell["style_id"] in clocks):
                days = float(element.findtext(VALUE_TAG))
                cell["value"] = timedelta(milliseconds=round(days * 86_400_000))
            return cell

    book, formulas, struck = sheet.parent, dict[Address, Any](), list[Address]()
    formats = (
        (k, ReadOnlyCell(sheet, 1, 1, 0, style_id=k)) for k in book._date_formats
    )
    clocks = {
        k for k, x in formats if not _DAY.search(_QUOTED.sub("", x.number_format))
    }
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
    if isinstance(value, timedelta) and value.days > 0:
        minutes, seconds = divmod(value // timedelta(seconds=1), 60)
        fraction = f".{value.microseconds:06}" * bool(value.microseconds)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}{fraction}"
    if isinstance(value, Fault):
        return value
    return "" if value is None else str(value).strip()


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


def _distrust_formulas(
    cells: Cells,
    formulas: dict[Address, Any],
    recalculates: bool,
    sheet: Sheet,
    options: Options,
) -> None:
    """XlsxWriter stores 0 for a formula, and leaves Excel to compute it on loading."""
    from openpyxl.utils import range_boundaries

    results = []
    for (n, j), ref in formulas.items():
        area = [(n, j)]
        if ref:
            bounds: Any = range_boundaries(ref)
            left, top, right, bottom = bounds
            options.limits.check("edges", (right - left) * (bottom - top), ref)
            area = list(product(range(top, bottom + 1), range(left, right + 1)))
        for i, k in area if isinstance(cells.get(n, {}).get(j), Fault) else ():
            cells.setdefault(i, {})[k] = _uncomputed(i, k)
        results += [(i, k) for i, k in area if recalculates and k in cells.get(i, ())]
    zeros = [(n, j) for n, j in results if cells[n][j] == "0"]
    if len(zeros) < len(results):
        sheet.unseen += [(n, j, "uncomputed") for n, j in zeros[:1]]
    else:
        for n, j in zeros:
            cells[n][j] = _uncomputed(n, j)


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
            f"{_cell_name(n, last)} is over a thousand columns away from the table; "
            "clear it, or move it closer"
        )


def _spread_merged(cells: Cells, merged: Any, sheet: Sheet) -> None:
    """A merged cell holds for all that it covers, unless it is a title.

    A row or column with nothing else in it is there for the layout, and stays empty.
    """
    spread, used = [], sorted({j for row in cells.values() for j in row})
    for area in merged.mergeCell if merged else ():
        left, top, right, bottom = area.bounds
        text = cells.get(top, {}).get(left)
        columns = [j for j in used if left <= j <= right]
        rows = [n for n in range(top, bottom + 1) if n in cells]
        if text and len(rows + columns) > 2 and (len(cells[top]) > 1 or left == right):
            spread.append(area.coord)
            for n in rows:
                cells[n] |= dict.fromkeys(columns, text)
    if spread:
        areas = listed(spread, 3)
        sheet.notes.append(
            "copied the value of each merged cell to all the cells that it covers "
            f"({areas})"
        )
