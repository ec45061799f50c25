"""The one place where a table's reading is chosen.

| The best score leads by | What happens |
|---|---|
| two or more | that reading, with any `doubts` |
| one | the same, and a doubt that names its rivals |
| nothing | a question, which lists those that work |
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from blossomspec import InputError

from ..edges import Edges
from ..options import Ambiguity, Options
from ..reader import cut, read_table
from ..reader.table import AnyTable, Sheet
from . import heading, scores
from .axes import axes_of
from .columns import ends_and_weights, is_weighed, picked, without_own_rules
from .doubts import doubts, points
from .doubts.attributes import refuse_attributes
from .grids import grids, state_assignment, state_matrix
from .ignored import without_ignored
from .lists import state_list
from .points import are_likely_points, are_plainly_points, state_points
from .positions import with_position_split
from .square import as_square, halves_agree
from .statement import overruled, stated
from .totals import without_quota, without_tally, without_total_row, without_totals
from .view import Candidate, Settings, View
from .words import GROUPS, TRAITS, mentions

Source = Sheet | AnyTable
Proposal = tuple[Options, Callable[[Any], Iterable[str]]]  # with a graph's doubts

_NAMES = {
    "edgelist": "an edge list",
    "matrix": "a matrix",
    "assignment": "an assignment",
}
_score = attrgetter("score")


def proposal(source: Source, options: Options) -> Proposal:
    table = without_own_rules(without_ignored(heading.table_of(source, options)))
    table = with_position_split(table)
    if are_plainly_points(table):
        return _as_points(source, table)
    table, options = without_tally(table), table.options
    best, *others = sorted(_readings(source, table), key=_score, reverse=True)
    if table.header and not (options.format or options.columns):
        if are_likely_points(table, best):
            return _as_points(source, table)
        refuse_attributes(table, best)
    options.refuse_flags_of_points()
    rivals = [x for x in others if 0 < x.score >= best.score - 1 and _works(source, x)]
    equals = [x for x in rivals if x.score == best.score]
    if equals and len(sound := [best] * _works(source, best) + equals) > 1:
        could = f"this could be {_any(sound)}"
        if any(mentions(name, TRAITS | GROUPS) for name in table.names):
            could += f" or points ({options.offer(format='points')})"
        raise Ambiguity(could)
    if rivals and (error := _fault(source, best)):
        raise Ambiguity(f"{error}; or this may be {_any(rivals)}")

    reading = stated(source, best.table, best.state())

    def all_doubts(edges: Edges) -> Iterable[str]:
        yield from overruled(options, reading)
        if rivals:
            yield f"this is read as {_any([best])}, but may be {_any(rivals)}"
        yield from doubts(best, edges)

    return reading, all_doubts


def _as_points(source: Source, table: View) -> Proposal:
    table.options.limits.check("nodes", len(table.lines))
    axes = axes_of(table)
    reading = stated(source, table, state_points(table, axes))
    return reading, partial(points.doubts, table, axes)


def _readings(source: Source, table: View) -> list[Candidate]:
    """Those that the flags allow. Where none fits, the first gives the cause."""
    options, as_list = table.options, _as_list(table)
    is_listed = options.format == "edgelist" or options.delimiter == "arrow"
    if is_listed or options.columns or is_weighed(table):
        return [as_list]
    if table.is_empty:
        return [
            _as_nothing(table) if options.in_memory and as_list.score < 4 else as_list
        ]
    if options.format == "assignment":  # which may be a list of workers and jobs
        found = [
            x for _, x in _as_grids(table) if as_list.score < 4 or _works(source, x)
        ]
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


def _as_list(table: View) -> Candidate:
    table = without_total_row(table)
    ends, weights = ends_and_weights(table)
    flags = picked(table, *ends, weights[0]) if weights[1:] else {"format": "edgelist"}
    score = scores.list_score(table, ends, weights) if len(ends) == 2 else 0
    state = partial(state_list, table, ends, weights)
    return Candidate("edgelist", table, flags, score, state, ends, weights)


def _as_nothing(table: View) -> Candidate:
    """An array or frame without cells still has its rows or columns for nodes."""
    grid = replace(table, columns=[c for c in table.columns if c.number])
    state = {"format": "assignment", "row_labels": False}.copy
    return Candidate("matrix", grid, {}, scores.SHOWN, state)


def _as_grids(table: View) -> list[list[Candidate]]:
    """Both readings of each likely grid, unless the cells show another as a matrix."""
    likely, unlikely = list[list[Candidate]](), list[list[Candidate]]()
    for grid, flags, is_likely in grids(table):
        is_square = len(grid.lines) == len(grid.columns)
        if is_likely:
            likely.append(_as_grid(without_quota(without_totals(grid)), flags, table))
        elif is_square and grid.has_hollow_diagonal:
            unlikely.append(_as_grid(grid, flags, table))
    shown = [[x for x in xs if x[0].score >= scores.SHOWN] for xs in (likely, unlikely)]
    pairs = shown[0] or shown[1][:1] or likely
    # Where numbers may be labels or weights, the shape that results proves nothing.
    bests = [max(pair, key=_score) for pair in pairs]
    for best in filter(_score, bests):
        best.score = max(map(_score, bests))
    return pairs


def _as_grid(grid: View, flags: Settings, table: View) -> list[Candidate]:
    square, same_names = as_square(grid)
    first, second = scores.grid_score(square, same_names, scores.is_narrow(table))
    one, two = ({"format": x, **flags} for x in ("matrix", "assignment"))
    if first == 1 and not (halves_agree(square) or table.options.triangle):
        one["directed"] = "mean"
    return [
        Candidate("matrix", square, one, first, partial(state_matrix, square)),
        Candidate("assignment", grid, two, second, partial(state_assignment, grid)),
    ]


def _fault(source: Source, candidate: Candidate) -> InputError | None:
    try:
        read_table(cut.cut(source, stated(source, candidate.table, candidate.state())))
    except InputError as error:
        return error
    return None


def _works(source: Source, candidate: Candidate) -> bool:
    """It may still have a question of its own."""
    return isinstance(_fault(source, candidate), Ambiguity | None)


def _any(readings: list[Candidate]) -> str:
    offer = readings[0].table.options.offer
    return " or ".join(f"{_NAMES[x.format]} ({offer(**x.flags)})" for x in readings)
