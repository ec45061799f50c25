"""A table of weights whose labels are known: a symmetric matrix, or an assignment."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ..wording import counted
from .edges import Edges
from .options import Options
from .weights import Scaled, scaled

Labels = Sequence[Hashable]
_AS_ASSIGNMENT = "to assign its rows to its columns, pass --format assignment"


@dataclass
class Grid:
    """`cells[i][j]` is None where a pair is forbidden.

    Files and Python differ in how they name things: `position` labels a row or column
    that has no label, and `side` keeps a row apart from a column with the same one.
    `clean` prepares a list of cells for `scaled`.
    """

    cells: list[list[Any]]
    width: int
    rows: Labels | None
    columns: Labels | None
    place: Callable[[int, int], str]
    position: Callable[[int], Hashable] = lambda i: i
    side: Callable[[str, Hashable], Hashable] = lambda side, label: (side, label)
    clean: Callable[[list[Any], Callable[[int], str]], list[Any]] = lambda x, _: x

    def weights(self, rows: list[int], columns: list[int], digits: int) -> Scaled:
        def place(i: int) -> str:
            return self.place(rows[i], columns[i])

        values = [self.cells[i][j] for i, j in zip(rows, columns, strict=True)]
        return scaled(self.clean(values, place), place, digits)

    def filled(self, keep: Callable[[int, int], bool]) -> tuple[list[int], list[int]]:
        rows: list[int] = []
        columns: list[int] = []
        for i, row in enumerate(self.cells):
            found = [j for j, x in enumerate(row) if x is not None and keep(i, j)]
            rows += [i] * len(found)
            columns += found
        return rows, columns


def edges_from_grid(grid: Grid, options: Options) -> Edges:
    height, width = len(grid.cells), grid.width
    options.limits.check("nodes", max(height, width))
    for side, labels in (("row", grid.rows), ("column", grid.columns)):
        if labels and len(labels) != (size := height if side == "row" else width):
            raise InputError(
                f"there are {len(labels):,} labels for {counted(size, side)}"
            )
        for label, count in Counter(labels or ()).items():
            if count > 1:
                shown = excerpt(label_text(label))
                raise InputError(f"{count} {side}s have the same label, {shown}")
    if options.format == "assignment":
        return _assignment(grid, options)
    if height == width:
        return _symmetric(_aligned(grid, options), options)
    shape = f"the table has {counted(height, 'row')} and {counted(width, 'column')}"
    if options.format == "matrix" or options.triangle:
        raise InputError(f"{shape}, so it is not square; {_AS_ASSIGNMENT}")
    if _is_cut_short(grid):
        raise InputError(
            f"{shape}, but begins like a symmetric matrix. Is a part missing? "
            f"If not, then {_AS_ASSIGNMENT}"
        )
    return _assignment(grid, options)


def is_positional(labels: Labels) -> bool:
    """Whether these only count: 0, 1, 2 from pandas; 1, 2, 3 or V1, V2, V3 from R."""
    keys = list(map(name_key, labels))
    return any(keys == [str(i + first) for i in range(len(keys))] for first in (0, 1))


def name_key(label: Hashable) -> str:
    """A label, less its case and what R does to a header: `New.York`, `X12`."""
    text = unicodedata.normalize("NFC", label_text(label))
    return re.sub(r"^[XV](?=[0-9])|[\W_]", "", text).casefold()


def _is_cut_short(grid: Grid) -> bool:
    n, cells = min(len(grid.cells), grid.width), grid.cells
    if grid.rows and grid.columns and not is_positional(grid.rows):
        rows, columns = set(grid.rows), set(grid.columns)
        return rows <= columns or columns <= rows
    return (
        n >= 3
        and all(cells[i][i] in (0, "0", "0.0") for i in range(n))
        and all(cells[i][j] == cells[j][i] for i in range(n) for j in range(i))
    )


def _aligned(grid: Grid, options: Options) -> Grid:
    """A square grid with a label for each node, and columns in the rows' order."""
    rows, columns = grid.rows, grid.columns
    if not rows or not columns:
        labels = rows or columns or list(map(grid.position, range(grid.width)))
        return replace(grid, rows=labels)
    for key in (lambda label: label, name_key):
        at = {key(label): j for j, label in enumerate(columns)}
        if len(at) == len(rows) and at.keys() == set(map(key, rows)):
            return _reordered(grid, [at[key(label)] for label in rows])
    if is_positional(rows):
        return replace(grid, rows=columns)
    if is_positional(columns) or options.format == "matrix":
        return grid
    stray = next((label for label in rows if label not in columns), rows[0])
    raise InputError(
        f"the table is square, but row {excerpt(label_text(stray))} has no column of "
        f"that name; {_AS_ASSIGNMENT}, or --format matrix if row i is column i"
    )


