"""How someone has listed their pairs. The graph's labels show the way."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from ...wording import listed
from ..formats.delimited import sheet_from_text
from ..objects import is_of
from ..objects.pairs import are_two_arrays, rows_of
from ..options import Options
from ..reader.names import Names
from ..reader.pairs import NO_MATE, Entry, Listing
from ..reader.table import AnyTable, Sheet, filled
from . import words
from .cells import GAP, kind, shape
from .numbering import Hint, are_mutual, is_whole_assignment, with_numbering
from .remarks import drop_counts, drop_remarks, take_header
from .text import has_arrows
from .view import SAMPLE, Draft, spans

_NUMBERINGS = words.INDEXES | words.IDS | {"pair"}
_GROUPS = {"subclass", "pair", "match", "matched", "stratum", "strata"}
_PADDING = re.compile(r"(ghost|phantom|chameleon)\d*")  # in nbpMatching


def mates_in(text: str, names: Names) -> list[int] | None:
    """One number for each node: each on its own line, or all in one list."""
    if not re.fullmatch(r"\s*\[?[-\d\s,]*+\]?\s*", text):
        return None
    numbers, lines = re.findall(r"-?\d{1,20}", text), text.strip().count("\n") + 1
    is_long = len(numbers) > 3 or (names.height and "0" in numbers and "[" in text)
    is_list = is_long and (lines == 1 or "[" in text)
    fits = len(numbers) == (names.height or len(names.order))
    return [*map(int, numbers)] if fits and (is_list or lines == len(numbers)) else None


def delimiter(lines: list[str], names: Names) -> str:
    def merit(mark: str) -> tuple[int, int]:
        try:
            rows = sheet_from_text(sample[:], Options(delimiter=mark)).rows
        except InputError:
            return 0, 0
        rows = [row for row in rows if len(row) > 1]
        return sum(names.count(row[:3]) for row in rows), len(rows)

    # A quoted cell may run over several lines, and the sample must not end inside it.
    sample = lines[:SAMPLE]
    sample += ['"'] * (sum(line.count('"') for line in sample) % 2)
    marked = [line for line in sample if re.search("[-=→↔({[]", line)]
    is_arrow = has_arrows(marked) and merit("arrow")[0] >= len(marked)
    return "arrow" if is_arrow else max(",\t;| ", key=merit)


def proposal(
    source: Sheet | AnyTable, names: Names, options: Listing
) -> tuple[Listing, list[str]]:
    doubts, has_counts = list[str](), False
    lines: Sequence[int]
    if isinstance(source, Sheet):
        sheet = Draft.of(source, options)
        header = take_header(sheet, names, doubts)
        drop_remarks(sheet, names, doubts)
        has_counts = not header and drop_counts(sheet, names)
        options = options.but(omit=[*reversed(sheet.omitted)], reasons=sheet.omitted)
        if header and {*map(len, sheet.rows)} == {len(header) + 1}:  # as R writes it
            header, options = ["", *filled(header)], options.but(short_header=True)
        options, stored = options.but(header=bool(header)), 0
        width, lines = max(3, len(header)), sheet.lines
        cells = [[x[j] if j < len(x) else "" for x in sheet.rows] for j in range(width)]
    else:  # A frame's first column is its index.
        header, cells, stored = source.names, [*map(list, source.cells)], 1
        lines = source.lines
    chosen, layout = (
        _columns(header, cells, stored, names) if header else ([0, 1, 2], "pairs")
    )
    ends = list(zip(cells[chosen[0]], cells[chosen[1]], strict=True))
    if layout == "groups" and not words.mentions(header[chosen[1]], _GROUPS):
        doubts.append(
            f"{header[chosen[1]]} is read as the ID of each row's pair, but may mean "
            "something else"
        )
    if padding := [i for i, e in enumerate(ends) if any(_pads(x, names) for x in e)]:
        places = dict.fromkeys(
            spans(Sheet(None), [lines[i] for i in padding]), "padding"
        )
        options = options.but(
            omit=[*options.omit, *places], reasons={**options.reasons, **places}
        )
        ends = [e for e in ends if not any(_pads(x, names) for x in e)]
    columns = [f"column {j + 1 - stored}" for j in chosen]
    options = options.but(format="edgelist", columns=columns, layout=layout)
    options = options.but(missing=[*NO_MATE, *sorted(words.GAPS), "nan"])
    if layout == "groups":
        return options, doubts
    if _has_each_node(ends, names):
        options = options.but(layout="mates")
    options, more = with_numbering(
        ends, names, options, "sure" if has_counts else "none"
    )
    return options, doubts + more


def _pads(cell: object, names: Names) -> bool:
    is_like = isinstance(cell, str) and _PADDING.fullmatch(cell)
    return bool(is_like) and names.find(cell) is None


def for_object(data: Any, names: Names) -> tuple[list[Entry], Listing, list[str]]:
    """The same for an object whose rows need no cutting."""
    is_scipy = False
    if are_two_arrays(data):
        is_scipy = is_of(data[0], "numpy", "ndarray")
    elif is_whole_assignment(data, names):
        data = list(zip(*data, strict=True))
        is_scipy = len(data) > 2  # Two arrays of two are also an array of two pairs.
    rows, listing = rows_of(data, names)
    ends, doubts = [(u, v) for _, u, v, _ in rows], list[str]()
    if listing.first == 0 and listing.layout == "mates" and not names.height:
        mates = [v for _, v in ends]
        if not are_mutual(mates, 0) and are_mutual(mates, 1):  # 0 is then for none
            rows = [(i, u + 1, v, w) for i, u, v, w in rows]
            listing = listing.but(first=1, missing=(*listing.missing, "0"))
    if listing.layout == "pairs" and _has_each_node(ends, names):
        listing = listing.but(layout="mates", missing=NO_MATE)
        if is_scipy and names.height == 0:
            doubts.append(
                "row i and column i are read as one node, but this looks like an "
                'assignment; if so, pass Graph(..., format="assignment")'
            )
    is_numpy = any(hasattr(x, "dtype") for x in (data, *(u for u, _ in ends[:1])))
    hint: Hint = "sure" if is_scipy else "likely" if is_numpy else "none"
    listing, more = with_numbering(ends, names, listing, hint)
    return rows, listing, doubts + more


def _has_each_node(ends: list[tuple[Any, Any]], names: Names) -> bool:
    """Then it lists each node's mate, since there are too many rows for pairs."""
    firsts = {label_text(u) for u, _ in ends}
    return len(firsts) == len(ends) >= max(3, len(names.labels) // 2 * 2)


def _columns(
    header: Sequence[Any], cells: list[list[Any]], stored: int, names: Names
) -> tuple[list[int], str]:
    """Those of the two nodes and any weight; or of a node and its pair's name."""
    weights = words.named_weights(header)
    others = [j for j in range(stored, len(header)) if j not in weights]
    own = [header.index(x) for x in names.ends if x in header]
    if ends := own if len(own) == 2 else words.named_ends(header):
        return [*ends, *weights[:1]], "pairs"
    nodes = [j for j in range(len(header)) if _holds_nodes(cells[j], names)]
    if group := _group(header, cells[: len(header)], nodes, names):
        return group, "groups"
    if len(others) > 2 and words.plain(header[others[0]]) in _NUMBERINGS:
        del others[0]
    found = [list(x) for x in combinations(others, 2) if {*x} <= {*nodes}]
    twins = [x for x in found if shape(header[x[0]]) == shape(header[x[1]])]
    if len(ends := [*twins, *found, others[:2]][0]) < 2:
        raise InputError("the header does not have two columns for the nodes")
    return [*ends, *weights[:1]], "pairs"


def _holds_nodes(cells: list[Any], names: Names) -> bool:
    found = [names.find(x) is not None for x in cells[:SAMPLE] if kind(x) != GAP]
    return 2 * sum(found) >= len(found) > 0


def _group(
    header: Sequence[Any], cells: list[list[Any]], nodes: list[int], names: Names
) -> list[int]:
    """A column with each node once, and one that has each of its values twice."""
    counts = [Counter(label_text(x) for x in c if kind(x) != GAP) for c in cells]
    named = [j for j in nodes if header[j] != ""]  # before any index
    keys = [j for j in named + nodes if len(counts[j]) == len(cells[j])]
    repeating = [j for j, x in enumerate(counts) if len(x) < len(cells[j])]
    found = [j for j in repeating if words.mentions(header[j], _GROUPS)]
    are_too_many = names.seats is not None and 2 * len(cells[0]) > names.seats
    if len(named) < 2 or are_too_many:
        found = found or [j for j in repeating if {*counts[j].values()} == {2}]
    elif len(set(keys) & set(named)) > 1:  # They are pairs, and this says more of each.
        return []
    if found and not keys and words.mentions(header[found[0]], _GROUPS):
        raise InputError(
            f"{header[found[0]]} holds the IDs of pairs, but no column holds the nodes"
        )
    if keys and len(found) > 1:
        shown = listed([header[j] for j in found])
        raise InputError(f"each of {shown} could hold the IDs of the pairs")
    return [keys[0], found[0]] if keys and found else []
