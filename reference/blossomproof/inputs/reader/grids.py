"""A block of weights: row i is column i, or rows are assigned to columns."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import counted, first_to_last, listed
from .. import blocks
from ..directions import agreed
from ..edges import Edges
from ..options import Ambiguity
from .labels import label_key, labels, row_labels
from .numbers import is_nought, weigh
from .roles import Roles
from .table import AnyTable, T


def _grid(table: AnyTable, roles: Roles) -> AnyTable:
    grid = replace(table, columns=roles.numbers, labels=row_labels(roles.labels))
    return with_diagonal_labels(grid) if table.options.diagonal_labels else grid


def with_diagonal_labels(grid: T) -> T:
    if len(grid.lines) != len(grid.columns):
        raise InputError(f"{size(grid)} are not square, so they have no diagonal")
    return replace(grid, labels=grid.diagonal)


def _sides(grid: AnyTable) -> list[list[Any]]:
    """The labels of the rows, and those of the columns. None may repeat."""

    def top(j: int) -> str:
        return grid.sheet.place(grid.header, grid.columns[j].number)

    sides = []
    for noun, cells, place in (
        ("row", grid.labels, grid.place),
        ("column", grid.names, top),
    ):
        sides.append(side := list(labels(cells, place, f"the {noun} has no label")))
        for label, count in Counter(side).most_common(1):
            if count > 1:
                at, shown = place(side.index(label)), excerpt(label_text(label))
                raise InputError(f"{at}: {count} {noun}s have the same label, {shown}")
    return sides


def size(grid: AnyTable) -> str:
    rows = counted(len(grid.lines), "row")
    columns = counted(len(grid.columns), "column")
    return f"{rows} and {columns}"


def read_assignment(table: AnyTable, roles: Roles) -> Edges:
    grid = _grid(table, roles)
    options, height, width = grid.options, len(grid.lines), len(grid.columns)
    options.limits.check("nodes", height + width)
    options.limits.check("edges", height * width)
    rows, names = _sides(grid)
    left, right = rows or grid.positions("row"), names or grid.positions("column")
    summary = f"{counted(height, 'row')}{first_to_last(left)} against the columns "
    summary += (
        listed(right)
        if width <= 12
        else f"{listed(right[:8])}, …, {listed(right[-3:])}"
    )
    clash = not set(left).isdisjoint(right)
    left = options.on_side("row", left) if clash or not rows else left
    right = options.on_side("column", right) if clash or not names else right
    while not set(left).isdisjoint(right):
        left, right = options.on_side("row", left), options.on_side("column", right)

    def place(k: int) -> str:
        return grid.place(*divmod(k, width))

    edges = blocks.assignment(grid.cells, left + right, grid.place, options)
    if not edges:
        cells = chain.from_iterable(zip(*grid.cells, strict=True))
        weights = weigh(list(cells), place, options, may_be_empty=True)
        tails = [i for i in range(height) for _ in right]
        heads = list(range(height, height + width)) * height
        edges = Edges.numbered(left + right, tails, heads, weights, place)
    edges.summary, edges.height = summary, height
    return edges


def squared(grid: T, triangle: str | None) -> T:
    """With the empty row and column that a triangle may lack, and sorted by name."""
    n, is_lower = len(grid.lines), "lower" in (triangle or "")
    lacks_both = "strict" in (triangle or "") and n == len(grid.columns)
    if triangle and grid.columns and (lacks_both or n == len(grid.columns) + 1):

        def pad(
            items: Sequence[Any], item: Any, is_first: bool = is_lower
        ) -> list[Any]:
            return [item, *items] if is_first else [*items, item]

        rows = grid.labels or [""]
        names = grid.names or [""]
        end = 0 if is_lower else -1
        if lacks_both:
            columns = [replace(c, cells=pad(c.cells, "")) for c in grid.columns]
            grid = replace(
                grid, columns=columns, lines=pad(grid.lines, grid.lines[end])
            )
            grid.labels = grid.labels and pad(rows, names[end])
        blank = replace(
            grid.columns[0], number=0, name=rows[~end], cells=[""] * len(grid.lines)
        )
        grid = replace(grid, columns=pad(grid.columns, blank, not is_lower))
    return by_names(grid) or grid


def by_names(grid: T) -> T | None:
    """The columns in the order of the rows, if both have the same names."""
    for key in (label_text, label_key) if grid.labels and grid.header else ():
        left, at = list(map(key, grid.labels)), {key(c.name): c for c in grid.columns}
        if len(at) == len(grid.columns) == len(left) and at.keys() == set(left):
            return replace(grid, columns=[at[name] for name in left])
    return None


def half(square: AnyTable, n: int, is_lower: bool) -> Iterator[Any]:
    """The cells of the first n nodes' pairs, from one side of the diagonal."""
    columns = [c.cells for c in square.columns[:n]]
    side = columns if is_lower else zip(*columns, strict=True)
    return chain.from_iterable(
        x[i + 1 : n] for i, x in zip(range(n), side, strict=False)
    )


def read_matrix(table: AnyTable, roles: Roles) -> Edges:
    """The diagonal is not read, since a node cannot pair with itself."""
    options = table.options
    square = squared(_grid(table, roles), options.triangle)
    advice = f"assign rows to columns with {options.offer(format='assignment')}"
    if (n := len(square.lines)) != len(square.columns):
        raise Ambiguity(f"{size(square)} are not square; {advice}")
    options.limits.check("nodes", n)
    options.limits.check("edges", n * (n - 1) // 2)
    rows, names = _sides(square)
    are_twins = square.gone and len(square.gone) == len(square.gone_lines)
    nodes = (
        rows
        or names
        or (square.positions("row") if are_twins else options.positions(n))
    )
    edges = blocks.symmetric(square.cells, nodes, square.place, options)
    edges = edges or _cell_by_cell(square, nodes, advice)
    what = "a matrix" if options.directed else "a symmetric matrix"
    if options.triangle:
        what = f"the {options.triangle.removeprefix('strict-')} half of a matrix"
    edges.summary = f"{what} of {counted(n, 'node')}{first_to_last(nodes)}"
    edges.height = 0
    if rows and names and {*map(label_key, rows)} != {*map(label_key, names)}:
        edges.notes.append(
            "the rows and columns have different names, so column i is read as the "
            "node of row i"
        )
    return edges


def _cell_by_cell(square: AnyTable, nodes: Sequence[Hashable], advice: str) -> Edges:
    options, n = square.options, len(nodes)
    is_lower, numbers = "lower" in (options.triangle or ""), list(range(n))
    cells = list(half(square, n, is_lower))
    tails = [i for i in numbers for _ in range(i + 1, n)]
    heads = [j for i in numbers for j in numbers[i + 1 :]]
    others = [] if options.triangle else list(half(square, n, True))
    if has_both := not options.triangle and (options.directed or others != cells):
        cells, tails, heads = cells + others, tails + heads, heads + tails

    def place(k: int) -> str:
        return square.place(*(tails[k], heads[k])[:: -1 if is_lower else 1])

    weights = weigh(cells, place, options, may_be_empty=True)
    edges = Edges.numbered(nodes, tails, heads, weights, place)
    if not has_both or options.directed:
        return edges
    # With nothing on the diagonal, an assignment would pair each node with itself.
    advice = "" if all(map(is_nought, square.diagonal)) else advice
    return agreed(edges, square.place, options, None, advice)
