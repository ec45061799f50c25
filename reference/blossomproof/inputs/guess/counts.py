"""A first line `n m`: the counts of nodes and edges, or the size of a matrix."""

from itertools import chain
from statistics import mode

from ..options import Ambiguity, Options
from ..reader.cut import is_count
from ..reader.table import filled
from .cut import squareness
from .view import SAMPLE, Draft


def has_counts(sheet: Draft, options: Options) -> bool:
    """Whether those of an edge list come first. The size of a matrix is dropped."""
    top = [filled(row) for row in sheet.rows[:SAMPLE]]
    taken = 1 + (len(top) > 2 and len(top[0] + top[1]) == 2 and is_count(top[1][0]))
    stated, lengths = list(chain(*top[:taken])), list(map(len, top[taken:]))
    # An edge needs two nodes, so 0, 1 or 1, 2 is a header from pandas or R.
    if len(stated) not in (1, 2) or stated in (["0", "1"], ["1", "2"]):
        return False
    if not all(map(is_count, stated)):
        return False
    n, m, height = int(stated[0]), int(stated[-1]), len(sheet.rows) - taken
    width = mode(lengths or [3 * (m == 0)])
    is_matrix = _is_matrix(sheet, lengths, options)
    if len(stated) == 1:
        is_size = n > 2 and (min(lengths, default=0) >= n or lengths[0:1] == [1])
    else:
        is_size = m == width and (m > 3 or is_matrix)
    if is_size and n == height:
        sheet.drop(slice(taken), "the size of the matrix")
        return False
    if len(stated) == 1 or is_matrix or options.header is False:
        return False
    is_said = (taken == 2 and n > 0) or (options.header and m == height)
    return bool(width == 3 or is_said or (width == 2 and _counts_pairs(n, m, sheet)))


def _is_matrix(sheet: Draft, lengths: list[int], options: Options) -> bool:
    first, *rest = sheet.rows[:2]
    signs = [
        options.format in ("matrix", "assignment") and not options.columns,
        options.row_labels is not None,
        len(lengths) > 1 and lengths == list(range(3, len(lengths) + 3)),  # a triangle
        rest and rest[0][0] and not first[0],  # a blank corner
        squareness(sheet.rows),
    ]
    return any(signs)


def _counts_pairs(n: int, m: int, sheet: Draft) -> bool:
    """Without weights, `n m` looks like an edge. It is none if the rest fits it."""
    found = len(sheet.rows) - 1
    nodes = {x for row in sheet.rows[1:] for x in row} - {""}
    if not all(map(is_count, nodes)) or max(map(int, nodes)) > n:
        return (n, m) == (len(nodes), found) and nodes.isdisjoint(sheet.rows[0])
    if len(nodes) <= n < m != found:
        raise Ambiguity(
            f"{sheet.place(sheet.lines[0])}: this could be an edge, or a line of "
            f"counts that announces {m:,} edges although {found:,} follow; if it is an "
            "edge, pass --no-header"
        )
    return len(nodes) <= n and m == found
