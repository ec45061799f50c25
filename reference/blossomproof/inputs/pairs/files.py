"""A file of pairs. The graph's labels are known, so they show how to cut its lines."""

import ast
import re
from collections.abc import Hashable

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text
from blossomspec.stored.fields import Fields, load_json

from ...limits import Limits
from ...wording import PAIRS_HEADER, counted, inert
from ..formats.delimited import sheet_from_text
from ..formats.source import STORED, decode
from ..formats.workbook import looks_like_workbook, sheet_from_workbook
from ..options import Options
from ..tables.cells import filled
from ..tables.table import SAMPLE, Row, Sheet
from ..tables.words import ERRORS
from .header import columns, take_header
from .listed import Names, Pairs
from .objects import pairs_from_object

_PRINTED = re.compile(r"\s*(\[\s*[\[(]|\{|(\[\s*\]|set\(\))\s*$)")
_TUPLE = re.compile(r"\s*(\(.*,.*\)|\[.*,.*\])\s*")
_NUMPY = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def pairs_from_bytes(
    data: bytes, names: Names, limits: Limits, encoding: str | None = None
) -> Pairs:
    """`encoding` is the graph's, which counts only if the file is not Unicode."""
    notes: list[str] = []
    doubts: list[str] = []
    if looks_like_workbook(data):
        sheet = _workbook(data, limits, doubts)
    else:
        text = decode(data, None, notes)
        if notes and encoding:
            text = decode(data, encoding, notes := [])
        if STORED.match(text):
            return _result(text, names, limits)
        if _PRINTED.match(text):
            return pairs_from_object(_printed(text), names)
        lines = text.split("\n")
        if text.strip() and all(_TUPLE.fullmatch(x) for x in lines if x.strip()):
            rows = ",".join(filter(str.strip, lines))
            return pairs_from_object(_printed(f"[{rows}]"), names)
        sheet = _sheet(lines, names, limits)
    pairs = _from_sheet(sheet, names, doubts)
    pairs.notes = notes + sheet.notes
    return pairs


def _workbook(data: bytes, limits: Limits, doubts: list[str]) -> Sheet:
    try:
        return sheet_from_workbook(data, Options(limits=limits), doubts)
    except InputError as error:
        if "--sheet" not in str(error):
            raise
        # That flag belongs to the graph's file.
        raise InputError("the pairs need a workbook with one sheet, or CSV") from None


def _result(text: str, names: Names, limits: Limits) -> Pairs:
    if not is_result(text):
        raise InputError("this is no list of pairs, but JSON like a certificate")
    result = Fields(load_json(text), limits.digits)
    pairs = pairs_from_object(result.pairs(), names)
    pairs.total = result.data.get("weight", "")
    return pairs


def is_result(text: str) -> bool:
    """Whether this JSON is what `solve --json` prints, which is no certificate."""
    return bool(re.search(r'"unmatched"\s*:\s*\[', text)) and not re.search(
        r'"(format|gamma)"\s*:', text
    )


def _printed(text: str) -> object:
    """A list in JSON, or a list, set or dict as Python prints it."""
    try:
        return load_json(text)
    except InputError as error:
        try:
            return ast.literal_eval(_NUMPY.sub(r"\1", text.strip()))
        except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
            raise InputError(f"not a Python list, set or dict, and {error}") from None


def _sheet(lines: list[str], names: Names, limits: Limits) -> Sheet:
    def cut(lines: list[str], mark: str) -> Sheet:
        options = Options(delimiter=mark, comment="none", header=False, limits=limits)
        return sheet_from_text(lines, options)

    def merit(mark: str) -> tuple[int, int]:
        try:
            rows = [row for row in cut(sample[:], mark).rows if len(row) > 1]
        except InputError:
            return 0, 0
        return sum(names.count(row[:3]) for row in rows), len(rows)

    # A quoted cell may run over several lines, and the sample must not end inside it.
    sample = lines[:SAMPLE]
    sample += ['"'] * (sum(line.count('"') for line in sample) % 2)
    sheet = cut(lines, max(",\t;| ", key=merit))
    kept = [i for i, row in enumerate(sheet.rows) if not _is_comment(row, names)]
    if comments := len(sheet.rows) - len(kept):
        sheet.notes.append(f"passed over {counted(comments, 'comment')}")
    sheet.rows = [sheet.rows[i] for i in kept]
    sheet.lines = [sheet.lines[i] for i in kept]
    return sheet


def _is_comment(row: Row, names: Names) -> bool:
    """Not so `#N/A,Ana`, and not a pair of the node `#1`."""
    if not row[0].startswith("#") or names.find(row[0]) is not None:
        return False
    return row[0].split()[0] == "#" or not (names.count(row) or row[0] in ERRORS)


def _could_be_names(row: Row, names: Names) -> bool:
    """pandas heads its columns 0 and 1, unless they have names."""
    return not names.count(row[:2]) or tuple(row[:2]) == ("0", "1")


def _from_sheet(sheet: Sheet, names: Names, doubts: list[str]) -> Pairs:
    header = take_header(sheet, names, doubts)
    chosen = columns(header) if header else [0, 1, 2]
    label: dict[str, Hashable] = {}
    if tuple(header) == PAIRS_HEADER:  # our own, so an apostrophe is one that we added
        label = {inert(x).strip(): x for x in names.labels if inert(x) != label_text(x)}
    lines: list[int] = []
    pairs = Pairs(names, [], lambda i: sheet.place(lines[i]), doubts=doubts)
    alone: dict[int, int] = {}  # the line of each node that stands beside an empty cell
    for line, row in zip(sheet.lines, sheet.rows, strict=True):
        u, v, *weight = (row[j] if j < len(row) else "" for j in chosen)
        is_alone = len(row) > 1 and not v and not any(weight)
        if is_alone and (node := names.find(u)) is not None:
            alone[node] = line
        elif not u or not v or len(filled(row)) > max(3, len(header)):
            shown = excerpt((sheet.delimiter or " ").join(row))
            raise InputError(
                f"{sheet.place(line)}: expected two nodes and at most a weight, "
                f"not {shown}"
            )
        else:
            pairs.ends.append((label.get(u, u), label.get(v, v)))
            pairs.weights.append("".join(weight))
            lines.append(line)
    for i, ends in enumerate(pairs.ends if alone else ()):
        for node in alone.keys() & names.pair(ends):
            raise InputError(
                f"{sheet.place(alone[node])} gives its node no partner, but "
                f"{pairs.place(i)} does"
            )
    if alone:
        sheet.notes.append(f"took {counted(len(alone), 'lone node')} for unmatched")
    if lines and not header and _could_be_names(sheet.rows[0], names):
        pairs.hint = f"if {pairs.place(0)} is a header, call its columns source, target"
    return pairs
