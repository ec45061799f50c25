"""A table with one edge to a row."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from blossomspec import InputError

from ...wording import counted, first_to_last
from ..edges import Edges
from ..weights import Scaled
from .labels import labels, unified
from .numbers import weigh
from .roles import Roles
from .table import AnyTable


def read_edge_list(table: AnyTable, roles: Roles) -> Edges:
    options, place, (u, v), notes = table.options, table.place, roles.nodes, []
    options.limits.check("edges", len(table.lines))
    gaps = [] if options.in_memory else [""]  # a frame has None for that
    us, vs = (labels(c.cells, place, "a node is missing", gaps) for c in (u, v))
    exact, how = Scaled([1] * len(us), 1, {}), "each of weight 1"
    for c in roles.numbers:
        exact, how = weigh(c.cells, place, options), f"and weights in {c}"

    def join(us: Sequence[Any], vs: Sequence[Any]) -> Edges:
        return Edges.labelled(us, vs, exact, place, options.limits)

    edges = join(us, vs)
    if same := not options.in_memory and unified(list(map(str, edges.labels))):
        name, kept = next(iter(same.items()))
        notes.append(
            f"read {name!a} and {kept!a} as the same node, and likewise any other "
            "such spellings"
        )
        us, vs = ([same.get(x, x) for x in cells] for cells in (us, vs))
        edges = join(us, vs)
    if options.format == "assignment" and not set(us).isdisjoint(vs):
        notes.append(f"the same label in {u} and in {v} stands for two different nodes")
        edges = join(options.on_side("row", us), options.on_side("column", vs))
    edges.notes[:0] = notes
    left, right = (f"{c}{first_to_last(c.cells)}" for c in (u, v))
    edges.summary = (
        f"{counted(len(us), 'edge')} with nodes in {left} and {right}, {how}"
    )
    if table.sheet.counts and not options.ignore:
        return _with_all_nodes(edges, *table.sheet.counts)
    return edges


def _with_all_nodes(edges: Edges, place: str, n: int) -> Edges:
    """All n nodes in their order, since some may have no edge."""
    seen = set(edges.labels)
    for first in (0, 1):
        if seen.issubset(nodes := list(map(str, range(first, first + n)))):
            if not first and "0" not in seen and len(seen) < n:
                edges.notes.append("the nodes are read as numbered from 0")
            number = [int(str(label)) - first for label in edges.labels].__getitem__
            tails, heads = (list(map(number, x)) for x in (edges.tails, edges.heads))
            return replace(edges, labels=list(nodes), tails=tails, heads=heads)
    if len(seen) != n:
        raise InputError(
            f"{place} announces {counted(n, 'node')}, but the edges name "
            f"{len(seen):,}, and are not numbered within that count from 0 or 1"
        )
    return edges
