"""Which rows of a table of pairs are no pairs, and which columns hold the nodes.

A row is never passed over just because it names no node: it may be a wrong pair.
"""

import re
from collections.abc import Sequence

from blossomspec import InputError
from blossomspec.exact import label_text

from ...wording import PAIRS_HEADER
from ..tables import words
from ..tables.cells import filled
from ..tables.table import Row, Sheet
from .listed import Names

_NUMBERINGS = words.INDEXES | words.IDS | {"pair"}
_ENDS = words.SORTS | words.ROW_NAMES | words.PARTNERS
_UNNAMED = (["0", "1"], ["V1", "V2"])  # columns, to pandas and to R
_TWINS = re.compile(r"([a-z]+)1 \1[2]|([a-z]*)a \2b|([a-z]*)x \3y")
_MOST_TITLES = 20


def take_header(sheet: Sheet, names: Names, doubts: list[str]) -> Row:
    """Remove the header and any title above it. With none, return no names."""
    for i, row in enumerate(sheet.rows[:_MOST_TITLES]):
        if _is_header(row, names):
            if any(len(filled(title)) > 1 for title in sheet.rows[:i]):
                place = sheet.place(sheet.lines[i])
                doubts.append(f"took all above {place} for a title, and not for pairs")
            sheet.drop(slice(i), "a title")
            sheet.drop(slice(1), "the header")
            if tuple(row) == PAIRS_HEADER:
                sheet.notes.pop()
            # R writes no name above its row names.
            lengths = set(map(len, sheet.rows))
            return ("", *row) if lengths == {len(row) + 1} else row
        if names.count([*row, *" ".join(row).split()]):
            break
    return ()


def _is_header(row: Row, names: Names) -> bool:
    named = filled(row)
    if tuple(row) == PAIRS_HEADER or (not row[0] and named[:2] in _UNNAMED):
        return True
    if len(named) < 2 or names.count(row):
        return False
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


def columns(header: Sequence[object]) -> list[int]:
    """Those of the two nodes, and then that of the weight if there is one."""
    weights = words.named_weights(header)
    others = [j for j in range(len(header)) if j not in weights]
    if len(others) > 2 and words.plain(header[others[0]]) in _NUMBERINGS:
        del others[0]
    ends = words.named_ends(header) or others
    if len(ends) < 2:
        raise InputError("the header does not have two columns for the nodes")
    return [*ends[:2], *weights[:1]]
