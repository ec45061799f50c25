"""A roster: every row of the input, with its partners and the number of its group."""

import csv
import io
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from importlib import import_module
from itertools import zip_longest
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text
from blossomspec.paper.graphs import pieces

from ..inputs.people import Kept
from ..inputs.reader.labels import is_void
from ..wording import ROSTER_PREFIX, inert
from .cohort import Cohort

Partners = Mapping[Hashable, Sequence[Hashable]]

_PLAIN = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")
_SWAP = str.maketrans(".,", ",.")
_DIGITS = 15  # that a spreadsheet, and a float, keep of a number
_ROWS, _COLUMNS, _CELL = 2**20, 2**14, 2**15 - 1  # the most that a workbook holds
# XML has no room for these, so a workbook spells them as _x0001_.
_UNSPELLED = re.compile(
    r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)"
)


class Roster:
    """Its `columns` are the table's own, and then ours. Ours never take their names."""

    def __init__(self, cohort: Cohort, partners: Partners) -> None:
        people, labels = cohort.people, cohort.labels
        nodes, own = (list(people.nodes), people.columns) if people else ([], [])
        more = range(max(nodes, default=-1) + 1, len(labels))  # those with no row
        self.index = people.keys if people and not more else None
        self.is_typed, nodes = not people or people.is_typed, [*nodes, *more]
        self.has_commas = bool(people and people.has_decimal_commas)
        self.columns = [c._replace(packed=c.cells + [None] * len(more)) for c in own]
        names = [None if v < 0 else labels[v] for v in nodes]
        mates = [() if v < 0 else partners[labels[v]] for v in nodes]
        wide: list[Sequence[Any]] = [*zip_longest(*mates)] or [[None] * len(nodes)]
        titles = [f"partner {k + 1}" for k in range(len(wide))]
        group = _groups(labels, partners)
        ours = dict(zip(titles if titles[1:] else ["partner"], wide, strict=True))
        ours["group"] = [None if v < 0 else group.get(labels[v]) for v in nodes]
        prefix, taken = "", {label_text(c.name).casefold() for c in own}
        while any(prefix + title in taken for title in ours):
            prefix += ROSTER_PREFIX
        naming = [c for c in self.columns if _has_the_names(c.cells, names)][:1]
        if not naming:
            title = "node"
            while title in taken:
                title = ROSTER_PREFIX + title
            self.columns.insert(0, Kept(title, names, False))
        self.columns += [Kept(prefix + x, cells, False) for x, cells in ours.items()]
        self.verbatim = [*(naming or self.columns[:1]), *self.columns[-len(ours) :]]

    def to_csv(self) -> str:
        texts = ([self._text(x) for x in (c.name, *c.cells)] for c in self.columns)
        stream, mark = io.StringIO(), ";" if self.has_commas else ","
        csv.writer(stream, delimiter=mark).writerows(zip(*texts, strict=True))
        return stream.getvalue()

    def _text(self, cell: Any) -> str:
        if (
            self.has_commas
            and isinstance(cell, str)
            and _PLAIN.fullmatch(cell.translate(_SWAP))
        ):
            return cell
        return "" if is_void(cell) else inert(cell)

    def to_frame(self) -> Any:
        try:
            pandas = import_module("pandas")
        except ImportError:
            raise InputError("a frame needs pandas, so install that first") from None
        series = [_series(pandas, cells) for cells in self._typed()]
        frame = pandas.concat(series, axis=1)
        frame.columns = [c.name for c in self.columns]
        return frame if self.index is None else frame.set_axis(list(self.index))

    def to_workbook(self) -> bytes:
        from openpyxl import Workbook
        from openpyxl.cell import WriteOnlyCell

        def cell(x: Any) -> Any:
            if is_void(x) or (type(x) in (int, float) and abs(x) < 10**_DIGITS):
                return None if is_void(x) else x
            text = _UNSPELLED.sub(lambda m: f"_x{ord(m[0]):04X}_", label_text(x))
            if len(text) > _CELL:
                raise InputError("a cell is too long for a workbook; write CSV instead")
            written = WriteOnlyCell(sheet, text)
            written.data_type = "s"  # or it may become a formula, or an error
            return written

        if len(self.columns) > _COLUMNS or len(self.columns[0].packed) >= _ROWS:
            raise InputError(
                "the roster is too large for a workbook; write CSV instead"
            )
        sheet = (book := Workbook(write_only=True)).create_sheet("Roster")
        sheet.freeze_panes = "A2"
        rows = [[c.name for c in self.columns], *zip(*self._typed(), strict=True)]
        for row in [list(map(cell, row)) for row in rows]:
            sheet.append(row)
        book.save(stream := io.BytesIO())
        return stream.getvalue()

    def _typed(self) -> Iterator[list[Any]]:
        """A file's column becomes numbers if that loses nothing. Names never do."""
        for c in self.columns:
            cells = c.cells
            if not (self.is_typed or any(c is x for x in self.verbatim)):
                plain = (
                    [x and x.translate(_SWAP) for x in cells]
                    if self.has_commas
                    else cells
                )
                cells = _as_numbers(plain, c.has_amounts) or cells
            yield [None if isinstance(x, str) and not x else x for x in cells]


def _has_the_names(cells: list[Any], names: list[Hashable]) -> bool:
    rows = zip(cells, names, strict=True)
    return all(y is None or label_text(x) == label_text(y) for x, y in rows)


def _groups(labels: Sequence[Hashable], partners: Partners) -> dict[Hashable, int]:
    """Those that pairs join share a number, from 1 in the order of the rows."""
    node = {label: v for v, label in enumerate(labels)}
    pairs = [(v, node[x]) for v, label in enumerate(labels) for x in partners[label]]
    return {labels[v]: k for k, U in enumerate(pieces(pairs), 1) for v in U}


def _as_numbers(cells: list[Any], has_amounts: bool) -> list[Any] | None:
    """`007` stays text. So does `1.10`, unless the column is known to hold amounts."""
    numbers: list[Any] = []
    for x in cells:
        if x in ("", None):
            numbers.append(None)
        elif _PLAIN.fullmatch(x) and len(x.lstrip("-0.").replace(".", "")) <= _DIGITS:
            numbers.append(float(x) if "." in x else int(x))
            if not has_amounts and str(numbers[-1]) != x:
                return None
        else:
            return None
    return numbers


def _series(pandas: Any, cells: list[Any]) -> Any:
    """Whole numbers stay whole beside a gap."""
    is_gapped = set(map(type, cells)) == {int, type(None)}
    are_short = is_gapped and all(abs(x) < 2**63 for x in filter(None, cells))
    kind = "Int64" if are_short else object if is_gapped else None
    return pandas.Series(cells, dtype=kind)
