"""Doubts about the cells of any reading."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median_low

from ...edges import Edges
from ...reader.numbers import CURRENCIES, EITHER
from ..view import SAMPLE, Candidate, Typed, View
from ..words import GAPS, UNITS
from .doubt import MANY, Doubt, Doubts


def placeholders(edges: Edges) -> Doubts:
    """Many zeros, or a 0, -1 or 9999 far from all else, often mean "no pair"."""
    counts, one = Counter(edges.weights[:MANY]), edges.scale
    values = sorted(counts)
    if counts.total() < 3 or len(values) < 2:
        return
    (low, second), (last, high) = values[:2], values[-2:]
    is_many = 4 * counts[low] >= counts.total() and counts[low] > 1
    is_apart = second >= 5 * one and second * (len(values) - 2) > high
    for value, pattern, is_odd in (
        (low, "0", is_many or is_apart or values == [0, one]),
        (low, "-1|-9+", second >= 0 and (counts[low] > 1 or second > 2 * one)),
        (high, "99+|10{3,}", high > last * (2 if counts[high] > 1 else 5) > 0),
    ):
        if is_odd and re.fullmatch(pattern, x := edges.weight_text(value)):
            text = f"{x} is read as a weight, but may mean that a pair is not allowed"
            yield Doubt(text, {"missing": int(x)}, {"missing": "NA"})


def thousands(columns: Sequence[Typed]) -> Doubts:
    """`1.200` is nearer to `85` as twelve hundred than as a little over one."""
    cells = [x for c in columns for x in c.cells[:SAMPLE] if type(x) is str]
    cells = [re.sub("[^0-9.,]", "", x) for x in cells]
    marked = [x for x in cells if "." in x or "," in x]
    whole = [int(x) for x in cells if re.fullmatch("[1-9][0-9]{0,2}", x)]
    if whole and marked and all(map(EITHER.fullmatch, marked)):
        large, most = median_low(int(x[:-4] + x[-3:]) for x in marked), max(whole)
        if most > 99 or 1000 * median_low(whole) ** 2 > large**2:
            mark, other = ",." if "," in marked[0] else ".,"
            text = (
                f"{marked[0]} is read as a decimal number, but next to values such as "
                f"{most} its {mark!r} may "
            )
            yield Doubt(
                text + "be a thousands separator", {"decimal": other}, {"decimal": mark}
            )


def unlike_units(reading: Candidate) -> Doubts:
    """A row or column of units is left out, which is right only if they agree."""
    table = reading.table
    read = reading.weights[:1] if reading.ends else table.columns
    used = {c.number for c in (*read, *reading.ends, *table.label_columns)}
    above = [x for c in read for x in table.units[c.number - 1 : c.number]]
    beside = [c.cells[:MANY] for c in table.all_columns if c.number not in used]
    for cells in (above, *beside):
        units = {x.strip("()[]") for x in set(cells) if isinstance(x, str)} - GAPS
        if len(units) > 1 and units <= {*UNITS, *CURRENCIES}:
            text = "the weights are compared without regard to units, but may be in "
            text += " and ".join(sorted(units)) + "; if so, convert them"
            yield Doubt(text, {}, {"format": reading.format})


def unseen(table: View, read: Sequence[Typed]) -> Doubts:
    """Owners hide or strike out what should not count. We read it all the same.

    A grid reads all its columns, and names none.
    """
    columns = {0, *(c.number for c in read or table.columns)}
    rows = {0, *table.lines} if table.sheet.unseen else set()
    # A struck label is no column of a grid.
    first = min(columns - {0}, default=0) if table.labels else 0
    for n, j, how in table.sheet.unseen:
        if how == "uncomputed":
            text = (
                f"the formula in {table.sheet.place(n, j)} is read as 0, but may never "
            )
            advice = "to be sure, open the workbook, recalculate and save it"
            yield Doubt(f"{text}have been computed; {advice}", {}, {})
        elif n in rows and (j in columns or (n and j < first)):
            text = (
                f"is {how}, but is read like any other, although you may have meant to "
                "leave it out"
            )
            line = table.sheet.place(n) if n else f"column {j}"
            if n and j and not read:
                yield Doubt(
                    f"{table.sheet.place(n, j)} {text}; if so, clear it", {}, {}
                )
            else:
                yield Doubt(f"{line} {text}", {"ignore": line}, {})
            return
