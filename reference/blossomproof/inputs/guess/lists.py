"""A table as an edge list: whether its columns are clear, and the reading in full."""

import re
from collections.abc import Sequence

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import listed
from ..options import WEIGHT, Ambiguity
from ..reader.labels import WHOLE
from ..reader.numbers import is_plainly_whole
from ..reader.table import filled
from .cells import GAP, NUMBER, TEXT, is_hollow, kind
from .columns import data_columns, picked, share_nodes
from .numbers import convention
from .view import SAMPLE, Settings, Typed, View
from .words import NOTES, SORTS, mentions, named_ends, named_weights, parts


def state_list(table: View, ends: list[Typed], weights: list[Typed]) -> Settings:
    _refuse_unclear_columns(table, ends, weights)
    if not table.options.in_memory and TEXT not in (c.kind for c in ends):
        _refuse_gaps_among_numbers(table, ends)
    return {
        "format": "assignment" if _are_apart(table, ends, weights) else "edgelist",
        "row_labels": None,
        "triangle": None,
        **picked(table, *ends, *weights[:1]),
        **convention([c.cells for c in weights[:1]], table),
    }


def _refuse_gaps_among_numbers(table: View, ends: list[Typed]) -> None:
    """Among numbered nodes, NA is a gap. Among named ones it may be Namibia."""
    if all(is_plainly_whole(c.cells) for c in ends):
        return
    if all("".join(map(str, c.cells)).isdecimal() for c in ends):
        return
    odd = {
        x for x in {*ends[0].cells, *ends[1].cells} if x and not WHOLE.fullmatch(str(x))
    }
    if odd and all(kind(x) == GAP for x in odd):
        i, gap = min((c.cells.index(x), x) for c in ends for x in odd if x in c.cells)
        raise InputError(f"{table.place(i)}: a node is missing ({gap})")


def _are_apart(table: View, ends: list[Typed], weights: list[Typed]) -> bool:
    """Whether one name in both columns is two nodes."""
    if table.options.format or table.options.directed:
        return table.options.format == "assignment"
    return are_two_sorts(ends) and weighty_loops(ends, weights) > 0


def are_two_sorts(ends: Sequence[Typed]) -> bool:
    """As `worker_id` and `job_id` are, whose numbers each start from 1."""
    a, b = (set(parts(c.name)) & SORTS for c in ends)
    return bool(a and b) and a != b and ends[0].kind == ends[1].kind == NUMBER


def weighty_loops(ends: Sequence[Typed], weights: Sequence[Typed]) -> int:
    """A node's distance to itself is 0, so any other loop joins two things."""
    rows = zip(*(c.cells for c in (*ends, *weights[:1])), strict=True)
    return sum(u == v and not all(map(is_hollow, w)) for u, v, *w in rows)


def _refuse_unclear_columns(
    table: View, ends: list[Typed], weights: list[Typed]
) -> None:
    options = table.options

    def choice(*weight: Typed) -> str:
        return options.offer(**picked(table, *ends, *weight))

    if len(ends) < 2:
        raise InputError(
            "an edge needs two nodes, but there is only one column"
            + "; if an unusual mark separates its cells, name it with --delimiter"
            * (not options.in_memory)
        )
    if options.weight not in (WEIGHT, *table.names) and (table.header or not weights):
        raise InputError(f"there is no column {options.weight!r} for the weights")
    rest = [
        c for c in data_columns(table) if not (c in ends or mentions(c.name, NOTES))
    ]
    if rest and not (weights or options.columns):
        cell = excerpt(label_text(next(iter(filled(rest[0].cells)), "")))
        cause = f"no weights were found: {rest[0]} has {cell}, which is not a number"
        firsts = [*ends, *(c for c in rest[:1] if c.number < ends[0].number)]
        are_people = any(c.is_key for c in firsts) and not share_nodes(*ends)
        if are_people and len(table.lines) > 2 and not named_ends(table.names):
            raise InputError(
                f"{cause}, and each row seems to describe one item, not a pair"
            )
        raise Ambiguity(
            f"{cause}; give each word its number with {options.name('value')}, or to "
            f"give each edge weight 1, pass {choice()}"
        )
    named = named_weights([c.name for c in ends + weights])
    rivals = weights[: len(named)] or [c for c in weights if c.kind == weights[0].kind]
    if table.header and len(rivals) > 1:
        flags = " or ".join(map(choice, rivals[:6]))
        raise Ambiguity(f"each of {listed(rivals)} could be the weight; pass {flags}")
    if weights and not table.header:
        if weights[0].number < ends[0].number and not options.columns:
            ways = [choice(c) for c in weights[:3] if c.kind != TEXT] + [choice()]
            raise Ambiguity(
                "it is unclear which column holds the weights; pass "
                f"{' or '.join(ways)}"
            )
        _refuse_unclear_cells(table, weights, choice(weights[0]))


def _refuse_unclear_cells(table: View, weights: list[Typed], choice: str) -> None:
    """What a header would have settled."""
    is_unsaid = table.options.header is None or table.options.in_memory
    if weights[0].kinds.rfind(TEXT) == 0 and is_unsaid and not table.options.value:
        raise Ambiguity(
            f"{table.place(0)}: the weight {excerpt(str(weights[0].cells[0]))} is not "
            f"a number; if this is a header, pass {table.options.offer(header=True)}"
        )
    after = filled(weights[1].cells[:SAMPLE]) if len(weights) == 2 else []
    are_short = after and all(re.fullmatch(r"\d\d?", label_text(x)) for x in after)
    if are_short and table.sheet.delimiter == "," and not table.options.in_memory:
        raise Ambiguity(
            f"{table.place(weights[1].cells.index(after[0]))}: the fourth cell could "
            "be the decimals of the weight, which would then need quotes; if it is "
            f"not, pass {choice}"
        )
