"""The rows and columns of a grid as lines, and those that are totals or quotas."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from statistics import fmean, median
from typing import Any

from blossomspec.exact import excerpt, label_text

from ..reader.table import filled
from .cells import GAP, MARK, VALUES, kind, whole_numbers
from .numbers import figures
from .view import View
from .words import QUOTAS, SUMMARIES, TOTALS, YES, mentions, parts

QUOTA = "which may say how many partners each row takes"
_ACROSS = 12  # cells of a line that are enough to show what it is
_MOST = 5_000  # lines on a side that is looked at
_SUMMARIES: dict[str, Callable[[list[float]], Any]]
_SUMMARIES = {
    "sum": sum,
    "average": fmean,
    "least": min,
    "greatest": max,
    "median": median,
}


@dataclass
class Line:
    """A row or column of a grid. `name` is what `--ignore` calls it."""

    noun: str
    label: str
    name: str
    figures: list[float | None]
    could_label: bool  # it comes first, and the other side has no labels

    def __str__(self) -> str:
        return f"{self.noun} {excerpt(self.label)}" if self.label else self.name

    @cached_property
    def known(self) -> list[float]:
        return sorted(x for x in self.figures if x is not None)


def lines(grid: View, noun: str) -> list[Line]:
    """The grid's columns or rows, each with its first few figures."""
    labels: Sequence[Any]
    if noun == "column":
        labels, cells = grid.names, [c.cells[:_ACROSS] for c in grid.columns]
        places = [f"column {c.number}" for c in grid.columns]
    else:
        columns = (c.cells[: _MOST + 1] for c in grid.columns[:_ACROSS])
        labels, cells = grid.labels, list(zip(*columns, strict=True))
        places = list(map(grid.place, range(len(cells))))
    if not (grid.lines and grid.columns) or len(cells) > _MOST:
        return []
    flat, size = figures([x for line in cells for x in line], grid), len(cells[0])
    is_bare = not (grid.labels if noun == "column" else grid.header)
    texts = list(map(label_text, labels)) or [""] * len(cells)
    return [
        Line(noun, x, x or at, flat[k * size : (k + 1) * size], k == 0 and is_bare)
        for k, (x, at) in enumerate(zip(texts, places, strict=True))
    ]


def summary(line: Line, others: Sequence[Line], odds: int) -> str:
    """What the line is of the others, if the `odds` are against chance doing that."""
    across = zip(line.figures, *(other.figures for other in others), strict=True)
    known = [(x, [y for y in ys if y is not None]) for x, *ys in across]
    pairs = [(x, ys) for x, ys in known if x is not None and ys]
    variety = len({y for x, ys in pairs for y in (x, *ys)}) ** len(pairs)
    # The line may be rounded to the places that it shows.
    places = next((p for p in range(9) if all(round(x, p) == x for x in line.known)), 9)
    for name, of in _SUMMARIES.items() if pairs and len(others) > 1 else ():
        slack = 0.501 / 10**places * (name == "average" or not odds)
        if all(isclose(x, of(ys), abs_tol=slack) for x, ys in pairs):
            return name if variety > odds * (1 if name == "sum" else 10) else ""
    return ""


def _is_called_a_total(label: Any) -> bool:
    return label == "" or mentions(label, SUMMARIES)


def without_totals(grid: View) -> View:
    """Leave out each line that is called a total or the like, and is one."""
    for noun, labels in (("column", grid.names), ("row", grid.labels[:_MOST])):
        side = lines(grid, noun) if any(map(_is_called_a_total, labels)) else []
        called = {k: x for k, x in enumerate(side) if _is_called_a_total(x.label)}
        others, gone = [x for k, x in enumerate(side) if k not in called], {}
        for k, line in called.items():
            # Max and Min are people too, unless other totals stand beside them.
            if len(called) == 1 and mentions(line.label, {"max", "min"}):
                continue
            if what := summary(line, others, 0 if mentions(line.label, TOTALS) else 30):
                gone[k] = f"the {what} of the others"
        for k, why in reversed(gone.items()):
            grid = grid.omitting(noun, k, side[k].label, why)
    return grid


def oddness(side: list[Line], k: int) -> int:
    """For small counts at either end, the ways in which their name is unlike others."""
    others = [x.label for x in side[:_ACROSS] if x is not side[k]]
    counts = whole_numbers(side[k].figures)
    is_end = k in (0, len(side) - 1) and side[k].noun == "column" and side[k].label
    if not (is_end and len(others) > 2 and 0 < max(counts, default=0) <= 12):
        return 0

    def style(name: str) -> list[object]:
        is_shared = any(mentions(x, {*parts(name)}) for x in others if x != name)
        has = (bool(re.search(pattern, name)) for pattern in (r"\d", "[ _][a-z]"))
        return [name[:1].isupper(), is_shared, *has]

    theirs = zip(*map(style, others), strict=True)
    return sum(x not in y for x, y in zip(style(side[k].label), theirs, strict=True))


def without_quota(grid: View) -> View:
    """Its name says so, and is unlike the others. `--row-labels` keeps it."""
    ends = (
        {0, len(grid.names) - 1}
        if grid.names and grid.options.row_labels is None
        else ()
    )
    for k in (k for k in ends if mentions(grid.names[k], QUOTAS)):
        if (side := lines(grid, "column")) and oddness(side, k) > 1:
            return grid.omitting("column", k, side[k].label, QUOTA)
    return grid


def without_total_row(table: View) -> View:
    """The last row of an edge list may be such as `Total,,417`, with only one end."""
    n = len(table.lines)
    cells = filled(table.row(-1)) if n > 1 else []
    is_short = len(cells) == 2 < len(table.columns) and kind(cells[1]) in VALUES
    is_called = is_short and mentions(cells[0], TOTALS)
    if is_called and not any(cells[0] in c.cells[:-1] for c in table.columns):
        return table.omitting("row", n - 1, label_text(cells[0]), "a total")
    return table


def without_tally(table: View) -> View:
    """A last row may count the ticks above it."""
    n, columns = len(table.lines), table.columns[1:]
    if n < 3 or len(columns) < 2 or any({*c.kinds[:-1]} - {MARK, GAP} for c in columns):
        return table
    counts = [sum(label_text(x).lower() in YES for x in c.cells) for c in columns]
    if any(counts) and whole_numbers(table.row(-1)[1:]) == counts:
        label = label_text(table.row(-1)[0])
        return table.omitting("row", n - 1, label, "a count of ticks")
    return table
