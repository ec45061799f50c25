"""A roster that we wrote, read back as its pairs. Each stands under both its ends."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from blossomspec.exact import label_text

from ...wording import ROSTER_PREFIX
from .labels import is_void
from .names import Names
from .pairs import Pairs
from .table import AnyTable, Sheet


def pairs_in_roster(source: Sheet | AnyTable, names: Names) -> Pairs | None:
    """None if it is no such roster."""
    lines: Sequence[int]
    if isinstance(source, Sheet):
        header, lines, place = [*source.rows, ()][0], source.lines[1:], source.place
    else:
        header, lines, place = source.names, source.lines, source.sheet.place
    *titles, last = ["", *map(label_text, header)]
    if not (found := re.fullmatch(f"((?:{ROSTER_PREFIX})*)group", last)):
        return None
    own = len(titles) - 1
    while re.fullmatch(rf"{found[1]}partner( \d+)?", titles[own]):
        own -= 1
    if isinstance(source, Sheet):
        columns = [x[1:] for x in zip_longest(*source.rows, fillvalue="")]
    else:
        columns = [tuple(cells) for cells in source.cells]
    partners = [_texts(cells) for cells in columns[own : len(header) - 1]]
    mates = [(i, x) for cells in partners for i, x in enumerate(cells) if x]
    if not partners or (not mates and any(_texts(columns[len(header) - 1]))):
        return None
    # The nodes are in the one column under which every partnership is mutual.
    for nodes in map(_texts, columns[:own]):
        rows = {(nodes[i], x): lines[i] for i, x in sorted(mates)}
        if len(rows) == len(mates) and all(u != v and (v, u) in rows for u, v in rows):
            ends: list[Any] = [e for e in rows if rows[e] < rows[e[::-1]]]
            return Pairs(names, ends, [place(rows[e]) for e in ends].__getitem__)
    return None


def _texts(cells: Sequence[Any]) -> list[str]:
    return ["" if is_void(x) else label_text(x) for x in cells]
