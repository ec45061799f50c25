"""A table with one edge to a row."""

from collections.abc import Hashable, Iterable
from itertools import chain
from statistics import mode

from blossomspec import InputError
from blossomspec.exact import excerpt

from ..wording import counted
from . import columns
from .cells import is_count, is_mostly_words, is_numeric
from .columns import Choice
from .edges import Edges
from .grid import is_positional
from .labels import unified
from .options import Options
from .table import Row, Sample, Table, filled


def has_counts(sample: Sample) -> bool:
    """Whether the first line is `n m`, above weighted edges or above nothing."""
    if not _starts_with_two_counts(sample):
        return False
    (_, first), *rest = sample.rows
    lengths = [len(filled(cells)) for _, cells in rest]
    if not rest:
        return int(filled(first)[1]) == 0
    is_triangle = len(rest) > 1 and lengths == list(range(3, len(rest) + 3))
    return mode(lengths) == 3 and not is_triangle


def _starts_with_two_counts(sample: Sample) -> bool:
    first = filled(sample.rows[0][1])
    return len(first) == 2 and all(map(is_count, first))


def read_edge_list(table: Table, sample: Sample, options: Options) -> Edges:
    counts = None
    if options.header is not False and (
        has_counts(sample) or (options.header and _starts_with_two_counts(sample))
    ):
        counts, sample = sample.rows[0], Sample(None, sample.rows[1:], sample.whole)
        _announced(counts, table, options)
    choice, width = _choose_columns(sample, table, options)
    if not sample.header and [cells for _, cells in sample.body[:1]] == [
        ["0", "1", "2"]
    ]:
        table.notes.append("took 0, 1, 2 for an edge; --header makes it the header")
    lines, us, vs, texts = _gather(chain(sample.body, table.rows), choice, width, table)
    if choice.weight is None and not sample.header and not counts and lines:
        first = lines[0], [us[0], vs[0]]
        if options.header is None and _counts_the_rest(first, us[1:] + vs[1:], table):
            counts = first
            del lines[0], us[0], vs[0], texts[0]

    def place(i: int) -> str:
        return table.place(lines[i])

    us, vs = unified(us, vs, place, table.notes)
    nodes = _counted_nodes(counts, us, vs, table, options) if counts else []
    texts = table.spelling(options.decimal).plain(texts, place)
    return Edges.labelled(us, vs, texts, place, options.limits, nodes)


def _choose_columns(
    sample: Sample, table: Table, options: Options
) -> tuple[Choice, int]:
    """The columns to read, and how many a row may have."""
    if not sample.rows:
        return Choice(0, 1, 2), 3
    names = list(sample.header[1]) if sample.header else []
    width = mode(len(cells) for _, cells in sample.body or sample.rows)
    if names and len(names) == width - 1 and _has_row_names(sample, width):
        names.insert(0, "")
    used = [
        j
        for j in range(len(names) or width)
        if filled(names[j : j + 1] + sample.column(j))
    ]
    numeric = [
        not is_mostly_words(c) and any(map(is_numeric, c))
        for c in map(sample.column, used)
    ]
    if options.columns:
        choice = columns.chosen(options.columns, names or [""] * width)
    elif len(used) < 2:
        n, cells = sample.rows[0]
        raise InputError(
            f"{table.place(n)}: an edge needs two nodes, but this has only "
            f"{excerpt(' '.join(filled(cells)))}; if its cells are parted by an "
            "unusual mark, name it with --delimiter"
        )
    else:
        found = (
            columns.guessed([names[j] for j in used], numeric)
            if names
            else _by_position(sample, used, numeric)
        )
        choice = Choice(*(used[k] for k in found if k is not None))
    shown = [
        repr(names[j]) if names else f"column {j + 1}" for j in choice if j is not None
    ]
    table.notes.append(
        f"read as an edge list: nodes in {shown[0]} and {shown[1]}, "
        + (f"weights in {shown[2]}" if shown[2:] else "each edge of weight 1")
    )
    last = max([*used, *(j for j in choice if j is not None)])
    return choice, max(last + 1, len(filled(names)))


