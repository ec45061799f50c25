"""A sparse matrix, from scipy or from Matrix Market, as edges."""

from collections.abc import Hashable, Sequence
from operator import gt
from typing import Any

from blossomspec import InputError

from .directions import agreed
from .edges import Edges
from .options import Options
from .weights import Locator, Scaled, with_gaps

Cell = tuple[int, int]


def is_square(shape: Cell, count: int, options: Options) -> bool:
    """Whether row i is column i. It also refuses what is too large to unpack."""
    height, width = shape
    square = height == width and options.format != "assignment"
    if not square and (
        options.format == "matrix" or options.triangle or options.directed
    ):
        raise InputError(f"the matrix is {height} by {width}, so it is not square")
    options.limits.check("nodes", height if square else height + width)
    options.limits.check("edges", count // 2)
    return square


def nodes_of(shape: Cell, square: bool, options: Options) -> list[Hashable]:
    rows = options.positions(shape[0])
    if square:
        return rows
    columns = options.positions(shape[1])
    return options.on_side("row", rows) + options.on_side("column", columns)


def from_entries(
    shape: Cell,
    cells: list[Cell],
    values: Sequence[Any],
    place: Locator,
    options: Options,
) -> Edges:
    """Each stored entry is an edge, a stored 0 too. The others are forbidden."""
    height, square = shape[0], is_square(shape, len(cells), options)
    column, scale, signs, note = with_gaps(values, place, options)
    weights = list(column)
    # Entries that are stored twice add up, as in scipy, but here without overflow.
    at: dict[Cell, int] = {}
    for k, cell in enumerate(cells):
        if signs.get(k) != 0 and (first := at.setdefault(cell, k)) != k:
            weights[first] += weights[k]
            signs |= {first: signs[k]} if k in signs else {}
    kept = [k for (i, j), k in at.items() if i != j or not square]
    if options.triangle:
        kept = [k for k in kept if gt(*cells[k]) == ("lower" in options.triangle)]
    edges = Edges.numbered(
        nodes_of(shape, square, options),
        [cells[k][0] for k in kept],
        [cells[k][1] + height * (not square) for k in kept],
        Scaled(
            [weights[k] for k in kept],
            scale,
            {i: signs[k] for i, k in enumerate(kept) if k in signs},
            note,
        ),
        lambda i: place(kept[i]),
    )
    edges.height = 0 if square else height
    if not square or options.directed or options.triangle:
        return edges
    # With nothing but 0 on the diagonal, each row would pair with itself.
    has_diagonal = any(i == j and weights[k] for (i, j), k in at.items())
    is_mirrored = any((j, i) in at for i, j in at if i != j)
    if not is_mirrored and len({i < j for i, j in at if i != j}) == 2:
        edges.remarks["unmirrored"] = has_diagonal
    advice = f"assign its rows to its columns with {options.offer(format='assignment')}"
    return agreed(
        edges, lambda i, j: place(at[i, j]), options, at, advice * has_diagonal
    )
