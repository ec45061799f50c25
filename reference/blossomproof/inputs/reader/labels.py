"""Labels: cells that name no node, and one node that is spelled in two ways."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any
from unicodedata import normalize

from blossomspec import InputError
from blossomspec.exact import label_text

from ...bulk.cells import Cells
from ..weights import Locator
from .table import Column, filled, refuse_faults

# What a spreadsheet shows where a formula has failed.
ERRORS = {
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#DIV/0!",
    "#NAME?",
    "#NUM!",
    "#NULL!",
    "#SPILL!",
    "#NV",
}
WHOLE = re.compile(r"[0-9]+(?:\.0+)?|[0-9](?:\.[0-9]+)?[eE]\+[0-9]{2}")


def is_void(cell: Any) -> bool:
    return cell is None or (isinstance(cell, float) and cell != cell)


def labels(
    cells: Sequence[Any], place: Locator, fault: str, gaps: Sequence[str] = ("",)
) -> Sequence[Any]:
    """The cells as labels. A gap is none, and nor is a spreadsheet's error."""
    bad = ERRORS | {*gaps}
    if isinstance(cells, Cells) and {*gaps} <= {""} and not cells.may_have_gap():
        return cells
    if set(map(type, cells)) <= {str, int} and bad.isdisjoint(cells):
        return cells
    refuse_faults(cells)
    for i, x in enumerate(cells):
        if x in bad if isinstance(x, str) else is_void(x):
            raise InputError(f"{place(i)}: {fault}" + f" ({x})" * bool(x))
    return [str(x) if isinstance(x, str) else x for x in cells]


def row_labels(columns: Sequence[Column]) -> Sequence[Any]:
    """Several columns are joined, as a first name and a surname are."""
    if len(columns) == 1:
        return columns[0].cells
    rows = zip(*(c.cells for c in columns), strict=True)
    return [" ".join(map(label_text, filled(row))) for row in rows]


def spelling(name: str) -> str:
    """The usual one for `é` as two characters, pandas' `7.0`, or R's `1e+05`."""
    if not name.isdigit() and WHOLE.fullmatch(name):
        return re.sub(r"\.0+$", "", f"{Decimal(name):f}")
    return normalize("NFC", name)


def unified(names: list[str]) -> dict[str, str]:
    """Each second spelling of a name, with the first."""
    text, first, merged = "".join(names), dict[str, str](), {}
    if "." in text or "+" in text or not text.isascii():
        for name in sorted(names, key=len):
            if (kept := first.setdefault(spelling(name), name)) != name:
                merged[name] = kept
    return merged


def label_key(label: object) -> str:
    """A label, less its case and what R does to a header: `New.York`, `X12`."""
    text = normalize("NFC", label_text(label))
    return re.sub(r"^[XV](?=[0-9])|[\W_]", "", text).casefold()
