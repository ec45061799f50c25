"""Whether a table is an edge list or a matrix. Where it could be both, ask."""

import re
from collections.abc import Hashable
from itertools import pairwise
from statistics import mode

from blossomspec import InputError
from blossomspec.exact import excerpt

from . import columns
from .cells import is_count, is_missing, is_mostly_words, is_numeric, is_word
from .counts import has_counts
from .edge_list import read_edge_list
from .edges import Edges
from .grid import is_positional
from .heading import is_named, take_sample
from .matrix import read_matrix
from .options import Options
from .table import Sample, Table, filled
from .triangles import around_distance_table

# numpy.savetxt writes the node 12 as 1.200000000000000000e+01.
_WHOLE = re.compile(r"-?[0-9]+(\.0*)?|[0-9]\.[0-9]{0,7}0{11}e\+[0-9]+")
_EDGES_OR_MATRIX = "say which with --format edgelist, matrix or assignment"
_EDGES_OR_ASSIGNMENT = (
    "this could be an edge list or an assignment of rows to columns; say which with "
    "--format edgelist or --format assignment"
)


def edges_from_table(table: Table, options: Options) -> Edges:
    sample = take_sample(table, options)
    if not sample.rows:
        _refuse_commented_rows(table, options, [], None)
        raise InputError("there is no data in it")
    sample = _without_index(sample, table)
    if options.format or options.columns:
        is_list = bool(options.columns) or options.format == "edgelist"
    else:
        is_matrix = options.triangle or options.row_labels
        is_list = not is_matrix and _is_edge_list(sample, table)
    edges = (read_edge_list if is_list else read_matrix)(table, sample, options)
    _refuse_commented_rows(table, options, edges.labels, len(sample.rows[-1][1]))
    return edges


def _without_index(sample: Sample, table: Table) -> Sample:
    """pandas writes its index even before a matrix that has a column of labels."""
    header = sample.header[1] if sample.header else []
    labels = sample.column(1)
    if (
        len(header) < 4
        or header[0]
        or len(labels) < 2
        or not set(labels) <= set(header[2:])
    ):
        return sample
    if not is_mostly_words(labels) or is_mostly_words(sample.column(2)):
        return sample
    table.rows = ((n, ["", *cells[1:]]) for n, cells in table.rows)
    body = [(n, ["", *cells[1:]]) for n, cells in sample.body]
    return sample._replace(body=body)


def _is_edge_list(sample: Sample, table: Table) -> bool:
    header = sample.header[1] if sample.header else []
    used = sample.used
    body = [cells[used[0] : used[-1] + 1] for _, cells in sample.body]
    if any(is_mostly_words(sample.column(j)) for j in used[1:]) or not body:
        return True
    if header and len(body) > 1 and {row[0] for row in body} <= set(header):
        return False
    if is_named(header):
        return True
    if sample.whole and (found := around_distance_table(sample, table.blanks)):
        # Three columns of whole numbers are edges all too often.
        cells = [cells for _, cells in found.body]
        if (
            header
            or len(cells[0]) > 3
            or not _has_ends(cells, 0)
            or not all(map(all, cells))
        ):
            return False
        raise InputError(
            f"{table.place(sample.body[0][0])}: these {len(cells)} rows of 3 numbers "
            f"could be edges or a matrix; {_EDGES_OR_MATRIX}"
        )
    if has_counts(sample):
        return True
    lengths = [len(filled(row)) for row in body]
    steps = {after - before for before, after in pairwise(lengths)}
    if steps in ({1}, {-1}) and (min(lengths) == 1 or len(body) > 2):
        return False
    width = mode(map(len, body))
    labelled = is_mostly_words([row[0] for row in body])
    corner = header and (not header[used[0]] or len(header) < len(sample.body[0][1]))
    if width > 3 or corner:
        # A pandas index, and columns whose names say little.
        index = is_positional([row[0] for row in body])
        if width in (3, 4) and corner and index and _has_ends(body, 1):
            names = filled(header)
            if _names_two_of_a_kind(names) and len(names) == 3:
                return True
            if len(body) > 3 or not is_positional(names):
                raise InputError(f"after the index, {_EDGES_OR_ASSIGNMENT}")
        return False
    if width == 1:
        return True
    if not labelled and not body[0][0] and len(body) > 1:
        return False
    if sample.whole and len(body) == width and not labelled:
        return _settle_square(body, bool(header), table.place(sample.body[0][0]))
    if labelled:
        repeats = len({row[0] for row in body}) < len(body)
        if repeats or any(is_word(x) for row in body for x in row[1:2]):
            return True
        if _has_ends(body, 1, 1) and not (
            header and columns.is_row_name(header[used[0]])
        ):
            raise InputError(f"with names beside numbers, {_EDGES_OR_ASSIGNMENT}")
        return False
    if not _has_ends(body, 0):
        return False
    is_plain = not header or _names_two_of_a_kind(filled(header))
    if not is_plain and not _numbers_nodes(body):
        raise InputError(f"under the names {', '.join(header)}, {_EDGES_OR_ASSIGNMENT}")
    return True


def _has_ends(body: list[list[str]], start: int, count: int = 2) -> bool:
    """Whether some columns could name nodes: fractions and `Inf` do not."""
    cells = (x for row in body for x in row[start : start + count])
    return all(_WHOLE.fullmatch(x) for x in cells if is_numeric(x))


def _numbers_nodes(body: list[list[str]]) -> bool:
    """Whether two columns count from 0 or 1 with few gaps, as costs do not."""
    ends = {int(x) for row in body for x in row[:2] if is_count(x)}
    return bool(ends) and min(ends) <= 1 and 4 * len(ends) > 3 * max(ends)


def _names_two_of_a_kind(names: list[str]) -> bool:
    """As `city1, city2, km` does, and `job1, job2, job3` does not."""
    stems = [columns.plain(name)[:-1] for name in names]
    return len(stems) > 1 and stems[0] == stems[1] != "" and stems[0] not in stems[2:]


def _settle_square(body: list[list[str]], has_header: bool, place: str) -> bool:
    n = len(body)
    if any(len(row) != n for row in body) or any(is_word(x) for r in body for x in r):
        return True
    symmetric = all(body[i][j] == body[j][i] for i in range(n) for j in range(i))
    has_gaps = any(is_missing(x) for row in body for x in row)
    zero_diagonal = all(
        body[i][i] in ("0", "0.0") or is_missing(body[i][i]) for i in range(n)
    )
    if n == 2 and not zero_diagonal and _has_ends(body, 0):
        return True
    if (
        (symmetric and has_header)
        or (has_gaps and zero_diagonal)
        or not _has_ends(body, 0)
    ):
        return False
    raise InputError(
        f"{place}: {n} rows of {n} numbers could be {n} edges or a matrix; "
        + _EDGES_OR_MATRIX
    )


def _refuse_commented_rows(
    table: Table, options: Options, labels: list[Hashable], width: int | None
) -> None:
    """A line such as `#1,b,5` may be a comment, or an edge of the node `#1`."""
    if options.comment is not None:
        return
    for n, cells in table.comments:
        if (
            len(cells) < 2
            or width not in (None, len(cells))
            or not cells[0][1:2].strip()
        ):
            continue
        is_pair = len(cells) == 2 and cells[1] in labels
        if is_pair or any(map(is_numeric, cells[2:])):
            raise InputError(
                f"{table.place(n)}: {excerpt(cells[0])} could start a comment or be a "
                f"label; say which with --comment '{cells[0][0]}' or --comment none"
            )
