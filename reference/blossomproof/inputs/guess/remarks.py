"""The rows of an answer that are no pairs: a header, comments, prose and counts.

A row is never passed over just because it names no node: it may be a wrong pair.
"""

import re
from itertools import compress

from blossomspec.exact import label_text

from ...wording import PAIRS_HEADER
from ..reader.labels import ERRORS
from ..reader.names import Names
from ..reader.table import Row, filled
from . import words
from .cells import MARK, TEXT, is_word, kind
from .numbering import positions, whole_size
from .view import SAMPLE, Draft

_ENDS = words.SORTS | words.ROW_NAMES | words.PARTNERS
_UNNAMED = (["0", "1"], ["V1", "V2"])  # columns, to pandas and to R
_TWINS = re.compile(r"([a-z]+)1 \1[2]|([a-z]*)a \2b|([a-z]*)x \3y")
_MOST_TITLES = 20


def take_header(sheet: Draft, names: Names, doubts: list[str]) -> Row:
    """Remove it, with any comments and titles. If there is none, return no names."""
    _drop(sheet, [_is_comment(row, names) for row in sheet.rows], "a comment")
    for i, row in enumerate(sheet.rows[:_MOST_TITLES]):
        if _starts_positions(sheet, i, names):
            break
        below = list(sheet.rows[i + 1 : i + 2])
        if _is_header(row, names) or _heads_nodes(row, below, names):
            above = (x for x in sheet.rows[:i] if len(filled(x)) > 1)
            if not all(_is_prose(x, names, 2) for x in above):
                place = sheet.place(sheet.lines[i])
                doubts.append(
                    f"everything above {place} is read as a title, but may hold pairs"
                )
            sheet.drop(slice(i), "a title")
            del sheet.rows[0], sheet.lines[0]
            return row
        if names.count([*row, *" ".join(row).split()]):
            break
    return ()


def _starts_positions(sheet: Draft, i: int, names: Names) -> bool:
    """`0,1` is pandas' header, or else row 0 with column 1."""
    if list(sheet.rows[i]) != ["0", "1"]:
        return False
    found = positions([row[:2] for row in sheet.rows[i:]], names)
    is_whole = len(set(found)) == len(found) == 2 * whole_size(names)
    return bool(found) and (is_whole or not sheet.delimiter)


def _drop(sheet: Draft, which: list[bool], why: str) -> None:
    runs = [x.span() for x in re.finditer(b"\1+", bytes(which))]
    for start, stop in reversed(runs):
        sheet.drop(slice(start, stop), why)


def _heads_nodes(row: Row, below: list[Row], names: Names) -> bool:
    """Words that are no nodes, above a row that has some, and that is unlike them."""
    named = filled(row)
    if not below or names.count(row) or row[-1].endswith(":") or len(named) < 2:
        return False
    fits = len(below[0]) - len(row) in (0, 1) and names.count(below[0]) > 0
    is_unlike = len(named) > 2 or not all(map(is_word, below[0]))
    return fits and is_unlike and all(kind(x) in (TEXT, MARK) for x in named)


def _is_comment(row: Row, names: Names) -> bool:
    """Not so `#N/A,Ana`, and not a pair of the node `#1`."""
    if not row[0].startswith("#") or names.find(row[0]) is not None:
        return False
    return row[0].split()[0] == "#" or not (names.count(row) or row[0] in ERRORS)


def _is_header(row: Row, names: Names) -> bool:
    named = filled(row)
    if tuple(row) == PAIRS_HEADER or (not row[0] and named[:2] in _UNNAMED):
        return True
    if len(named) < 2 or names.count(row):
        return False
    if len(set(names.ends).intersection(named)) == 2:
        return True
    plains = list(map(words.plain, named))
    if words.named_weights(named[2:]) or sum(x in _ENDS for x in plains) > 1:
        return True
    if not (
        words.named_ends(row)
        or named[:2] in _UNNAMED
        or _TWINS.fullmatch(" ".join(plains[:2]))
    ):
        return False
    # Among nodes such as v3 or c, the row v1,v2 or a,b is more likely a wrong pair.
    shapes = {_shape(label_text(x)) for x in names.labels}
    return shapes.isdisjoint(map(_shape, named[:2]))


def _shape(text: str) -> str:
    return "a" if len(text) == 1 and text.isalpha() else re.sub(r"[0-9]+", "0", text)


def _is_prose(row: Row, names: Names, width: int) -> bool:
    """A solver's remark: words among numbered nodes, or another shape with no node."""
    if names.find(row[0]) is not None or kind(row[0]) != TEXT:
        return False
    if not any(is_word(label_text(x)) for x in names.labels[:SAMPLE]):
        return bool(re.match(r"\W*[^\W\d]", row[0]))
    is_unlike = len(row) != width or any(x.endswith((":", "=")) for x in row)
    return is_unlike and not _nodes_in(row, names)


def _nodes_in(row: Row, names: Names) -> int:
    """How many it names, however they are separated."""
    text, cuts = "\t".join(row), (r"\s*[,;|\t<>→–—-]+\s*", r"[^\w.]+", r"\s+")
    found = (map(names.find, {*row, *re.split(cut, text)}) for cut in cuts)
    return max(len({*nodes} - {None}) for nodes in found)


def drop_remarks(sheet: Draft, names: Names, doubts: list[str]) -> None:
    """If all rows are prose, the file is not understood, and they stay to say so."""
    widths = [len(row) for row in sheet.rows[:SAMPLE] if names.count(row)]
    are_prose = [_is_prose(row, names, widths[-1]) for row in sheet.rows if widths]
    if all(are_prose):
        return
    for row, line in compress(zip(sheet.rows, sheet.lines, strict=True), are_prose):
        is_short = len(row[0]) < 3 or re.search(r"\d", row[0])
        is_like_a_pair = re.fullmatch(r"\w+ ?[,;|\t] ?\w+", " ".join(row))
        if is_like_a_pair or _nodes_in(row, names) > (0 if is_short else 1):
            place = sheet.place(line)
            doubts.append(
                f"{place} is left out as a remark, but may be a mistyped pair"
            )
    _drop(sheet, are_prose, "a remark")


def drop_counts(sheet: Draft, names: Names) -> bool:
    """Blossom V starts with the counts of nodes and pairs. Say if there were such."""
    first, *rest = sheet.rows or [()]
    n, k = str(len(names.labels)), str(len(rest))
    if not rest or list(first) not in ([n, k], [k], [n]):
        return False
    is_free = {x for row in rest for x in row[:2]}.isdisjoint(first)
    if is_no_pair := not (is_free and names.count(first) == 2):
        sheet.drop(slice(1), "the counts")
    return is_no_pair
