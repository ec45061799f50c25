"""A grid as a square, in which row i and column i could be one node."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from blossomspec.exact import label_text

from ..options import Ambiguity
from ..reader.grids import by_names, half, squared
from ..reader.labels import label_key
from ..reader.roles import flush_right
from ..reader.table import filled
from .cells import GAP, counts_up, is_hollow, kind
from .numbers import figures
from .view import SAMPLE, View

CORNER = 12  # nodes that are enough to show whether a matrix is symmetric


def is_positional(names: Sequence[Any]) -> bool:
    """Whether these only count: 0, 1, 2 from pandas; 1, 2, 3 or V1, V2, V3 from R."""
    return bool(names) and counts_up(list(map(label_key, names[:SAMPLE])), 0, 1)


def as_square(grid: View) -> tuple[View, bool]:
    """With any row and column that a triangle lacks; and whether its names match."""
    if len(grid.lines) == len(grid.columns) and _starts_at_the_left(grid):
        grid = flush_right(grid, 0).settling(flush_left=True)
    if triangle := _short_triangle(grid):
        grid = squared(grid, triangle).settling(triangle=triangle)
    named = by_names(grid) if len(grid.lines) > 1 else None
    return named or grid, bool(named)


def _starts_at_the_left(grid: View) -> bool:
    """An upper triangle may leave out its gaps."""
    n, first = len(grid.lines), len(filled(grid.columns[0].cells))
    is_small = n < 3 and not is_hollow(grid.row(0)[0])
    if first < max(2, n - 1) or is_small or grid.options.in_memory:
        return False
    columns = enumerate(grid.cells)
    return all(all(x[: first - j]) and not any(x[first - j :]) for j, x in columns)


def _short_triangle(grid: View) -> str | None:
    """Its kind, if it lacks the row or the column that would be empty."""
    n = len(grid.lines)
    columns = list(enumerate(grid.cells))
    said = grid.options.triangle
    if grid.labels and n == len(columns) + 1:
        if not any(filled(x[: j + 1]) for j, x in columns):
            return "lower"
        is_upper = not (grid.header or any(filled(x[j + 1 :]) for j, x in columns))
        return "upper" if is_upper else None
    if n != len(columns):
        return None
    if grid.labels and grid.header and n > 1:
        for key in () if by_names(grid) else (label_text, label_key):
            left, top = list(map(key, grid.labels)), list(map(key, grid.names))
            upper, lower = halves(grid, CORNER)
            is_index = counts_up(left, 0) and counts_up(top, 1)
            if left[:-1] == top[1:] and is_blank(upper):
                return "strict-lower"
            if left[1:] == top[:-1] and is_blank(lower) and not is_index:
                return "strict-upper"
        return None
    is_bare = not (grid.labels or grid.header or grid.options.in_memory)
    return (
        said if is_bare and "strict" in (said or "") and filled(grid.diagonal) else None
    )


def half_to_read(square: View) -> str | None:
    """None stands for both. In a whole square, a strict triangle is just a half."""
    options = square.options
    if options.directed:
        return None
    if "triangle" in square.settled:
        return str(square.settled["triangle"])
    if options.triangle:
        return options.triangle.removeprefix("strict-")
    is_bare = not (square.labels or square.header or options.in_memory)
    for name, other in (("upper", "lower"), ("lower", "upper")):
        if is_blank(chain.from_iterable(parts_of(square, other))):
            is_unclear = is_bare and not square.has_hollow_diagonal
            sides = (any(map(filled, parts_of(square, x))) for x in (name, other))
            if is_unclear and next(sides) and not next(sides):
                raise Ambiguity(
                    f"{square.place(0)}: this triangle may or may not include the "
                    f"diagonal; say which with --triangle {name} or --triangle "
                    f"strict-{name}"
                )
            return name
    return None


def parts_of(square: View, triangle: str) -> Iterator[Sequence[Any]]:
    """Each column's cells on one side of the diagonal."""
    for j, cells in enumerate(square.cells):
        yield cells[j + 1 :] if "lower" in triangle else cells[:j]


def halves(square: View, n: int) -> list[list[Any]]:
    """The cells of the first n nodes' pairs: above the diagonal, and below it."""
    return [list(half(square, n, is_lower)) for is_lower in (False, True)]


def is_blank(cells: Iterable[Any]) -> bool:
    return all(
        kind(x) == GAP or label_text(x).lower() in ("inf", "-inf") for x in cells
    )


def halves_agree(square: View) -> bool:
    """Whether its corner is symmetric, near enough, or filled on one side."""
    upper, lower = halves(square, CORNER)
    if upper == lower or is_blank(upper) or is_blank(lower):
        return True
    numbers = figures(upper + lower, square)
    pairs = zip(numbers, numbers[len(upper) :], strict=False)
    near = (a == b or (a and b and abs(a - b) * 10**5 < abs(a)) for a, b in pairs)
    return any(numbers) and all(near)
