"""Doubts about a matrix or an assignment."""

import re
from itertools import pairwise
from statistics import median_low

from blossomspec.exact import excerpt, label_text

from ....wording import listed
from ...reader.table import filled
from .. import words
from ..cells import GAP, TEXT, counts_up, is_word, rise, whole_numbers
from ..square import is_positional
from ..totals import QUOTA, Line, lines, oddness, summary
from ..view import SAMPLE, Candidate, View
from ..words import mentions
from .attributes import are_unlike, subjects_advice
from .doubt import AS_ASSIGNMENT, Doubt, Doubts

_EDGE = 12  # lines at each edge of a grid that are looked at
_MARKED = re.compile(r"[<>~≈≤≥] ?[\d.,]+|[\d.,]+ ?[*†‡?]+|\([\d.,]+\)")


def coordinates_or_traits(grid: View) -> Doubts:
    """One or two columns on scales of their own describe the rows, as x and y do."""
    if len(grid.lines) <= len(grid.columns):
        return
    text = f"rows are assigned to {listed(grid.columns)}, but "
    are_two = len(grid.columns) == 2
    named = sum(mentions(x, words.TRAITS | words.WEIGHTS) for x in grid.names)
    odd = [x for x in _odd_lines(grid, "column", True) if x.if_not]
    signs = [
        len(grid.columns) == 1,
        are_two and _lie_apart(grid),
        are_two and (not grid.header or is_positional(grid.names)),
        words.names_axes(grid.names),
    ]
    are_traits = 2 * named > len(grid.columns) and are_unlike(grid.names)
    if are_traits or (len(odd) > 2 and 2 * len(odd) >= len(grid.columns)):
        text += f"those may be attributes of the rows; if so, {subjects_advice(grid)}"
        yield Doubt(text, {}, AS_ASSIGNMENT)
    elif any(signs):
        text += "those may be coordinates or attributes of the rows"
        yield Doubt(text, {"format": "points"}, AS_ASSIGNMENT)


def _lie_apart(grid: View) -> bool:
    """A few numbers may do so by chance, but not by many times their spread."""
    low, high = sorted(x.known for x in lines(grid, "column"))
    spread = low and max(x[-1] - x[0] for x in (low, high)) * (len(grid.lines) < 5)
    return bool(low) and high[0] - low[-1] > 5 * (spread or 0)


def answers_to_a_survey(grid: View) -> Doubts:
    """Ratings from 1 to 5 may be about the rows themselves.

    Only a square is doubted. Other shapes are too often plain preferences.
    """
    if len(grid.lines) == len(grid.columns) > 3:
        cells = [x for c in grid.columns[:_EDGE] for x in c.cells[:_EDGE]]
        if set(whole_numbers(cells) or [0]) <= {1, 2, 3, 4, 5}:
            text = "rows are assigned to columns, but those may be a survey's questions"
            yield Doubt(text, {}, AS_ASSIGNMENT)


def names_on_both_sides(grid: View) -> Doubts:
    shared = set(grid.labels) & set(grid.names)
    for name in sorted(map(label_text, filter(is_word, shared)))[:1]:
        text = f"row and column {excerpt(name)} are read as two nodes, but may be one"
        yield Doubt(text, {}, AS_ASSIGNMENT)


def shaped_like_a_triangle(grid: View) -> Doubts:
    """A matrix whose empty row or column went astray is no longer square."""
    counts = [len(c.kinds) - c.kinds.count(GAP) for c in grid.columns]
    steps = {b - a for a, b in pairwise(counts)}
    if len(counts) > 2 and steps in ({1}, {-1}) and min(counts) < 2:
        text = (
            "this is read as an assignment, but may be a triangular matrix that lacks "
            "a row or a column"
        )
        yield Doubt(text, {}, AS_ASSIGNMENT)


def weights_left_out(grid: View) -> Doubts:
    """A column of text may hold numbers with a mark, as `5*` and `<1`, or ratings."""
    read = {c.number for c in (*grid.columns, *grid.label_columns)} | {*grid.gone}
    for c in grid.all_columns:
        if c.number in read or c.kind != TEXT or mentions(c.name, words.NOTES):
            continue
        text, cells = f"{c} is left out, but ", filled(c.cells[:SAMPLE])
        if all(_MARKED.fullmatch(label_text(x)) for x in cells):
            text += "may hold weights; if so, make them plain numbers"
            yield Doubt(text, {}, {"ignore": c.full_name})
        elif grid.options.value and not c.is_key:
            text += (
                "its words may be weights that need a number from "
                f"{grid.options.name('value')}"
            )
            yield Doubt(text, {}, {"ignore": c.full_name})


def columns_apart(grid: View) -> Doubts:
    """Text, a gap or a heading may part the weights from other numbers."""
    numbers = sorted([*(c.number for c in grid.columns), *grid.gone])
    ends = [a for a, b in pairwise(numbers) if b > a + 1 or b == grid.grouped]
    for last in ends[:1]:
        sides = ([c for c in grid.columns if (c.number <= last) == x] for x in (0, 1))
        for c in min(sides, key=len)[:1]:
            text = (
                f"{c} is read as a node, but may not be one: it is separated from the "
                "other columns of weights"
            )
            yield Doubt(
                text, {"ignore": c.full_name}, {"row_labels": bool(grid.labels)}
            )


