"""Doubts about the cells of any reading."""

import re
from collections import Counter
from collections.abc import Sequence

from ...edges import Edges
from ..numbers import EITHER
from ..table import SAMPLE, Column, Reading, Table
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


def thousands(reading: Reading, edges: Edges) -> Doubts:
    """`1.200` beside `950` is more likely twelve hundred than a little over one."""
    columns = reading.weights[:1] if reading.ends else reading.table.columns[:20]
    cells = [x for c in columns for x in c.cells[:SAMPLE] if type(x) is str]
    cells = [re.sub("[^0-9.,]", "", x) for x in cells]
    marked = [x for x in cells if "." in x or "," in x]
    whole = [x for x in cells if re.fullmatch("[1-9][0-9][0-9]", x)]
    if whole and marked and all(map(EITHER.fullmatch, marked)):
        mark, other = ",." if "," in marked[0] else ".,"
        text = f"{marked[0]} is read with decimals, but beside {whole[0]} its mark "
        if max(edges.weights[:MANY], default=0) < 1000 * edges.scale:
            yield Doubt(
                text + "may part thousands", {"decimal": other}, {"decimal": mark}
            )


def hidden_or_struck(reading: Reading) -> Doubts:
    return unseen(reading.table, [*reading.ends, *reading.weights[:1]])


def unseen(table: Table, read: Sequence[Column]) -> Doubts:
    """Owners hide or strike out what should not count. We read it all the same.

    A grid reads all its columns, and names none.
    """
    columns = {0, *(c.number for c in read or table.columns)}
    rows = {0, *table.lines} if table.sheet.unseen else set()
    # A struck label is no column of a grid.
    first = min(columns - {0}, default=0) if table.labels else 0
    for n, j, how in table.sheet.unseen:
        if n in rows and (j in columns or (n and j < first)):
            text = (
                f"is {how}, but is read like any other, and may be meant not to count"
            )
            line = table.sheet.place(n) if n else f"column {j}"
            if n and j and not read:
                yield Doubt(
                    f"{table.sheet.place(n, j)} {text}; if so, clear it", {}, {}
                )
            else:
                yield Doubt(f"{line} {text}", {"ignore": line}, {})
            return
