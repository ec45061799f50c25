"""The two readings of a grid: row i is column i, or rows are assigned to columns."""

from collections.abc import Hashable, Sequence
from itertools import chain

from ....wording import counted
from ... import blocks
from ...directions import ROUNDING, agreed
from ...edges import Edges
from ...options import Ambiguity
from ..cells import filled
from ..numbers import weigh
from ..table import Table
from ..words import label_key
from .labels import grid_labels
from .square import CORNER, halves, is_blank, is_positional


def read_matrix(square: Table) -> Edges:
    """The diagonal is not read: a node cannot pair with itself."""
    options, n = square.options, len(square.lines)
    advice = f"assign rows to columns with {options.offer(format='assignment')}"
    if n != len(square.columns):
        raise Ambiguity(f"{size(square)} are not square; {advice}")
    options.limits.check("nodes", n)
    options.limits.check("edges", n * (n - 1) // 2)
    rows, names = grid_labels(square)
    if is_positional(rows) and list(map(label_key, rows)) != list(
        map(label_key, names)
    ):
        rows = names or rows  # they were only an index
    are_twins = square.gone and len(square.gone) == len(square.gone_lines)
    nodes = (
        rows
        or names
        or (square.positions("row") if are_twins else options.positions(n))
    )
    edges = blocks.symmetric(square.cells, nodes, square.place, options)
    edges = edges or _cell_by_cell(square, nodes, advice)
    what = "matrix" if options.directed else "symmetric matrix"
    edges.notes.insert(0, f"read as a {what} of {counted(n, 'node')}")
    if rows and names and {*map(label_key, rows)} != {*map(label_key, names)}:
        note = "took column i for the node of row i, whatever its name"
        edges.notes.insert(len(edges.notes) - (ROUNDING in edges.notes), note)
    return edges


def _cell_by_cell(square: Table, nodes: Sequence[Hashable], advice: str) -> Edges:
    options, n = square.options, len(nodes)
    cells = halves(square, n)
    ways = _halves_to_read(square, cells)
    tails = [i for i in range(n) for _ in range(i + 1, n)]
    numbers = list(range(n))
    heads = [j for i in numbers for j in numbers[i + 1 :]]
    if len(ways) == 2:
        tails, heads = tails + heads, heads + tails

    def place(k: int) -> str:
        return square.place(*(tails[k], heads[k])[:: -1 if ways == [1] else 1])

    weights = weigh([x for way in ways for x in cells[way]], place, square)
    edges = Edges.numbered(nodes, tails, heads, weights, place)
    if len(ways) == 1 or options.directed:
        return edges
    # With a hollow diagonal, an assignment would pair each node with itself.
    advice = "" if square.has_hollow_diagonal else advice
    return agreed(edges, square.place, options, None, advice)


def _halves_to_read(square: Table, cells: list[list[object]]) -> list[int]:
    """0 is the upper half, and 1 the lower."""
    options = square.options
    if options.triangle or options.directed:
        return [int("lower" in options.triangle)] if options.triangle else [0, 1]
    is_bare = not (square.labels or square.header or options.in_memory)
    is_unclear = is_bare and not square.has_hollow_diagonal
    for way, half in enumerate(("upper", "lower")):
        if is_unclear and filled(cells[way]) and not filled(cells[not way]):
            raise Ambiguity(
                f"{square.place(0)}: this triangle could hold its diagonal or not; "
                f"say which with --triangle {half} or --triangle strict-{half}"
            )
        if cells[0] == cells[1] or is_blank(cells[not way]):
            return [way]
    return [0, 1]


def size(grid: Table) -> str:
    return (
        f"{counted(len(grid.lines), 'row')} and {counted(len(grid.columns), 'column')}"
    )


def read_assignment(grid: Table) -> Edges:
    options, height, width = grid.options, len(grid.lines), len(grid.columns)
    options.limits.check("nodes", height + width)
    options.limits.check("edges", height * width)
    rows, names = grid_labels(grid)
    if not options.format and _is_cut_short(grid):
        raise Ambiguity(
            f"the table has {size(grid)}, but begins like a symmetric matrix. Is a "
            f"part missing? If not, pass {options.offer(format='assignment')}"
        )
    left, right = rows or grid.positions("row"), names or grid.positions("column")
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
        weights = weigh(list(cells), place, grid)
        tails = [i for i in range(height) for _ in right]
        heads = list(range(height, height + width)) * height
        edges = Edges.numbered(left + right, tails, heads, weights, place)
    edges.notes.insert(0, f"read as an assignment of {size(grid).replace('and', 'to')}")
    return edges


def _is_cut_short(grid: Table) -> bool:
    rows, names = set(grid.labels), set(grid.names)
    if rows and names and not is_positional(grid.labels):
        return rows <= names or names <= rows
    upper, lower = halves(grid, min(len(grid.diagonal), CORNER))
    return len(upper) > 2 and upper == lower and set(grid.diagonal) <= {0, "0", "0.0"}
