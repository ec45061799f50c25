"""Matrices of plain numbers, as edges, without an object for each cell.

These are short cuts. Each gives the edges that reading cell by cell would, or None
where that way has something to say, such as which two entries disagree.
"""

import sys
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from .arrays import Numbers, is_numeric, packed
from .directions import ROUNDING
from .edges import Edges
from .options import Options
from .weights import with_gaps

Cells = Sequence[Sequence[Any]]  # column by column
CellPlace = Callable[[int, int], str]


def _block(columns: Cells, options: Options) -> Any:
    """The columns as one array, if they are numbers of one type."""
    arrays = [x.values for x in columns if isinstance(x, Numbers)]
    if len(arrays) != len(columns) or len({x.dtype for x in arrays}) != 1:
        return None
    if options.directed or options.triangle or options.decimal == ",":
        return None
    return sys.modules["numpy"].stack(arrays).T


def symmetric(
    cells: Cells, labels: Sequence[Hashable], place: CellPlace, options: Options
) -> Edges | None:
    if (block := _block(cells, options)) is None:
        return None
    numpy, n = sys.modules["numpy"], len(block)
    is_upper = ~numpy.tri(n, dtype=bool)
    upper, lower = block[is_upper], block.T[is_upper]
    is_rounded = not (upper == lower).all()
    if is_rounded and (options.missing or not _are_close(upper, lower)):
        return None
    del block, lower
    nodes = numpy.broadcast_to(numpy.arange(n, dtype="i"), (n, n))
    edges = _edges(labels, nodes.T[is_upper], nodes[is_upper], upper, 0, place, options)
    if is_rounded and edges.scale < 10**5:
        return None
    edges.notes += [ROUNDING] * is_rounded
    return edges


def _are_close(upper: Any, lower: Any) -> bool:
    """Well within what `agreed` allows, so that no rounding here can matter."""
    if upper.dtype.kind != "f":
        return False
    differ = upper != lower
    a, b = upper[differ], lower[differ]
    with sys.modules["numpy"].errstate(all="ignore"):
        return bool((abs(a - b) < abs(a) / 2_000_000).all())


def assignment(
    cells: Cells, labels: Sequence[Hashable], place: CellPlace, options: Options
) -> Edges | None:
    if (block := _block(cells, options)) is None or (block != block).any():
        return None
    numpy, (height, width) = sys.modules["numpy"], block.shape
    values = block.ravel()
    del block
    rows = numpy.arange(height, dtype="i").repeat(width)
    columns = numpy.tile(numpy.arange(width, dtype="i"), height)
    return _edges(labels, rows, columns, values, height, place, options)


def sparse(
    entries: Any, labels: Sequence[Hashable], is_square: bool, options: Options
) -> Edges | None:
    """A COO matrix with one entry to a cell: one half, or two that are the same."""
    numpy, (height, width) = sys.modules["numpy"], entries.shape
    rows, columns, values = entries.row, entries.col, entries.data
    if options.directed or options.triangle or options.missing:
        return None
    if not is_numeric(values) or not numpy.isfinite(values).all():
        return None
    cells = rows.astype("q") * width + columns
    order = cells.argsort(kind="stable")
    if (numpy.diff(cells[order]) == 0).any():
        return None
    if is_square:
        keep = rows != columns
        if (rows < columns).any() and (rows > columns).any():
            mirrored = columns.astype("q") * width + rows
            back = mirrored.argsort()
            if (
                (cells[order] != mirrored[back]) | (values[order] != values[back])
            ).any():
                return None
            keep = rows < columns
        rows, columns, values = rows[keep], columns[keep], values[keep]
    offset = 0 if is_square else height
    return _edges(
        labels, rows, columns, values, offset, "entry [{}, {}]".format, options
    )


def _edges(
    labels: Sequence[Hashable],
    rows: Any,
    columns: Any,
    values: Any,
    offset: int,
    place: CellPlace,
    options: Options,
) -> Edges:
    """Row i is node i, and column j is node `offset` + j."""
    numpy, infinite = sys.modules["numpy"], {}
    if (is_infinite := numpy.isinf(values)).any():
        firsts = {(values == x).argmax() for x in (numpy.inf, -numpy.inf)}
        for k in sorted(k for k in firsts if is_infinite[k]):
            if with_gaps([float(values[k])], str, options).infinite[0]:
                infinite[1 if values[k] > 0 else -1] = place(
                    int(rows[k]), int(columns[k])
                )
        rows, columns, values = (x[~is_infinite] for x in (rows, columns, values))
    tails = packed(rows, "i")
    heads = packed(columns.astype("i", copy=False) + offset, "i")
    del rows, columns

    def where(k: int) -> str:
        return place(tails[k], heads[k] - offset)

    weights = with_gaps(Numbers(values), where, options)
    edges = Edges.numbered(labels, tails, heads, weights, where)
    edges.infinite, edges.height = infinite, offset
    return edges
