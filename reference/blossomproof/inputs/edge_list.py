"""A table with one edge to a row."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, count
from statistics import mode

from blossomspec import InputError
from blossomspec.exact import excerpt

from . import columns
from .cells import is_count, is_mostly_words, is_numeric
from .columns import Choice
from .counts import (
    announced,
    counted_nodes,
    counts_the_rest,
    has_counts,
    starts_with_two_counts,
)
from .edges import Edges
from .grid import is_positional
from .labels import Ends, unified
from .options import Options
from .table import Row, Sample, Table, filled
from .weights import scaled

_QUOTES = "; a label or a decimal comma that looks like the delimiter needs quotes"


def read_edge_list(table: Table, sample: Sample, options: Options) -> Edges:
    counts = None
    if options.header is not False and (
        has_counts(sample) or (options.header and starts_with_two_counts(sample))
    ):
        counts, sample = sample.rows[0], Sample(None, sample.rows[1:], sample.whole)
        announced(counts, table, options)
    choice, width = _choose_columns(sample, table, options)
    is_headed = bool(sample.header or counts)
    if not is_headed and sample.body and sample.body[0][1] == ["0", "1", "2"]:
        table.notes.append("took 0, 1, 2 for an edge; --header makes it the header")
    rows = chain(sample.body, table.rows)
    lines, ends, texts = _gather(rows, choice, width, table, is_headed)
    if choice.weight is None and not is_headed and options.header is None and lines:
        us, vs = ends.texts()
        first = lines[0], [us[0], vs[0]]
        if counts_the_rest(first, us[1:] + vs[1:], table):
            counts, ends = first, Ends.of(us[1:], vs[1:])
            del lines[0], texts[0]

    def place(i: int) -> str:
        return table.place(lines[i])

    ends = unified(ends, place, table.notes)
    if counts:
        ends = Ends.of(*ends.texts(), counted_nodes(counts, ends, table, options))
    if options.format == "assignment" and not set(ends.tails).isdisjoint(ends.heads):
        us, vs = ends.texts()
        ends = Ends.of([f"row {u}" for u in us], [f"column {v}" for v in vs])
    options.limits.check("nodes", len(ends.labels))
    options.limits.check("edges", len(lines))
    texts = table.spelling(options.decimal).plain(texts, place)
    edges = Edges.numbered(*ends, scaled(texts, place, options.limits.digits), place)
    if sample.header and edges.loops:
        table.notes.append(
            "if the two columns are different things that share names, as workers and "
            "jobs may, pass --format assignment with --columns"
        )
    return edges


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
            else _by_position(sample, used, numeric, table)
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


def _by_position(
    sample: Sample, used: list[int], numeric: list[bool], table: Table
) -> Choice:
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
    after = (
        filled(sample.column(3))
        if table.delimiter == "," and used == [0, 1, 2, 3]
        else []
    )
    if after and all(is_count(x) and len(x) <= 2 for x in after):
        line = next(n for n, cells in sample.body if filled(cells[3:]))
        raise InputError(
            f"{table.place(line)}: the fourth cell could be the decimals of the "
            "weight, which would then need quotes; if it is not, pass --columns 1,2,3"
        )
    return Choice(0, 1, 2)


def _gather(
    rows: Iterable[Row], choice: Choice, width: int, table: Table, is_headed: bool
) -> tuple[list[int], Ends, list[str]]:
    """Each edge's line, ends and weight. Each label is kept only once."""
    number: defaultdict[str, int] = defaultdict(count().__next__)
    lines: list[int] = []
    ends: list[int] = []
    waiting: list[str] = []
    texts = []
    u, v, w = choice
    # Where spaces part the cells, a missing one would shift the others.
    needed = max(u, v, w or 0) + 1
    if not table.delimiter and needed > 3:
        needed = width
    for n, cells in rows:
        if len(cells) != width and (len(cells) < needed or any(cells[width:])):
            is_top = not (lines or is_headed)
            fault = table.wrong_length(n, len(cells), width, "cell", is_top)
            raise InputError(fault + _QUOTES * (len(cells) > width and not is_top))
        lines.append(n)
        waiting += cells[u], cells[v]
        texts.append("1" if w is None else cells[w])
        if len(waiting) > 2000:  # look-ups in a batch wait less for memory
            ends += map(number.__getitem__, waiting)
            waiting.clear()
    ends += map(number.__getitem__, waiting)
    return lines, Ends(list(number), ends[::2], ends[1::2]), texts
