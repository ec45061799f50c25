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
    if not (ours := _our_columns(list(map(label_text, header)))):
        return None
    if isinstance(source, Sheet):
        columns = [_texts(x[1:]) for x in zip_longest(*source.rows, fillvalue="")]
    else:
        columns = list(map(_texts, source.cells))
    own, partners = columns[: ours.start], columns[ours.start : ours.stop]
    mates = sorted((i, x) for cells in partners for i, x in enumerate(cells) if x)
    if not mates and any(columns[ours.stop]):
        return None
    # Partners go by the one column under which every partnership is mutual.
    for nodes in own:
        row = {x: i for i, x in enumerate(nodes)}
        links = {(i, row.get(x, i)) for i, x in mates}
        if len(links) == len(mates) and all(
            i != j and (j, i) in links for i, j in links
        ):
            nodes = _known(nodes, own, names)
            rows = sorted(e for e in links if e[0] < e[1])
            ends: list[Any] = [(nodes[i], nodes[j]) for i, j in rows]
            return Pairs(names, ends, [place(lines[i]) for i, _ in rows].__getitem__)
    return None


def _our_columns(titles: list[str]) -> range | None:
    """The last run of partners before a group. Someone may have added more after it."""
    for stop in reversed(range(len(titles))):
        if found := re.fullmatch(f"((?:{ROSTER_PREFIX})*)group", titles[stop]):
            start, partner = stop, re.compile(rf"{found[1]}partner( \d+)?")
            while start and partner.fullmatch(titles[start - 1]):
                start -= 1
            if start < stop:
                return range(start, stop)
    return None


def _known(nodes: list[str], columns: list[list[str]], names: Names) -> list[str]:
    """Once a namesake has joined, the graph's rows may go by another column."""

    def count(cells: list[str]) -> int:
        return len({names.find(x) for x in cells} - {None})

    best = max(columns, key=count)
    return best if not count(nodes) and 2 * count(best) > len(best) else nodes


def _texts(cells: Sequence[Any]) -> list[str]:
    return ["" if is_void(x) else label_text(x) for x in cells]
