"""The one place where a table's reading is chosen.

| The best score leads by | What happens |
|---|---|
| two or more | its edges, with any `doubts` |
| one | the same, and a doubt that names its rivals |
| nothing | a question, which lists those that work |
"""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from blossomspec import InputError

from ..coordinates.header import are_likely_points, are_plainly_points
from ..coordinates.table import points_from_table
from ..edges import AsRead
from ..options import Ambiguity
from .doubts import doubts
from .doubts.attributes import refuse_attributes
from .ignored import without_ignored
from .lines import without_tally, without_total_row, without_totals
from .readings import scores
from .readings.columns import ends_and_weights, is_weighed, picked
from .readings.edge_list import read_edge_list
from .readings.grid import grids
from .readings.matrix import read_assignment, read_matrix
from .readings.square import halves_agree, squared
from .table import Reading, Table
from .words import GROUPS, TRAITS, mentions

_NAMES = {
    "edgelist": "an edge list",
    "matrix": "a matrix",
    "assignment": "an assignment",
}
_score = attrgetter("score")


def edges_from_table(table: Table) -> AsRead:
    table = without_ignored(table)
    if are_plainly_points(table):
        return points_from_table(table)
    table = without_tally(table)
    best, *others = sorted(_readings(table), key=_score, reverse=True)
    if table.header and not (table.options.format or table.options.columns):
        if are_likely_points(table, best):
            return points_from_table(table)
        refuse_attributes(table, best)
    rivals = [x for x in others if 0 < x.score >= best.score - 1 and _works(x)]
    equals = [x for x in rivals if x.score == best.score]
    if equals and len(sound := [best] * _works(best) + equals) > 1:
        could = f"this could be {_any(sound)}"
        if any(mentions(name, TRAITS | GROUPS) for name in table.names):
            could += f" or points ({table.options.offer(format='points')})"
        raise Ambiguity(could)
    try:
        edges = best.read()
    except InputError as error:
        if rivals:
            raise Ambiguity(f"{error}; or this may be {_any(rivals)}") from None
        raise
    edges.notes = [*table.sheet.notes, *edges.notes, *best.table.notes]
    if rivals:
        edges.doubts.append(
            f"this is read as {_any([best])}, but may be {_any(rivals)}"
        )
    edges.doubts += doubts(best, edges)
    return edges


def _readings(table: Table) -> list[Reading]:
    """Those that the flags allow. Where none fits, the first gives the cause."""
    options, as_list = table.options, _as_list(table)
    if options.format == "edgelist" or options.columns or is_weighed(table):
        return [as_list]
    if table.is_empty:
        return [
            _as_nothing(table) if options.in_memory and as_list.score < 4 else as_list
        ]
    if options.format == "assignment":  # which may be a list of workers and jobs
        found = [x for _, x in _as_grids(table) if as_list.score < 4 or _works(x)]
        return [replace(x, score=1) for x in found] or [as_list]
    if options.format == "matrix" or options.triangle:
        return [x for x, _ in _as_grids(table)] or [as_list]
    # Too tall for a matrix, it is out of any assignment's reach. That saves time.
    is_tall = len(table.lines) > len(table.columns) + 1
    if is_tall and as_list.score >= scores.SHOWN and not options.row_labels:
        return [as_list]
    pairs = _as_grids(table)
    found = [x for _, x in pairs if not options.directed] + [x for x, _ in pairs]
    if options.row_labels:
        return found or [as_list]
    return [as_list, *found] if len(table.columns) < 4 else [*found, as_list]


def _as_list(table: Table) -> Reading:
    table = without_total_row(table)
    ends, weights = ends_and_weights(table)
    flags = picked(table, *ends, weights[0]) if weights[1:] else {"format": "edgelist"}
    score = scores.list_score(table, ends, weights) if len(ends) == 2 else 0
    read = partial(read_edge_list, table, ends, weights)
    return Reading("edgelist", table, flags, score, read, ends, weights)


def _as_nothing(table: Table) -> Reading:
    """An array or frame without cells still has its rows or columns for nodes."""
    index = [c.cells for c in table.columns if not c.number]
    columns = [c for c in table.columns if c.number]
    grid = replace(table, columns=columns, labels=index[0] if index else ())
    return Reading("matrix", grid, {}, scores.SHOWN, partial(read_assignment, grid))


def _as_grids(table: Table) -> list[list[Reading]]:
    """Both readings of each likely grid, unless the cells show another as a matrix."""
    likely, unlikely = list[list[Reading]](), list[list[Reading]]()
    for grid, flags, is_likely in grids(table):
        is_square = len(grid.lines) == len(grid.columns)
        if is_likely:
            likely.append(_as_grid(without_totals(grid), flags, table))
        elif is_square and grid.has_hollow_diagonal:
            unlikely.append(_as_grid(grid, flags, table))
    shown = [[x for x in xs if x[0].score >= scores.SHOWN] for xs in (likely, unlikely)]
    pairs = shown[0] or shown[1][:1] or likely
    # Where numbers may be labels or weights, the shape that results proves nothing.
    bests = [max(pair, key=_score) for pair in pairs]
    for best in filter(_score, bests):
        best.score = max(map(_score, bests))
    return pairs


def _as_grid(grid: Table, flags: dict[str, Any], table: Table) -> list[Reading]:
    square, same_names = squared(grid)
    first, second = scores.grid_score(square, same_names, scores.is_narrow(table))
    is_one_way = first == 1 and not (halves_agree(square) or table.options.triangle)
    as_matrix = {"format": "matrix", **flags} | (
        {"directed": "mean"} if is_one_way else {}
    )
    as_assignment = {"format": "assignment", **flags}
    return [
        Reading("matrix", square, as_matrix, first, partial(read_matrix, square)),
        Reading(
            "assignment", grid, as_assignment, second, partial(read_assignment, grid)
        ),
    ]


def _works(reading: Reading) -> bool:
    """It may still have a question of its own."""
    with suppress(InputError):
        with suppress(Ambiguity):
            reading.read()
        return True
    return False


def _any(readings: list[Reading]) -> str:
    offer = readings[0].table.options.offer
    return " or ".join(f"{_NAMES[x.format]} ({offer(**x.flags)})" for x in readings)
