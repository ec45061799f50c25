"""scipy's sparse matrices."""

import sys
from typing import Any

from blossomspec import InputError

from .. import blocks
from ..arrays import python_values
from ..edges import Edges
from ..entries import Cell, from_entries, is_square, nodes_of
from ..options import Options


def from_sparse(matrix: Any, options: Options) -> Edges:
    if matrix.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has {matrix.ndim}")
    if callable(options.weight) or options.ignore:
        raise InputError(
            "a sparse matrix takes no weight function, and has no names to ignore"
        )
    options.refuse_flags_of_tables("a sparse matrix")
    square = is_square(matrix.shape, matrix.nnz, options)
    entries = _entries(matrix)
    # These formats store whole blocks or diagonals, and fill the gaps in them with 0.
    is_padded = matrix.format == "dia" or (
        matrix.format == "bsr" and matrix.blocksize != (1, 1)
    )
    nodes = nodes_of(matrix.shape, square, options)
    if not is_padded and (edges := blocks.sparse(entries, nodes, square, options)):
        return edges
    cells: list[Cell] = list(
        zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    )
    values = python_values(entries.data)
    padded = zip(cells, values, strict=True) if is_padded else ()
    zeros = [(i, j) for (i, j), w in padded if not (w or (square and i == j))]
    if zeros:
        kept = [k for k, w in enumerate(values) if w]
        cells, values = [cells[k] for k in kept], [values[k] for k in kept]
    edges = from_entries(
        matrix.shape, cells, values, lambda k: f"entry {list(cells[k])}", options
    )
    if zeros:
        edges.remarks["padding"] = list(zeros[0]), matrix.format.upper()
    return edges


def _entries(matrix: Any) -> Any:
    """All that is stored. DIA's own conversion drops zeros, so it converts indices."""
    if matrix.format != "dia":
        return matrix.tocoo()
    numbered = sys.modules["numpy"].arange(1, matrix.data.size + 1)
    places = type(matrix)(
        (numbered.reshape(matrix.data.shape), matrix.offsets), shape=matrix.shape
    ).tocoo()
    places.data = matrix.data.ravel()[places.data - 1]
    return places