def _has_row_names(sample: Sample, width: int) -> bool:
    """R numbers the rows, and gives that column no name at all."""
    numbers = sample.column(0)
    if not all(map(is_count, numbers)) or not filled(sample.column(width - 1)):
        return False
    return is_positional(numbers) or (
        len(set(numbers)) == len(numbers) and is_mostly_words(sample.column(1))
    )


def _by_position(sample: Sample, used: list[int], numeric: list[bool]) -> Choice:
    if len(used) == 2:
        return Choice(0, 1)
    if numeric[:4] == [True, False, False, True] and is_positional(
        sample.column(used[0])
    ):
        return Choice(1, 2, 3)
    if not numeric[2] and numeric[0] != numeric[1]:
        raise InputError(
            "the third column holds no weights; choose the columns with "
            "--columns FROM,TO,WEIGHT"
        )
    return Choice(0, 1, 2)


def _gather(
    rows: Iterable[Row], choice: Choice, width: int, table: Table
) -> tuple[list[int], list[str], list[str], list[str]]:
    lines: list[int] = []
    us: list[str] = []
    vs: list[str] = []
    texts: list[str] = []
    u, v, w = choice
    # Where spaces part the cells, a missing one would shift the others.
    needed = max(u, v, w or 0) + 1
    if not table.delimiter and needed > 3:
        needed = width
    for n, cells in rows:
        if len(cells) != width and (len(cells) < needed or any(cells[width:])):
            raise _wrong_length(table.place(n), cells, width, not lines)
        lines.append(n)
        us.append(cells[u])
        vs.append(cells[v])
        texts.append("1" if w is None else cells[w])
    for column, what in ((us, "first node"), (vs, "second node"), (texts, "weight")):
        if "" in column:
            raise InputError(
                f"{table.place(lines[column.index('')])}: the {what} is missing"
            )
    return lines, us, vs, texts


def _wrong_length(
    place: str, cells: list[str], width: int, is_first: bool
) -> InputError:
    advice = ""
    if is_first:
        advice = "; if it is a title, pass over it with --skip"
    elif len(cells) > width:
        advice = "; a label or a number that holds the delimiter needs quotes"
    kind = "long" if len(cells) > width else "short"
    return InputError(
        f"{place}: the row is too {kind}, with {counted(len(cells), 'cell')} where the "
        f"table has {width}{advice}"
    )


def _announced(counts: Row, table: Table, options: Options) -> tuple[int, int]:
    n, m = map(int, filled(counts[1]))
    options.limits.check("nodes", n, table.place(counts[0]))
    options.limits.check("edges", m, table.place(counts[0]))
    return n, m


def _counts_the_rest(first: Row, ends: list[str], table: Table) -> bool:
    """Without weights, `n m` looks like an edge. It is none if the rest fits it."""
    if not ends or not all(map(is_count, chain(first[1], ends))):
        return False
    n, m = map(int, first[1])
    if max(map(int, ends)) > n or len(set(ends)) > n:
        return False
    if m > n and m != len(ends) // 2:
        raise InputError(
            f"{table.place(first[0])}: this could be an edge, or announce {m:,} edges "
            f"where {len(ends) // 2:,} follow; if it is an edge, pass --no-header"
        )
    return m == len(ends) // 2


def _counted_nodes(
    counts: Row, us: list[str], vs: list[str], table: Table, options: Options
) -> list[Hashable]:
    """All n nodes, since some may have no edge."""
    (n, m), place = _announced(counts, table, options), table.place(counts[0])
    if m != len(us):
        raise InputError(
            f"{place} announces {counted(m, 'edge')}, but the file has {len(us):,}"
        )
    table.notes.append(
        f"took {place} for the counts of nodes and edges (--no-header makes it an edge)"
    )
    seen = set(chain(us, vs))
    for first in (0, 1):
        nodes: list[Hashable] = list(map(str, range(first, first + n)))
        if seen.issubset(nodes):
            if not first and "0" not in seen and len(seen) < n:
                table.notes.append("took the nodes to be numbered from 0")
            return nodes
    if len(seen) != n:
        raise InputError(
            f"{place} announces {counted(n, 'node')}, but the edges name "
            f"{len(seen):,}, "
            "and are not numbered within that count from 0 or from 1"
        )
    return []
