"""From a file to edges: which reader takes it. The content decides, not the name."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from blossomspec import InputError

from ...limits import how_to_raise
from ..directions import finished
from ..edges import AsRead, Edges
from ..options import Options
from ..tables.cut import cut
from ..tables.decide import edges_from_table
from ..tables.heading import drop_footnotes, drop_titles, take_header
from ..tables.table import Sheet
from .counts import take_counts, with_all_nodes
from .delimited import sheet_from_text
from .dimacs import looks_like_dimacs, read_dimacs
from .geometric import looks_geometric, read_geometric
from .market import looks_like_market, read_market
from .source import Path, decode, read_bytes
from .stored import looks_stored, read_stored
from .tsplib import looks_like_tsplib, read_tsplib
from .workbook import looks_like_workbook, sheet_from_workbook

_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as .xlsx or CSV",
    b"%PDF-": "a PDF document",
    b"PAR1\x15": "a Parquet file; load it with pandas, and pass the frame",
    b"\x93NUMPY": "a numpy file; load it with numpy, and pass the array",
    b"\xfd7zXZ": "packed with xz; unpack it, or pack it with gzip",
    b"BZh91AY": "packed with bzip2; unpack it, or pack it with gzip",
    b"<?xml": "XML; load GraphML or GEXF with networkx, and pass the graph",
}


def file_name(path: Path) -> str:
    return "standard input" if path == "-" else str(path)


@contextmanager
def errors_in(path: Path, *others: Path) -> Iterator[None]:
    """Put the file's name before an error, unless that already names a file."""
    try:
        yield
    except InputError as error:
        if str(error).startswith(
            ("cannot read", *(f"{file_name(x)}: " for x in others))
        ):
            raise
        raise InputError(f"{file_name(path)}: {error}") from None


def edges_from_file(path: Path, options: Options) -> AsRead:
    with errors_in(path):
        edges = edges_from_bytes(read_bytes(path, options.limits), options)
    if isinstance(edges, Edges):
        name = file_name(path)
        edges.infinite = {sign: f"{name}: {at}" for sign, at in edges.infinite.items()}
    return edges


def edges_from_bytes(data: bytes, options: Options) -> AsRead:
    notes: list[str] = []
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"this is not a table or a graph file, but {kind}")
    if looks_stored(data):
        return read_stored(data, options)
    if looks_like_workbook(data) and options.format not in ("dimacs", "tsplib"):
        doubts: list[str] = []
        edges = _from_sheet(sheet_from_workbook(data, options, doubts), options)
        edges.doubts += doubts
    else:
        _refuse_too_many_lines(data, options)
        text = decode(data, options.encoding, notes)
        del data  # a large file is held once at a time
        lines = text.split("\n")
        del text
        edges = _from_lines(lines, options)
    edges.notes[:0] = notes
    return finished(edges, options)


def _refuse_too_many_lines(data: bytes, options: Options) -> None:
    """Before the lines take up memory. The slack is for titles and comments."""
    lines, most = max(data.count(b"\n"), data.count(b"\r")), options.limits.edges
    if lines > most + 10_000:
        raise InputError(
            f"it has {lines:,} lines, and the limit is {most:,} edges; "
            + how_to_raise("edges")
        )


def _from_lines(lines: list[str], options: Options) -> AsRead:
    format = options.format
    reader: Callable[[list[str], Options], AsRead]
    lines[: options.skip] = [""] * min(options.skip, len(lines))
    if format == "tsplib" or (format in (None, "points") and looks_like_tsplib(lines)):
        reader = read_tsplib
    elif format in (None, "points", "dimacs") and looks_geometric(lines):
        reader = read_geometric
    elif format == "dimacs" or (
        format in (None, "assignment", "points") and looks_like_dimacs(lines)
    ):
        reader = read_dimacs
    elif looks_like_market(lines):
        reader = read_market
    else:
        return _from_sheet(sheet_from_text(lines, options), options)
    if options.ignore:
        raise InputError("--ignore is for tables, and this is a graph file")
    return reader(lines, options)


def _from_sheet(sheet: Sheet, options: Options) -> AsRead:
    drop_footnotes(sheet)
    drop_titles(sheet, options)
    if options.are_points or not (counts := take_counts(sheet, options)):
        take_header(sheet, options)
        return edges_from_table(cut(sheet, options))
    options = replace(options, format=options.format or "edgelist", header=False)
    edges = edges_from_table(cut(sheet, options))
    if options.ignore or not isinstance(edges, Edges):
        return edges
    return with_all_nodes(edges, counts)