def _reordered(grid: Grid, order: list[int]) -> Grid:
    cells = [[row[j] for j in order] for row in grid.cells]
    return replace(grid, cells=cells, place=lambda i, j: grid.place(i, order[j]))


def _symmetric(grid: Grid, options: Options) -> Edges:
    """The diagonal is not read: a node cannot pair with itself."""
    n, limits, triangle = grid.width, options.limits, options.triangle or ""
    limits.check("edges", n * (n - 1) // 2)
    lower, upper = "upper" not in triangle, "lower" not in triangle
    rows, columns = grid.filled(lambda i, j: (lower and i > j) or (upper and i < j))
    weights = grid.weights(rows, columns, limits.digits)
    finite: tuple[dict[int, int], dict[int, int]] = ({}, {})  # above, and below
    for k, (i, j, w) in enumerate(zip(rows, columns, weights.values, strict=True)):
        if k not in weights.infinite:
            finite[i > j][i * n + j if i < j else j * n + i] = w
    above, below = finite
    if above and below and above != below:
        i, j = divmod(min(key for key, _ in above.items() ^ below.items()), n)
        a, b = (grid.cells[i][j], grid.cells[j][i])
        raise InputError(
            f"the matrix is not symmetric: {grid.place(i, j)} has {_shown(a)}, but "
            f"{grid.place(j, i)} has {_shown(b)}; {_AS_ASSIGNMENT}, or to read one "
            "half, --triangle upper or --triangle lower"
            + "; if each row is an edge, --format edgelist"
            * (n == 3)
        )
    half = dict(sorted((above or below).items()))
    tails, heads = [key // n for key in half], [key % n for key in half]
    edges = Edges(
        list(grid.rows or ()), tails, heads, list(half.values()), weights.scale
    )
    for k, sign in reversed(weights.infinite.items()):
        if (rows[k] > columns[k]) != bool(above) or not half:
            edges.infinite[sign] = grid.place(rows[k], columns[k])
    edges.notes.append(f"read as a symmetric matrix of {counted(n, 'node')}")
    return edges


def _shown(cell: object) -> str:
    return "no weight" if cell is None else excerpt(label_text(cell))


def _assignment(grid: Grid, options: Options) -> Edges:
    height, width = len(grid.cells), grid.width
    options.limits.check("nodes", height + width)
    options.limits.check("edges", height * width)
    left = list(grid.rows or map(grid.position, range(height)))
    right = list(grid.columns or map(grid.position, range(width)))
    clash = not set(left).isdisjoint(right)
    if clash or not grid.rows:
        left = [grid.side("row", label) for label in left]
    if clash or not grid.columns:
        right = [grid.side("column", label) for label in right]
    if not set(left).isdisjoint(right):
        return _assignment(replace(grid, rows=left, columns=right), options)
    rows, columns = grid.filled(lambda i, j: True)
    edges = Edges.numbered(
        left + right,
        rows,
        [height + j for j in columns],
        grid.weights(rows, columns, options.limits.digits),
        lambda k: grid.place(rows[k], columns[k]),
    )
    shape = f"{counted(height, 'row')} to {counted(width, 'column')}"
    edges.notes.append(f"read as an assignment of {shape}")
    return edges
