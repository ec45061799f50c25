"""A first line `n m`, which announces the numbers of nodes and of edges."""

from statistics import mode

from blossomspec import InputError

from ..wording import counted
from .cells import is_count
from .labels import Ends
from .options import Options
from .table import Row, Sample, Table, filled


def has_counts(sample: Sample) -> bool:
    """Whether the first line is `n m`, above weighted edges or above nothing."""
    if not starts_with_two_counts(sample):
        return False
    (_, first), *rest = sample.rows
    lengths = [len(filled(cells)) for _, cells in rest]
    if not rest:
        return int(filled(first)[1]) == 0
    is_triangle = len(rest) > 1 and lengths == list(range(3, len(rest) + 3))
    return mode(lengths) == 3 and not is_triangle


def starts_with_two_counts(sample: Sample) -> bool:
    first = filled(sample.rows[0][1])
    # 0 nodes have no edge, so that line is a header from pandas.
    return len(first) == 2 and all(map(is_count, first)) and first != ["0", "1"]


def announced(counts: Row, table: Table, options: Options) -> tuple[int, int]:
    n, m = map(int, filled(counts[1]))
    options.limits.check("nodes", n, table.place(counts[0]))
    options.limits.check("edges", m, table.place(counts[0]))
    return n, m


def counts_the_rest(first: Row, ends: list[str], table: Table) -> bool:
    """Without weights, `n m` looks like an edge. It is none if the rest fits it."""
    if not ends or not all(map(is_count, first[1])):
        return False
    n, m = map(int, first[1])
    if not all(map(is_count, ends)):
        return (n, 2 * m) == (len(set(ends)), len(ends))
    if max(map(int, ends)) > n or len(set(ends)) > n:
        return False
    if m > n and m != len(ends) // 2:
        raise InputError(
            f"{table.place(first[0])}: this could be an edge, or announce {m:,} edges "
            f"where {len(ends) // 2:,} follow; if it is an edge, pass --no-header"
        )
    return m == len(ends) // 2


def check_edge_count(place: str, announced: int, found: int) -> None:
    if found != announced:
        raise InputError(
            f"{place} announces {counted(announced, 'edge')}, but the file has "
            f"{found:,}"
        )


def counted_nodes(counts: Row, ends: Ends, table: Table, options: Options) -> list[str]:
    """All n nodes, since some may have no edge."""
    (n, m), place = announced(counts, table, options), table.place(counts[0])
    check_edge_count(place, m, len(ends.tails))
    table.notes.append(
        f"took {place} for the counts of nodes and edges (--no-header makes it an edge)"
    )
    seen = set(ends.labels)
    for first in (0, 1):
        nodes = list(map(str, range(first, first + n)))
        if seen.issubset(nodes):
            if not first and "0" not in seen and len(seen) < n:
                table.notes.append("took the nodes to be numbered from 0")
            return nodes
    if len(seen) != n:
        raise InputError(
            f"{place} announces {counted(n, 'node')}, but the edges name "
            f"{len(seen):,}, and are not numbered within that count from 0 or from 1"
        )
    return []
