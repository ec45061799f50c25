"""From a file to edges: which reader takes it. The content decides, not the name."""

from collections.abc import Iterator
from contextlib import contextmanager

from blossomspec import InputError

from ..limits import how_to_raise
from .delimited import table_from_text
from .dimacs import looks_like_dimacs, read_dimacs
from .edges import Edges
from .layout import edges_from_table
from .options import Options
from .source import Path, decode, read_bytes
from .tsplib import looks_like_tsplib, read_tsplib
from .workbook import table_from_workbook

_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as .xlsx or CSV",
    b"%%MatrixMarket": "Matrix Market; load it with scipy.io.mmread, and pass that",
    b"%PDF-": "a PDF document",
    b"PAR1\x15": "a Parquet file; load it with pandas, and pass the frame",
    b"\x93NUMPY": "a numpy file; load it with numpy, and pass the array",
    b"\xfd7zXZ": "packed with xz; unpack it, or pack it with gzip",
    b"BZh91AY": "packed with bzip2; unpack it, or pack it with gzip",
    b'{"format"': "a certificate or a trace; the graph comes first",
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


def edges_from_file(path: Path, options: Options) -> Edges:
    with errors_in(path):
        edges = edges_from_bytes(read_bytes(path, options.limits), options)
    name = file_name(path)
    edges.infinite = {sign: f"{name}: {at}" for sign, at in edges.infinite.items()}
    return edges


def edges_from_bytes(data: bytes, options: Options) -> Edges:
    notes: list[str] = []
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"this is not a table or a graph file, but {kind}")
    if data.startswith(b"PK\x03\x04") and options.format not in ("dimacs", "tsplib"):
        edges = edges_from_table(table_from_workbook(data, options, notes), options)
    else:
        _refuse_too_many_lines(data, options)
        edges = _from_lines(
            decode(data, options.encoding, notes).split("\n"), options, notes
        )
    edges.notes[:0] = notes
    return edges


def _refuse_too_many_lines(data: bytes, options: Options) -> None:
    """Before the lines take up memory. The slack is for titles and comments."""
    lines, most = max(data.count(b"\n"), data.count(b"\r")), options.limits.edges
    if lines > most + 10_000:
        raise InputError(
            f"it has {lines:,} lines, and the limit is {most:,} edges; "
            + how_to_raise("edges")
        )


def _from_lines(lines: list[str], options: Options, notes: list[str]) -> Edges:
    format = options.format
    lines[: options.skip] = [""] * min(options.skip, len(lines))
    if format == "tsplib" or (not format and looks_like_tsplib(lines)):
        return read_tsplib(lines, options.limits)
    if format == "dimacs" or (not format and looks_like_dimacs(lines)):
        return read_dimacs(lines, options.limits)
    return edges_from_table(table_from_text(lines, options, notes), options)
