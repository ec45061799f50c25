"""From a file or an object to a graph. The content tells the format, not the name.

The guesser is called from here, and only if the options allow it. What it returns goes
to the reader as if the user had said it.
"""

import re
from collections.abc import Callable, Iterable
from typing import Any

from blossomspec import InputError

from ..limits import TooLarge, how_to_raise
from . import guess
from .directions import combined
from .edges import AsRead, Cloud, Edges
from .formats.delimited import packed_sheet, sheet_from_text
from .formats.dimacs import looks_like_dimacs, read_dimacs
from .formats.geometric import looks_geometric, read_geometric
from .formats.lines import Lines
from .formats.market import looks_like_market, read_market
from .formats.nested import looks_nested, read_nested
from .formats.source import Path, decode, errors_in, file_name, read_bytes
from .formats.stored import looks_stored, read_stored
from .formats.tsplib import looks_like_tsplib, read_tsplib
from .formats.workbook import looks_like_workbook, sheet_from_workbook
from .objects import converted
from .options import WEIGHT, Options
from .reader import read_table
from .reader.cut import cut
from .reader.table import AnyTable, Sheet
from .reading import Reading, places

Source = AsRead | Sheet | AnyTable
Doubter = Callable[[AsRead], Iterable[str]]

_NO_ROW = re.compile(r"\n[ \t,;|]*+(?=[\n#%]|\Z)")


def from_file(path: Path, options: Options) -> AsRead:
    with errors_in(path):
        graph = from_bytes(read_bytes(path, options.limits), options)
    if isinstance(graph, Edges):
        name = file_name(path)
        graph.infinite = {sign: f"{name}: {at}" for sign, at in graph.infinite.items()}
    return graph


def from_bytes(data: bytes, options: Options) -> AsRead:
    if looks_stored(data):
        return read_stored(data, options)
    if looks_like_workbook(data) and options.format not in ("dimacs", "tsplib"):
        marked = guess.with_comments(options) if options.guess else options
        sheet, name = sheet_from_workbook(data, marked)
        return _graph(sheet, (marked if sheet.comments else options).but(sheet=name))
    encoding = options.encoding
    options = guess.with_encoding(data, options) if options.guess else options
    text = decode(data, options.encoding)
    del data  # A large file is held once at a time.
    options = guess.with_comments(options, text) if options.guess else options
    _count_first(text, options)
    parts: Any = read_nested(text) if looks_nested(text) else Lines(text)
    del text
    if options.encoding == encoding:
        return _graph(*_source(parts, options))
    note = f"not UTF-8, so read as {options.encoding}; --encoding chooses another"
    try:
        graph = _graph(*_source(parts, options))
    except InputError as error:  # The guessed encoding may be its cause.
        raise InputError(f"{error}. It is {note}") from None
    graph.notes.insert(0, note)
    return graph


def from_object(data: Any, options: Options) -> AsRead:
    for name in ("encoding", "sheet", "delimiter", "comment", "skip", "counts"):
        if getattr(options, name):
            raise InputError(
                f"{name} applies only to files, and this data is a Python object"
            )
    return _graph(*_converted(data, options))


def _converted(data: Any, options: Options) -> tuple[Source, Options]:
    options = guess.with_layout(data, options) if options.guess else options
    return converted(data, options), options


def _source(
    parts: Lines | dict[str, Any] | Sheet, options: Options
) -> tuple[Source, Options]:
    """The cells of a table; or a graph, if the file's own format says what it means."""
    if isinstance(parts, Sheet):
        return parts, options
    if isinstance(parts, dict):
        return _converted(parts, options)
    lines, format = parts, options.format
    reader: Callable[[list[str], Options], AsRead]
    lines.skip(options.skip)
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
        options = guess.with_delimiter(lines, options) if options.guess else options
        sheet = packed_sheet(lines.text, options)
        return sheet or sheet_from_text(lines.taken(), options), options
    options.refuse_flags_of_tables("a graph file")
    return reader(lines.taken(), options), options.but(comment=None)


def _table(
    source: Sheet | AnyTable, options: Options
) -> tuple[AnyTable, Doubter | None]:
    doubts = None
    if options.guess:
        options, doubts = guess.proposal(source, options)
    elif options.weight is not WEIGHT:
        raise InputError(
            "guessing is turned off, so name the column of weights in columns, not in "
            "weight"
        )
    table = cut(source, options)
    if isinstance(source, Sheet):
        source.rows.clear()
    return table, doubts


def _graph(source: Source, given: Options) -> AsRead:
    if isinstance(source, Edges | Cloud):
        graph, options = source, given
        if isinstance(graph, Edges) and graph.height is not None:
            options = given.but(format="assignment" if graph.height else "matrix")
        graph.notes[:0] = [f"read as {graph.summary}"] * bool(graph.summary)
    else:
        table, doubts = _table(source, given)
        graph, options = read_table(table), table.options
        graph.doubts += doubts(graph) if doubts else []
    if isinstance(graph, Edges):
        given.refuse_flags_of_points()
        graph = combined(graph, options.directed) if options.directed else graph
    own = {"capacity": graph.capacities, "unmatched_cost": graph.unmatched_costs}
    for flag in (x for x in own if getattr(given, x) and own[x] is None):
        advice = f"; if each row is a point, pass {given.offer(format='points')}"
        if flag == "capacity" and not given.in_memory:
            advice += (
                ", and otherwise list the capacities in a separate file, and pass it "
                "with --capacities"
            )
        raise InputError(
            f"{given.name(flag)} is {getattr(given, flag)!r}, which is not a number, "
            "and can name a column only in a table with one row for each node" + advice
        )
    if given.guess:
        graph.doubts += guess.doubts_about(graph, given)
    graph.reading = Reading(**options.to_dict())
    return graph


def _count_first(text: str, options: Options) -> None:
    """Refuse too many rows before they take up memory."""
    limits, lines = options.limits, text.count("\n")
    if lines >= min(limits.nodes, limits.edges) and len(text) > 2**17:
        try:
            _count_rows(text, options)
        except InputError as error:  # Other faults are named when all of it is read.
            if isinstance(error, TooLarge):
                raise
    if lines > limits.edges + 10_000:  # The slack is for titles and comments.
        raise InputError(
            f"it has {lines:,} lines, and the limit is {limits.edges:,} edges; "
            + how_to_raise("edges")
        )


def _count_rows(text: str, options: Options) -> None:
    """The two ends of a table show what a row is, and how many others there are."""
    ends = text[: text.find("\n", 2**15)] + text[text.rfind("\n", 0, -(2**12)) :]
    source, options = _source(Lines(ends), options)
    if isinstance(source, Sheet) and not options.ignore:
        table, _ = _table(source, options)
        what = (
            "edges"
            if table.options.columns and not table.options.are_points
            else "nodes"
        )
        if text.count("\n") >= getattr(options.limits, what):
            whole, part = (
                x.count("\n") - len(_NO_ROW.findall(x)) for x in (text, ends)
            )
            late = sum(
                len(x) for _, x in places(options.omit, "line") if x.start > part
            )
            options.limits.check(what, len(table.lines) + whole - part - late)
