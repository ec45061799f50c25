"""A first line `n m`: the counts of nodes and edges, or the size of a matrix."""

from dataclasses import replace
from itertools import chain
from statistics import mode
from typing import NamedTuple

from blossomspec import InputError

from ...wording import counted
from ..edges import Edges
from ..options import Ambiguity, Options
from ..tables.cells import filled
from ..tables.cut import squareness
from ..tables.table import SAMPLE, Sheet


class Counts(NamedTuple):
    place: str
    nodes: int


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 100


def check_edge_count(place: str, announced: int, found: int) -> None:
    if found != announced:
        edges = counted(announced, "edge")
        raise InputError(f"{place} announces {edges}, but the file has {found:,}")


def take_counts(sheet: Sheet, options: Options) -> Counts | None:
    """Remove the numbers that describe the rest, and return those of an edge list."""
    top = [filled(row) for row in sheet.rows[:SAMPLE]]
    taken = 1 + (len(top) > 2 and len(top[0] + top[1]) == 2 and is_count(top[1][0]))
    stated, lengths = list(chain(*top[:taken])), list(map(len, top[taken:]))
    # An edge needs two nodes, so 0, 1 or 1, 2 is a header from pandas or R.
    if len(stated) not in (1, 2) or stated in (["0", "1"], ["1", "2"]):
        return None
    if not all(map(is_count, stated)):
        return None
    n, m, height = int(stated[0]), int(stated[-1]), len(sheet.rows) - taken
    width, place = mode(lengths or [3 * (m == 0)]), sheet.place(sheet.lines[0])
    is_matrix = _is_matrix(sheet, lengths, options)
    if len(stated) == 1:
        is_size = n > 2 and (min(lengths, default=0) >= n or lengths[0:1] == [1])
    else:
        is_size = m == width and (m > 3 or is_matrix)
    if is_size and n == height:
        sheet.drop(slice(taken), "the size of the matrix")
        return None
    if len(stated) == 1 or is_matrix or options.header is False:
        return None
    is_said = (taken == 2 and n > 0) or (options.header and m == height)
    if width == 3 or is_said or (width == 2 and _counts_pairs(n, m, sheet)):
        options.limits.check("nodes", n, place)
        options.limits.check("edges", m, place)
        check_edge_count(place, m, height)
        sheet.drop(slice(taken), "the counts of nodes and edges")
        return Counts(place, n)
    return None


def _is_matrix(sheet: Sheet, lengths: list[int], options: Options) -> bool:
    first, *rest = sheet.rows[:2]
    signs = [
        options.format in ("matrix", "assignment") and not options.columns,
        options.row_labels is not None,
        len(lengths) > 1 and lengths == list(range(3, len(lengths) + 3)),  # a triangle
        rest and rest[0][0] and not first[0],  # a blank corner
        squareness(sheet.rows),
    ]
    return any(signs)


def _counts_pairs(n: int, m: int, sheet: Sheet) -> bool:
    """Without weights, `n m` looks like an edge. It is none if the rest fits it."""
    found, nodes = (
        len(sheet.rows) - 1,
        {x for row in sheet.rows[1:] for x in row} - {""},
    )
    if not all(map(is_count, nodes)) or max(map(int, nodes)) > n:
        return (n, m) == (len(nodes), found) and nodes.isdisjoint(sheet.rows[0])
    if len(nodes) <= n < m != found:
        raise Ambiguity(
            f"{sheet.place(sheet.lines[0])}: this could be an edge, or announce {m:,} "
            f"edges where {found:,} follow; if it is an edge, pass --no-header"
        )
    return len(nodes) <= n and m == found


def with_all_nodes(edges: Edges, counts: Counts) -> Edges:
    """All n nodes in their order, since some may have no edge."""
    seen = set(edges.labels)
    for first in (0, 1):
        if seen.issubset(nodes := list(map(str, range(first, first + counts.nodes)))):
            if not first and "0" not in seen and len(seen) < counts.nodes:
                edges.notes.append("took the nodes to be numbered from 0")
            number = [int(str(label)) - first for label in edges.labels].__getitem__
            tails, heads = (list(map(number, x)) for x in (edges.tails, edges.heads))
            return replace(edges, labels=list(nodes), tails=tails, heads=heads)
    if len(seen) != counts.nodes:
        raise InputError(
            f"{counts.place} announces {counted(counts.nodes, 'node')}, but the edges "
            f"name {len(seen):,}, and are not numbered within that count from 0 or 1"
        )
    return edges