def odd_lines(reading: Candidate) -> Doubts:
    """A row or column that is no node. A matrix has no lines but nodes and totals."""
    grid, is_assignment = reading.table, reading.format == "assignment"
    for place in (x for x, why in grid.omitted.items() if why == QUOTA):
        name = next(c for c in grid.all_columns if f"column {c.number}" == place)
        text = (
            f"{name} looks like a quota and is left out, so each row gets at most one "
            "partner"
        )
        yield Doubt(
            text + "; it may instead be a node",
            {"row_labels": bool(grid.labels)},
            {"ignore": name.full_name},
        )
    columns = list(_odd_lines(grid, "column", is_assignment))
    # So many doubts are one, which `coordinates_or_traits` puts.
    is_open = is_assignment and not grid.options.format
    if not (is_open and len(columns) > 2 and any(coordinates_or_traits(grid))):
        yield from columns
    if is_assignment or grid.options.directed:
        yield from _odd_lines(grid, "row", is_assignment)


def _odd_lines(grid: View, noun: str, is_assignment: bool) -> Doubts:
    rules = (running_number, named_like_a_trait, on_another_scale, rounder, a_quota)
    flag, has_labels = (
        ("header", grid.header) if noun == "row" else ("row_labels", grid.labels)
    )
    side = lines(grid, noun)
    for k in sorted({*range(len(side))[:_EDGE], *range(len(side))[-_EDGE:]}):
        text = f"{side[k]} is read as a node, but may not be one: "
        ignore = {"ignore": side[k].name}
        causes = (rule(side, k) for rule in rules if is_assignment)
        if cause := sums_the_others(side, k):
            yield Doubt(text + cause, ignore, {})
        elif cause := next(filter(None, causes), ""):
            if_so = {flag: True} if side[k].could_label else ignore
            yield Doubt(text + cause, if_so, {flag: bool(has_labels)})


def sums_the_others(side: list[Line], k: int) -> str:
    # A second or third summary stands after the first, and leaves it out.
    groups = [side[:end] for end in range(max(0, len(side) - 3), k + 1)]
    odds = 0 if mentions(side[k].label, words.SUMMARIES - {"max", "min"}) else 300
    for others in groups if k else [side[1:]]:
        if what := summary(side[k], others, odds):
            return f"it is the {what} of the others"
    return "it is named like a total" * mentions(side[k].label, words.TOTALS)


def running_number(side: list[Line], k: int) -> str:
    numbers, could_label = whole_numbers(side[k].figures), side[k].could_label
    is_long = len(numbers) > 4 and side[k].noun == "column"
    if (
        counts_up(numbers)
        and len(numbers) > 2
        and (could_label or is_long or numbers[0] > 99)
    ):
        is_alone = sum(counts_up(x.figures) for x in side[:_EDGE]) < 2
        return "its values are consecutive numbers" * is_alone
    rises = could_label and len(numbers) > 4 and rise(numbers)
    return "its values only increase, as IDs do" * rises


def named_like_a_trait(side: list[Line], k: int) -> str:
    known = words.TRAITS | words.NUMBERINGS | words.WEIGHTS
    if side[k].noun == "row":  # such as Demand, but not Acme Supply
        known = words.LIMITS & {*words.parts(side[k].label)[:1]}
    if not mentions(side[k].label, known):
        return ""
    is_rare = 2 * sum(mentions(line.label, known) for line in side) <= len(side)
    return "its name suggests an attribute or an ID" * is_rare


def on_another_scale(side: list[Line], k: int) -> str:
    mine = sorted(map(abs, side[k].known))
    others = sorted(abs(x) for y in side[:_EDGE] if y is not side[k] for x in y.known)
    if len(mine) < 3 or len(others) < 2 * len(mine) - 2:
        return ""
    low, high = sorted([mine, others], key=median_low)
    is_apart = low[-1] < high[0] and 0 < 5 * median_low(low) < median_low(high)
    return "its numbers are much larger or smaller than the others" * is_apart


def rounder(side: list[Line], k: int) -> str:
    mine = side[k].known
    others = [x for line in side[:_EDGE] if line is not side[k] for x in line.known]
    are_whole = len(mine) > 3 and not any(x % 1 for x in mine)
    is_odd = are_whole and 4 * sum(x % 1 > 0 for x in others) > 3 * len(others)
    return "it alone has whole numbers" * is_odd


def a_quota(side: list[Line], k: int) -> str:
    is_called = mentions(side[k].label, words.QUOTAS) and words.parts(side[k].label)[1:]
    is_odd = oddness(side, k) > (0 if is_called else 1)
    return "its name is unlike the others, and it may be a quota" * is_odd
