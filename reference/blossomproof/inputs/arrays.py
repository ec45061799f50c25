"""Tables in memory: numpy arrays, scipy sparse matrices and pandas frames."""

import sys
from collections.abc import Iterable
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from . import columns
from .cells import is_word
from .edges import Edges
from .grid import Grid, edges_from_grid
from .options import Options
from .weights import Scaled, scaled

_SETTLE = 'say which with Graph(data, format="edgelist"), "matrix" or "assignment"'


def _values(array: Any) -> Any:
    """Python's own numbers, which never overflow. A masked entry becomes None."""
    kind = array.dtype
    if getattr(kind, "kind", "") == "f" and getattr(kind, "itemsize", 8) != 8:
        # Widening 0.1 to a double would make it 0.10000000149.
        return array.astype(str).tolist()
    return array.tolist()


def _cell(i: int, j: int) -> str:
    return f"entry [{i}, {j}]"


def from_array(array: Any, options: Options) -> Edges:
    if isinstance(array, list):
        rows = [list(row) if isinstance(row, Iterable) else [row] for row in array]
        width = len(rows[0]) if rows else 0
        for i, row in enumerate(rows):
            if len(row) != width:
                raise InputError(
                    f"row {i} has {len(row)} entries, but row 0 has {width}"
                )
        return edges_from_grid(Grid(rows, width, None, None, _cell), options)
    if array.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has {array.ndim}")
    height, width = array.shape
    options.limits.check("edges", height * (width - 1) // 2)
    rows = _values(array)
    has_names = not options.format and any(
        isinstance(x, str) and is_word(x) for row in rows[:1] for x in row[:2]
    )
    if options.format == "edgelist" or options.columns or (has_names and width <= 3):
        if width not in (2, 3) and not options.columns:
            raise InputError(f"an edge list has 2 or 3 columns, but this has {width}")
        choice = columns.chosen(options.columns or range(1, width + 1), [""] * width)
        return _edge_list(
            list(zip(*rows, strict=True)) or [()] * width, choice, options
        )
    if width == 3 and height > 3 and not options.format and _has_ends(rows):
        raise InputError(
            f"this array could be an edge list or an assignment; {_SETTLE}"
        )
    return edges_from_grid(Grid(rows, width, None, None, _cell), options)


def _has_ends(rows: list[list[Any]]) -> bool:
    ends = (x for row in rows for x in row[:2])
    return all(not isinstance(x, float) or x.is_integer() for x in ends)


def _edge_list(table: list[Any], choice: columns.Choice, options: Options) -> Edges:
    us, vs = table[choice.u], table[choice.v]
    for i, ends in enumerate(zip(us, vs, strict=True)):
        if any(end is None for end in ends):
            raise InputError(f"row {i}: a node is missing")
    if options.format == "assignment" and not set(us).isdisjoint(vs):
        us, vs = [("row", u) for u in us], [("column", v) for v in vs]
    weights = [1] * len(us) if choice.weight is None else table[choice.weight]
    return Edges.labelled(us, vs, weights, lambda i: f"row {i}", options.limits)


def from_frame(frame: Any, weight: Any, options: Options) -> Edges:
    options.limits.check("edges", len(frame) * (frame.shape[1] - 1) // 2)
    names, index = frame.columns.tolist(), frame.index.tolist()
    series = [frame.iloc[:, j] for j in range(len(names))]
    missing = sys.modules["pandas"].NA
    table = [[None if x is missing else x for x in _values(s)] for s in series]
    numeric = [
        s.dtype.kind in "biuf" or _no_text(c)
        for s, c in zip(series, table, strict=True)
    ]
    is_square = set(map(str, names)) == set(map(str, index))
    ends = columns.named_ends(names)
    has_names = ends or weight in names or numeric.count(False) >= 2
    if options.columns:
        return _edge_list(table, columns.chosen(options.columns, names), options)
    if options.format == "edgelist" or (
        not options.format and has_names and not (is_square and all(numeric))
    ):
        if weight != "weight":
            if weight not in names:
                raise InputError(f"the frame has no column {weight!r}")
            names = [
                "weight" if n == weight else f"{n}_x" * (n == "weight") or n
                for n in names
            ]
        return _edge_list(table, columns.guessed(names, numeric), options)
    has_labels = names and (not numeric[0] or columns.is_row_name(names[0]))
    if has_labels and index == list(range(len(index))):
        index, names, table = table[0], names[1:], table[1:]
    rows = [list(row) for row in zip(*table, strict=True)] or [[] for _ in index]
    is_tall = len(names) == 3 < len(rows) and index == list(range(len(index)))
    if is_tall and not options.format and _has_ends(rows):
        raise InputError(f"this frame could be edges or an assignment; {_SETTLE}")

    def place(i: int, j: int) -> str:
        return f"row {label_text(index[i])}, column {label_text(names[j])}"

    return edges_from_grid(Grid(rows, len(names), index, names, place), options)


def _no_text(column: list[Any]) -> bool:
    return not any(isinstance(x, str) for x in column)


def from_sparse(matrix: Any, options: Options) -> Edges:
    """Each stored entry is an edge, a stored 0 too. The others are forbidden."""
    if matrix.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has {matrix.ndim}")
    (height, width), limits = matrix.shape, options.limits
    is_square = height == width and options.format != "assignment"
    if not is_square and (options.format == "matrix" or options.triangle):
        raise InputError(f"the matrix is {height} by {width}, so it is not square")
    limits.check("nodes", height if is_square else height + width)
    limits.check("edges", matrix.nnz // 2)
    entries = matrix.tocoo()
    cells = list(zip(entries.row.tolist(), entries.col.tolist(), strict=True))
    weights = scaled(_values(entries.data), lambda k: _cell(*cells[k]), limits.digits)
    # Entries that are stored twice add up, as in scipy, but here without overflow.
    total: dict[tuple[int, int], int] = {}
    for cell, w in zip(cells, weights.values, strict=True):
        total[cell] = total.get(cell, 0) + w
    signs = {cells[k]: sign for k, sign in weights.infinite.items()}
    kept = _one_half(total, signs, options.triangle or "") if is_square else list(total)
    infinite = {k: signs[cell] for k, cell in enumerate(kept) if cell in signs}
    labels: list[Any] = list(range(height))
    if not is_square:
        labels = [("row", i) for i in labels] + [("column", j) for j in range(width)]
    return Edges.numbered(
        labels,
        [i for i, _ in kept],
        [j if is_square else height + j for _, j in kept],
        Scaled([total[cell] for cell in kept], weights.scale, infinite),
        lambda k: _cell(*kept[k]),
    )


def _one_half(
    total: dict[tuple[int, int], int], signs: dict[tuple[int, int], int], triangle: str
) -> list[tuple[int, int]]:
    """A pair may be stored on either side of the diagonal, or on both if they agree."""
    if triangle:
        return [(i, j) for i, j in total if (i > j) == ("lower" in triangle) and i != j]
    for (i, j), w in total.items():
        if (j, i) in total and (total[j, i], signs.get((j, i))) != (
            w,
            signs.get((i, j)),
        ):
            raise InputError(
                f"the matrix is not symmetric: {_cell(i, j)} differs from "
                f"{_cell(j, i)};"
                " to assign its rows to its columns, use Graph(data, "
                'format="assignment")'
            )
    return [(i, j) for i, j in total if i < j or (i > j and (j, i) not in total)]
