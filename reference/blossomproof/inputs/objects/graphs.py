"""Graphs in memory: tuples, dicts, networkx and rustworkx."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count, islice
from numbers import Number
from operator import itemgetter
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from ...bulk.columns import three_columns
from ...wording import counted, first_to_last
from ..directions import one_way_advice
from ..edges import Edges
from ..options import WEIGHT, Options
from ..weights import with_gaps

Columns = Sequence[list[Any]]  # the two ends of each edge, and its data


def _columns(triples: list[Any]) -> list[list[Any]]:
    return [list(map(itemgetter(i), triples)) for i in range(3)]


def _edges(columns: Columns, options: Options, nodes: Iterable[Hashable]) -> Edges:
    """An edge's data is a weight, or a dict in which a missing weight is 1."""
    us, vs, data = columns
    options.refuse_flags_of_tables("a graph", "header", "row_labels", "decimal")
    name, weights, is_unweighted = options.weight, data, False
    if any(issubclass(kind, Mapping) for kind in set(map(type, data))):
        weights = [d.get(name, 1) if isinstance(d, Mapping) else d for d in data]
        is_unweighted = all(isinstance(d, Mapping) and name not in d for d in data)
    if is_unweighted and name not in (None, WEIGHT):
        raise InputError(f"no edge has the attribute {name!r}")

    def place(i: int) -> str:
        return f"edge {i + 1} ({label_text(us[i])}, {label_text(vs[i])})"

    exact = with_gaps(weights, place, options)
    edges = Edges.labelled(us, vs, exact, place, options.limits, nodes)
    if is_unweighted and name is not None:
        edges.notes.append("no edge has the attribute 'weight', so each weighs 1")
        for key in [key for key, x in data[0].items() if isinstance(x, Number)][:1]:
            edges.remarks["unread"] = key
    return edges


def _weighed(columns: Columns, options: Options, nodes: Iterable[Hashable]) -> Edges:
    """As in networkx, a function gets `u, v, data`, and its None hides the edge."""
    if callable(options.weight):
        us, vs, data = columns
        found = zip(us, vs, map(options.weight, us, vs, data), strict=True)
        nodes = [*nodes, *(x for ends in zip(us, vs, strict=True) for x in ends)]
        columns = _columns([edge for edge in found if edge[2] is not None])
    return _edges(columns, options, nodes)


def from_triples(items: list[Any], options: Options) -> Edges:
    options.limits.check("edges", len(items))
    first = items[0] if items else ()
    if (columns := three_columns(items)) is None:
        items = [_parts(item, i) for i, item in enumerate(items)]
        lengths = list(map(len, items))
        if {2, 3} <= set(lengths):
            raise InputError(
                f"edge {lengths.index(2) + 1} has no weight, though others do"
            )
        name = options.weight
        if 2 in lengths and not callable(name) and name not in (None, WEIGHT):
            raise InputError(
                f"no edge has the attribute {name!r}; from networkx, pass the graph, "
                "or its edges(data=True)"
            )
        columns = _columns([(*x, 1) for x in items] if 2 in lengths else items)
    edges = _weighed(columns, options, ())
    edges.remarks["first row"] = first if isinstance(first, tuple | list) else ()
    return edges


def _parts(item: Any, i: int) -> tuple[Any, ...]:
    is_row = isinstance(item, Iterable) and not isinstance(item, str | bytes | Mapping)
    parts = tuple(islice(item, 4)) if is_row else ()
    if len(parts) not in (2, 3) or (
        len(parts) == 3 and isinstance(item, set | frozenset)
    ):
        raise InputError(
            f"edge {i + 1} is not (u, v, weight) or (u, v); if these are the rows of a "
            'table, use Graph(rows, format="matrix") or format="assignment"'
        )
    return parts


def from_mapping(data: Any, options: Options) -> Edges:
    triples = []
    for key, value in data.items():
        if not isinstance(key, tuple | frozenset) or len(key) != 2:
            raise InputError(
                f"the key {label_text(key)} is not a pair (u, v); if its value is a "
                f"point, pass {options.offer(format='points')}"
            )
        # A set's order changes with the hash seed.
        ends = key if isinstance(key, tuple) else sorted(key, key=label_text)
        triples.append((*ends, value))
    return from_triples(triples, options)


def from_neighbours(data: Mapping[Any, Any], options: Options) -> Edges:
    """`{u: {v: weight}}`. An edge may stand under one of its ends, or under both."""
    arcs = {(u, v): x for u, row in data.items() for v, x in row.items()}
    order, kept = dict(zip(data, count())), []
    for (u, v), x in arcs.items():
        if options.directed or arcs.get((v, u), arcs) != x or order[u] <= order[v]:
            kept.append((u, v, x))
    edges = _weighed(_columns(kept), options, data)
    size, names = len(edges.labels), first_to_last(edges.labels)
    edges.summary = f"{counted(size, 'node')}{names}, each with its neighbours"
    edges.remarks["neighbours"] = True
    return edges


def _check_direction(is_directed: bool, options: Options) -> None:
    if is_directed and not options.directed:
        raise InputError(
            "a matching needs an undirected graph, but this one is directed; "
            f"{one_way_advice(options)}, or convert it with to_undirected()"
        )
    if options.directed and not is_directed:
        raise InputError(
            "this graph is undirected, so it has no two directions to combine"
        )


def from_networkx(G: Any, options: Options) -> Edges:
    _check_direction(G.is_directed(), options)
    return _weighed(_columns(list(G.edges(data=True))), options, G.nodes)


def from_rustworkx(G: Any, options: Options) -> Edges:
    """Nodes are rustworkx's indices, and a function gets an edge's payload."""
    _check_direction(hasattr(G, "in_degree"), options)
    us, vs, data = _columns(list(G.weighted_edge_list()))
    if callable(options.weight):
        data = list(map(options.weight, data))
    else:
        data = [{} if payload is None else payload for payload in data]
    return _edges([us, vs, data], options, G.node_indices())
