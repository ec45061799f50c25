"""Someone's answer, from the rows in which they have listed it."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, Literal

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text
from blossomspec.question.instance import Edge, UnknownNode

from ...wording import PAIRS_HEADER, counted, inert
from ..options import Options
from ..weights import Locator
from .cut import body, columns_of, cut
from .labels import is_void
from .names import Names
from .roles import Roles, assigned
from .table import AnyTable, Sheet, filled

Entry = tuple[int, Any, Any, Any]  # a line, two cells, and a weight or ""
Rows = Iterable[Entry]

NO_MATE = ("None", "-1", str(2**32 - 1), str(2**64 - 1))  # −1, with a sign or without


@dataclass(frozen=True)
class Listing(Options):
    """The reading of an answer. The first of its `columns` holds a node.

    The second holds its partner. Among `mates`, a pair may stand under both its ends,
    and among `groups` the second names the pair. Numbers are positions that count from
    `first`, unless that is None.
    """

    layout: Literal["pairs", "mates", "groups"] = "pairs"
    first: int | None = None


@dataclass
class Pairs:
    """`weights` and `total` are as stated beside the pairs, and otherwise ""."""

    names: Names
    ends: list[tuple[Hashable, Hashable]]
    place: Locator
    weights: list[object] = field(default_factory=list)
    total: object = ""
    has_weights: bool = False  # A header says so.
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def nodes(self, i: int) -> Edge:
        u, v = self.names.pair(self.ends[i])
        if u is None or v is None:
            label = excerpt(label_text(self.ends[i][u is not None]))
            if u is None and v is None:
                label += f" or {excerpt(label_text(self.ends[i][1]))}"
            raise UnknownNode(f"the graph has no node {label}")
        return u, v


def read_pairs(source: Sheet | AnyTable, names: Names, listing: Listing) -> Pairs:
    whole = (
        _padded(source, listing) if isinstance(source, Sheet) else cut(source, listing)
    )
    table, roles = assigned(whole)
    (u, v), place = roles.nodes, table.sheet.place
    us, vs, notes = u.cells, v.cells, [*table.sheet.notes, *table.notes]
    if tuple(table.names) == PAIRS_HEADER:  # our own, so an apostrophe is one we added
        own = {inert(x).strip(): x for x in names.labels if inert(x) != label_text(x)}
        us, vs = ([own.get(x, x) for x in cells] for cells in (us, vs))
    elif table.header:
        how = "with the same" if listing.layout == "groups" else "in"
        notes.append(f"read {place(table.header)} as the header")
        notes.append(f"paired the nodes in {u} with those {how} {v}")
    weights = roles.numbers[0].cells if roles.numbers else [""] * len(us)
    rows = zip(table.lines, us, vs, weights, strict=True)
    pairs = pairs_in(rows, names, listing, place)
    pairs.notes[:0] = notes
    pairs.has_weights = bool(table.header and roles.numbers)
    is_rule = names.seats is None
    if (
        is_rule
        and listing.layout != "groups"
        and tuple(table.names[:2]) != PAIRS_HEADER[:2]
    ):
        _refuse_more_nodes(table, roles, names)
    # A rule may begin with people who have left.
    is_understood = is_rule and any(
        names.count([*map(label_text, e)]) for e in pairs.ends
    )
    if pairs.ends and not (listing.in_memory or is_understood):
        _refuse_if_unread(pairs, bool(table.header))
    return pairs


def _refuse_more_nodes(table: AnyTable, roles: Roles, names: Names) -> None:
    """An answer that is misread fails. A rule that is misread would go unseen."""
    for c in (c for c in table.columns if c not in roles.nodes + roles.numbers):
        found = [names.find(x) is not None for x in filled(c.cells) if not is_void(x)]
        if c.name != "" and 2 * sum(found) > len(found):
            u, v = roles.nodes
            raise InputError(
                f"{u}, {v} and {c} all hold nodes, so the pairs are unclear; put each "
                "on a row of its own, in two first columns called source and target"
            )


def _padded(source: Sheet, listing: Listing) -> AnyTable:
    """A row may lack its weight."""
    sheet = body(source, listing)
    width = max(3, len(sheet.names))
    for i, row in enumerate(sheet.rows):
        if len(row) < 2 or len(filled(row)) > width:
            raise _no_pair(sheet.place(sheet.lines[i]), row)
        sheet.rows[i] = [*row, *[""] * (width - len(row))]
    sheet.names = sheet.names and [*sheet.names, *[""] * (width - len(sheet.names))]
    return columns_of(sheet, listing, False)


def _no_pair(place: str, row: Sequence[Any]) -> InputError:
    shown = excerpt(", ".join(map(label_text, filled(row))))
    return InputError(f"{place}: expected two nodes and at most a weight, not {shown}")


def _refuse_if_unread(pairs: Pairs, has_header: bool) -> None:
    """With a first row unlike the nodes, or a column with none, it may not be wrong."""
    names, first = pairs.names, [label_text(x) for x in pairs.ends[0]]
    are_alike = all(map(str.isdecimal, [*first, *map(label_text, names.labels[:1])]))
    found, has_more = names.pair(pairs.ends[0]), len(pairs.ends) > 1
    may_head = [
        first == ["0", "1"] and None in found and not has_header,  # as pandas has it
        found == (None, None) and not are_alike and not (has_header and has_more),
    ]
    lacks_a_side = has_more and any(
        all(names.pair(x)[k] is None for x in pairs.ends) for k in (0, 1)
    )
    if any(may_head) or lacks_a_side:
        advice = "; if it is a header, write source, target"
        advice = "" if has_header or lacks_a_side else advice
        raise InputError(
            f"{pairs.place(0)}: {' and '.join(map(excerpt, first))} are not two nodes "
            f"of the graph, so the file is not understood{advice}"
        )


def pairs_in(rows: Rows, names: Names, listing: Listing, place: Locator) -> Pairs:
    lines, alone, seen, gaps = list[int](), dict[int, int](), set[Any](), listing.gaps
    pairs = Pairs(names, [], lambda i: place(lines[i]))
    if listing.layout == "groups":
        rows = _grouped(rows, gaps, place, names.seats is None)
    if (first := listing.first) is not None:
        pairs.notes.append(f"read the numbers as positions, counted from {first}")
    for line, u, v, weight in rows:
        is_gap = label_text(v).casefold() in gaps and weight == ""
        if first is not None:
            u, v = names.label_at(u, first, 0), names.label_at(v, first, 1)
        node = names.row(u) if is_gap and names.find(v) is None else None
        if node is not None:
            alone[node] = line
            continue
        if listing.layout == "mates" and is_gap and names.find(v) is None:
            continue  # A node with no edge may be in a dict, and not in the graph.
        if not listing.in_memory and "" in (u, v):
            raise _no_pair(place(line), (u, v, weight))
        if listing.layout == "mates":
            if None not in (ends := names.pair((u, v))) and ends[::-1] in seen:
                continue
            seen.add(ends)
        pairs.ends.append((u, v))
        pairs.weights.append(weight)
        lines.append(line)
    for i, pair in enumerate(pairs.ends if alone else ()):
        for node in alone.keys() & names.pair(pair):
            cause = f"gives its node no partner, but {pairs.place(i)} does"
            raise InputError(f"{place(alone[node])} {cause}")
    if alone:
        lone = counted(len(alone), "node")
        pairs.notes.append(f"read {lone} with no partner as unmatched")
    return pairs


def _grouped(rows: Rows, gaps: set[str], place: Locator, is_rule: bool) -> Rows:
    """In a rule, a larger group stands for all its pairs."""
    groups: dict[str, list[tuple[int, Any]]] = {}
    for line, node, name, _ in rows:
        if not is_void(name) and label_text(name).casefold() not in gaps:
            groups.setdefault(label_text(name), []).append((line, node))
    for name, members in groups.items():
        if len(members) != 2 and not is_rule:
            count = counted(len(members), "row")
            raise InputError(
                f"{place(members[0][0])}: the pair {excerpt(name)} has {count}, but "
                "needs exactly 2"
            )
        for (line, u), (_, v) in combinations(members, 2):
            yield line, u, v, ""
