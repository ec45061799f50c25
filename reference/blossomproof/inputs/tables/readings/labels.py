"""Labels: cells that name no node, and one node that is spelled in two ways."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import filterfalse
from typing import Any
from unicodedata import normalize

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...options import Ambiguity
from ...weights import Locator
from ..cells import GAP, TEXT, Fault, kind
from ..table import Table
from ..words import ERRORS

_WHOLE = re.compile(r"[0-9]+(?:\.0+)?|[0-9](?:\.[0-9]+)?[eE]\+[0-9]{2}")


def labels(
    cells: Sequence[Any], place: Locator, fault: str, gaps: Sequence[str] = ("",)
) -> Sequence[Any]:
    """The cells as labels. A gap is none, and nor is a spreadsheet's error."""
    bad = ERRORS | {*gaps}
    if set(map(type, cells)) <= {str, int} and bad.isdisjoint(cells):
        return cells
    for i, x in enumerate(cells):
        if isinstance(x, Fault):
            raise x.error
        if x in bad if isinstance(x, str) else kind(x) == GAP:
            raise InputError(f"{place(i)}: {fault}" + f" ({x})" * bool(x))
    return [str(x) if isinstance(x, str) else x for x in cells]


def grid_labels(grid: Table) -> list[list[Any]]:
    """Those of the rows, and those of the columns. None may repeat."""

    def top(j: int) -> str:
        return grid.sheet.place(grid.header, grid.columns[j].number)

    for c in grid.columns:
        if not c.kinds.strip(TEXT) and c.is_key and len(c.cells) > 2:
            flag = grid.options.offer(ignore=c.full_name)
            raise Ambiguity(f"{c} holds text; put it first as labels, or pass {flag}")
    sides = []
    for noun, place in (("row", grid.place), ("column", top)):
        cells = grid.labels if noun == "row" else grid.names
        sides.append(side := list(labels(cells, place, f"the {noun} has no label")))
        for label, count in Counter(side).most_common(1):
            if count > 1:
                at, shown = place(side.index(label)), excerpt(label_text(label))
                raise InputError(f"{at}: {count} {noun}s have the same label, {shown}")
    return sides


def spelling(name: str) -> str:
    """The usual one for `é` as two characters, pandas' `7.0`, or R's `1e+05`."""
    if not name.isdigit() and _WHOLE.fullmatch(name):
        return re.sub(r"\.0+$", "", f"{Decimal(name):f}")
    return normalize("NFC", name)


def unified(names: list[str], place: Callable[[str], str]) -> dict[str, str]:
    """Each second spelling of a name, with the first."""
    labels(names, lambda i: place(names[i]), "a node is missing")
    # Among numbered nodes, NA is a gap. Among named ones it may be Namibia.
    if all(_WHOLE.fullmatch(x) or kind(x) == GAP for x in names):
        for gap in filterfalse(_WHOLE.fullmatch, names):
            raise InputError(f"{place(gap)}: a node is missing ({gap})")
    joined, first, merged = "".join(names), dict[str, str](), {}
    if "." in joined or "+" in joined or not joined.isascii():
        for name in sorted(names, key=len):
            if (kept := first.setdefault(spelling(name), name)) != name:
                merged[name] = kept
    return merged
