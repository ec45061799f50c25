"""A file of pairs. The graph's labels are known, so they show how to cut its lines."""

import ast
import re
from collections.abc import Hashable, Sequence
from itertools import islice

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text
from blossomspec.stored import Fields, load_json

from ...limits import Limits
from ...wording import PAIRS_HEADER, counted, inert
from ..formats.delimited import sheet_from_text
from ..formats.source import STORED, decode
from ..formats.workbook import sheet_from_workbook
from ..options import Options
from ..tables import words
from ..tables.cells import filled
from ..tables.table import SAMPLE, Row, Sheet
from .listed import Names, Pairs
from .objects import pairs_from_object

_PRINTED = re.compile(r"\s*(\[\s*[\[(]|\{\s*\(|(\[\s*\]|set\(\))\s*$)")
_NUMBERINGS = words.INDEXES | words.IDS | {"pair"}
_UNNAMED = (("0", "1"), ("V1", "V2"))  # columns, to pandas and to R
_ENDS = words.SORTS | words.ROW_NAMES | words.PARTNERS


def pairs_from_bytes(
    data: bytes, names: Names, limits: Limits, encoding: str | None = None
) -> Pairs:
    """`encoding` is the graph's, which counts only if the file is not Unicode."""
    notes: list[str] = []
    doubts: list[str] = []
    if data.startswith(b"PK\x03\x04"):
        sheet = sheet_from_workbook(data, Options(limits=limits), doubts)
    else:
        text = decode(data, None, notes)
        if notes and encoding:
            text = decode(data, encoding, notes := [])
        if _PRINTED.match(text):
            return pairs_from_object(_printed(text), names)
        if STORED.match(text):
            if not is_result(text):
                raise InputError(
                    "this is no list of pairs, but JSON like a certificate"
                )
            result = Fields(load_json(text), limits.digits)
            return pairs_from_object(result.pairs(), names)
        sheet = _sheet(text.split("\n"), names, limits)
    pairs = _from_sheet(sheet, names)
    pairs.notes, pairs.doubts = notes + sheet.notes, doubts
    return pairs


def is_result(text: str) -> bool:
    """Whether this JSON is what `solve --json` prints, which is no certificate."""
    return bool(re.search(r'"unmatched"\s*:\s*\[', text)) and not re.search(
        r'"(format|gamma)"\s*:', text
    )


def _printed(text: str) -> object:
    """A list in JSON, or a list or set as Python prints it."""
    try:
        return load_json(text)
    except InputError as error:
        try:
            return ast.literal_eval(text.strip())
        except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
            raise InputError(f"not a Python list or set, and {error}") from None


def _sheet(lines: list[str], names: Names, limits: Limits) -> Sheet:
    def cut(lines: list[str], mark: str) -> Sheet:
        options = Options(delimiter=mark, comment="none", header=False, limits=limits)
        return sheet_from_text(lines, options)

    def merit(mark: str) -> tuple[int, int]:
        try:
            rows = [row for row in cut(sample[:], mark).rows if len(row) > 1]
        except InputError:
            return 0, 0
        return sum(_known(row[:3], names) for row in rows), len(rows)

    # A quoted cell may run over several lines, and the sample must not end inside it.
    sample = lines[:SAMPLE]
    sample += ['"'] * (sum(line.count('"') for line in sample) % 2)
    sheet = cut(lines, max(",\t;| ", key=merit))
    kept = [
        i
        for i, row in enumerate(sheet.rows)
        if not row[0].startswith("#") or names.find(row[0]) is not None
    ]
    if comments := len(sheet.rows) - len(kept):
        sheet.notes.append(f"passed over {counted(comments, 'comment')}")
    sheet.rows = [sheet.rows[i] for i in kept]
    sheet.lines = [sheet.lines[i] for i in kept]
    return sheet


def _known(row: Row, names: Names) -> int:
    """How many of the cells name nodes."""
    if len(row) > 1 and None not in names.pair((row[0], row[1])):
        return 2
    return sum(names.find(cell) is not None for cell in filled(row))


def _from_sheet(sheet: Sheet, names: Names) -> Pairs:
    header = _take_header(sheet, names)
    first, second, weight = _columns(header)
    label: dict[str, Hashable] = {}
    if tuple(header) == PAIRS_HEADER:  # our own, so an apostrophe is one that we added
        label = {inert(x).strip(): x for x in names.labels if inert(x) != label_text(x)}
    lines: list[int] = []
    pairs, alone = Pairs(names, [], lambda i: sheet.place(lines[i])), 0
    for line, row in zip(sheet.lines, sheet.rows, strict=True):
        u, v, w = (row[j] if j < len(row) else "" for j in (first, second, weight))
        if len(row) > second and not v and names.find(u) is not None:
            alone += 1
        elif not u or not v or len(filled(row)) > max(3, len(header)):
            shown = excerpt((sheet.delimiter or " ").join(row))
            raise InputError(
                f"{sheet.place(line)}: expected two nodes and at most a weight, "
                f"not {shown}"
            )
        else:
            pairs.ends.append((label.get(u, u), label.get(v, v)))
            pairs.weights.append(w)
            lines.append(line)
    if alone:
        sheet.notes.append(
            f"took {counted(alone, 'node')} with no partner as unmatched"
        )
    return pairs


def _take_header(sheet: Sheet, names: Names) -> Row:
    """A row is no header just because it names no node: it may be a wrong pair."""
    for i, row in enumerate(islice(sheet.rows, 20)):
        is_known = _known(row, names)
        if tuple(row) == PAIRS_HEADER or (
            len(row) > 1 and (not row[0] or not is_known) and _is_header(row, names)
        ):
            sheet.drop(slice(i), "a title")
            if tuple(row) == PAIRS_HEADER:
                del sheet.rows[0], sheet.lines[0]
            else:
                sheet.drop(slice(1), "the header")
            return row
        if is_known and len(filled(row)) > 1:
            sheet.drop(slice(i * all(map(_is_title, sheet.rows[:i]))), "a title")
            break
    return ()


def _is_title(row: Row) -> bool:
    return len(filled(row)) == 1 and " " in filled(row)[0]


def _is_header(row: Row, names: Names) -> bool:
    if not row[0]:  # above the index that pandas and R write
        return len(filled(row)) > 1
    if words.named_ends(row) or words.named_weights(row[2:]):
        return True
    if sum(words.plain(cell) in _ENDS for cell in row) > 1:
        return True
    numbered = (_has_digit(label_text(x)) for x in names.labels)
    if tuple(row[:2]) in _UNNAMED:
        return not any(numbered)
    return not any(map(_has_digit, row)) and all(numbered)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _columns(header: Sequence[str]) -> list[int]:
    """Of the two nodes, and of the weight. With no weight, one beyond the last."""
    if not header:
        return [0, 1, 2]
    weights = words.named_weights(header)
    others = [j for j in range(len(header)) if j not in weights]
    if len(others) > 2 and words.plain(header[others[0]]) in _NUMBERINGS:
        del others[0]
    ends = words.named_ends(header) or others
    if len(ends) < 2:
        raise InputError("the header does not have two columns for the nodes")
    return [*ends[:2], *weights, len(header)][:3]
