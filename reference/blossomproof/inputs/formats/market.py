"""Matrix Market: a banner, a size, and then the entries."""

from collections.abc import Iterable

from blossomspec import InputError
from blossomspec.exact import excerpt

from ..edges import Edges
from ..entries import from_entries, is_square
from ..options import Options
from ..reader.cut import is_count
from .dimacs import node_index, unexpected

_BANNER = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric"),
)


def looks_like_market(lines: Iterable[str]) -> bool:
    return next(iter(lines))[:14].lower() == "%%matrixmarket"


def read_market(lines: list[str], options: Options) -> Edges:
    banner = [*lines[0].lower().split()[1:], "", "", "", ""][:4]
    for word, known in zip(banner, _BANNER, strict=True):
        if word not in known:
            raise InputError(
                f"line 1: expected {' or '.join(known)}, found {excerpt(word)}"
            )
    if options.columns or options.format == "edgelist":
        raise InputError("this is a Matrix Market file, not an edge list")
    is_sparse, is_mirrored = banner[1] == "coordinate", banner[3] == "symmetric"
    rows = [
        (n, line.split())
        for n, line in enumerate(lines, 1)
        if line.strip()[:1] not in "%"
    ]
    start, size = rows.pop(0) if rows else (1, [])
    if len(size) != 2 + is_sparse or not all(map(is_count, size)):
        raise InputError(
            f"line {start}: expected 'ROWS COLUMNS{' ENTRIES' * is_sparse}'"
        )
    height, width = int(size[0]), int(size[1])
    if is_mirrored and height != width:
        raise InputError(f"line {start}: a symmetric matrix must be square")
    count = (
        int(size[2])
        if is_sparse
        else height * (height + 1) // 2
        if is_mirrored
        else height * width
    )
    square = is_square((height, width), count, options)
    if count != len(rows):
        raise InputError(
            f"line {start} announces {count:,} entries, but {len(rows):,} follow"
        )
    shape = ["ROW", "COLUMN"] * is_sparse + ["WEIGHT"] * (banner[2] != "pattern")
    for n, words in rows:
        if len(words) != len(shape):
            raise unexpected(n, " ".join(shape), words)
    if is_sparse:
        cells = [
            (node_index(x[0], height, n, "row"), node_index(x[1], width, n, "column"))
            for n, x in rows
        ]
    else:  # column by column
        cells = [(i, j) for j in range(width) for i in range(j * is_mirrored, height)]
    if is_mirrored and (not square or options.directed or options.triangle):
        rows += [row for row, (i, j) in zip(rows, cells, strict=True) if i != j]
        cells += [(j, i) for i, j in cells if i != j]
    values = ["1" if banner[2] == "pattern" else words[-1] for _, words in rows]
    edges = from_entries(
        (height, width), cells, values, lambda k: f"line {rows[k][0]}", options
    )
    if not is_sparse:
        edges.remarks["dense"] = True
    if is_mirrored:
        edges.remarks.pop("unmirrored", None)
    how = (
        "each row and column is a node"
        if not square
        else "row i and column i are one node"
    )
    edges.summary = f"a matrix of {height:,} by {width:,}, in which {how}"
    return edges
