"""The reading with one edge to a row."""

import re
from collections.abc import Sequence
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ....wording import listed
from ...edges import Edges
from ...options import WEIGHT, Ambiguity
from ...weights import Scaled
from ..cells import NUMBER, TEXT, filled, is_hollow
from ..numbers import weigh
from ..table import SAMPLE, Column, Table
from ..words import NOTES, SORTS, mentions, named_weights, parts
from .columns import data_columns, picked
from .labels import labels, unified


def read_edge_list(table: Table, ends: list[Column], weights: list[Column]) -> Edges:
    _refuse_unclear_columns(table, ends, weights)
    options, place = table.options, table.place
    how = f"weights in {weights[0]}" if weights else "each edge of weight 1"
    notes = [f"read as an edge list: nodes in {ends[0]} and {ends[1]}, {how}"]
    if unread := [c for c in table.columns if c.number and c not in ends + weights[:1]]:
        notes.append(f"left out {listed(unread)}")
    us, vs = (c.cells for c in ends)
    is_text = not options.in_memory and {*map(type, us), *map(type, vs)} == {str}
    if not is_text or "" in us or "" in vs:
        gaps = [] if options.in_memory else [""]  # a frame has None for that
        us, vs = (labels(x, place, "a node is missing", gaps) for x in (us, vs))
    exact = Scaled([1] * len(us), 1, {})
    if weights:
        exact = weigh(weights[0].cells, place, table, gaps=set())

    def join(us: Sequence[Any], vs: Sequence[Any]) -> Edges:
        return Edges.labelled(us, vs, exact, place, options.limits)

    def first_place(name: str) -> str:
        return place(min(x.index(name) for x in (us, vs) if name in x))

    edges = join(us, vs)
    if same := not options.in_memory and unified(
        list(map(str, edges.labels)), first_place
    ):
        name, kept = next(iter(same.items()))
        notes.append(f"took {name!a} and {kept!a} for one node, and any like them")
        us, vs = ([same.get(x, x) for x in cells] for cells in (us, vs))
        edges = join(us, vs)
    if _are_apart(table, ends, weights) and not set(us).isdisjoint(vs):
        notes.append(f"kept the nodes in {ends[0]} apart from those in {ends[1]}")
        edges = join(options.on_side("row", us), options.on_side("column", vs))
    edges.notes[:0] = notes
    return edges


def _are_apart(table: Table, ends: list[Column], weights: list[Column]) -> bool:
    """Whether one name in both columns is two nodes."""
    if table.options.format or table.options.directed:
        return table.options.format == "assignment"
    return are_two_sorts(ends) and weighty_loops(ends, weights) > 0


def are_two_sorts(ends: Sequence[Column]) -> bool:
    """As `worker_id` and `job_id` are, whose numbers each start from 1."""
    a, b = (set(parts(c.name)) & SORTS for c in ends)
    return bool(a and b) and a != b and ends[0].kind == ends[1].kind == NUMBER


def weighty_loops(ends: Sequence[Column], weights: Sequence[Column]) -> int:
    """A node's distance to itself is 0, so any other loop joins two things."""
    rows = zip(*(c.cells for c in (*ends, *weights[:1])), strict=True)
    return sum(u == v and not all(map(is_hollow, w)) for u, v, *w in rows)


def _refuse_unclear_columns(
    table: Table, ends: list[Column], weights: list[Column]
) -> None:
    options = table.options

    def choice(*weight: Column) -> str:
        return options.offer(**picked(table, *ends, *weight))

    if len(ends) < 2:
        raise InputError(
            "an edge needs two nodes, but there is only one column"
            + "; if an unusual mark parts its cells, name it with --delimiter"
            * (not options.in_memory)
        )
    if options.weight not in (WEIGHT, *table.names) and (table.header or not weights):
        raise InputError(f"there is no column {options.weight!r} for the weights")
    rest = [
        c for c in data_columns(table) if not (c in ends or mentions(c.name, NOTES))
    ]
    if rest and not (weights or options.columns):
        cell = excerpt(label_text(next(iter(filled(rest[0].cells)), "")))
        raise Ambiguity(
            f"no weights were found: {rest[0]} has {cell}, which is not a number; "
            f"to give each edge weight 1, pass {choice()}"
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
                f"it is unclear what holds the weights; pass {' or '.join(ways)}"
            )
        _refuse_unclear_cells(table, weights, choice(weights[0]))


def _refuse_unclear_cells(table: Table, weights: list[Column], choice: str) -> None:
    """What a header would have settled."""
    is_unsaid = table.options.header is None or table.options.in_memory
    if weights[0].kinds.rfind(TEXT) == 0 and is_unsaid:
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
