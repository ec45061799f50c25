"""Graphs and tables that are already Python objects.

No other library is imported: if a caller holds one of its objects, it is loaded.
"""

import os
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import islice
from operator import itemgetter
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from .arrays import from_array, from_frame, from_sparse
from .edges import Edges
from .options import Options
from .weights import Place

Weight = Hashable | Callable[..., Any]

_DIRECTED = (
    "a matching needs an undirected graph, but this one is directed; "
    "convert it with to_undirected()"
)


def edges_from_memory(data: Any, weight: Weight, options: Options) -> Edges:
    try:
        return _convert(data, weight, options)
    except InputError as error:
        # Tables share their messages with files, where these are flags.
        text = re.sub(r"--(format|triangle) (\w+)", r'Graph(..., \1="\2")', str(error))
        text = re.sub(r"--columns (\S*\w)", r"Graph(..., columns=[\1])", text)
        raise InputError(text) from None


def _convert(data: Any, weight: Weight, options: Options) -> Edges:
    if options.format in ("dimacs", "tsplib") or isinstance(
        data, str | bytes | os.PathLike
    ):
        raise InputError("to take a graph from a file, use blossomproof.read(path)")
    if not isinstance(weight, Hashable):
        raise InputError("weight must be a name or a function")
    if _is(data, "networkx", "Graph"):
        return _from_networkx(data, weight, options)
    if _is(data, "rustworkx", "PyDiGraph"):
        raise InputError(_DIRECTED)
    if _is(data, "rustworkx", "PyGraph"):
        return _from_rustworkx(data, weight, options)
    if _is(data, "pandas", "DataFrame"):
        return from_frame(data, weight, options)
    if _is(data, "numpy", "ndarray"):
        return from_array(data, options)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(data):
        return from_sparse(data, options)
    if isinstance(data, Mapping) or _is(data, "pandas", "Series"):
        return _from_mapping(data, weight, options)
    if not isinstance(data, Iterable):
        raise InputError(f"a graph cannot be made from {type(data).__name__}")
    items = (
        data if isinstance(data, list) else list(islice(data, options.limits.edges + 1))
    )
    if options.format in ("matrix", "assignment") or options.triangle:
        return from_array(items, options)
    return _from_triples(items, weight, options)


def _is(data: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(
        data, getattr(sys.modules[module], name)
    )


def _columns(triples: list[Any]) -> list[list[Any]]:
    return [list(map(itemgetter(i), triples)) for i in range(3)]


def _by_ends(us: list[Any], vs: list[Any]) -> Place:
    return lambda i: f"edge {i + 1} ({label_text(us[i])}, {label_text(vs[i])})"


def _attributes(
    us: list[Any], vs: list[Any], data: list[Any], weight: Weight
) -> list[Any]:
    """Weights from dicts of attributes, by networkx's rules."""
    if callable(weight):
        return list(map(weight, us, vs, data))
    return [d.get(weight, 1) if isinstance(d, Mapping) else d for d in data]


def _from_triples(items: list[Any], weight: Weight, options: Options) -> Edges:
    options.limits.check("edges", len(items))
    if not set(map(type, items)) <= {tuple, list} or set(map(len, items)) != {3}:
        items = [_parts(item, i) for i, item in enumerate(items)]
        lengths = list(map(len, items))
        if {2, 3} <= set(lengths):
            raise InputError(
                f"edge {lengths.index(2) + 1} has no weight, though others do"
            )
        items = [(*parts, 1)[:3] for parts in items]
    us, vs, weights = _columns(items)
    if callable(weight) or (weights and isinstance(weights[0], Mapping)):
        weights = _attributes(us, vs, weights, weight)
    return Edges.labelled(us, vs, weights, _by_ends(us, vs), options.limits)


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


def _from_mapping(data: Any, weight: Weight, options: Options) -> Edges:
    triples = []
    for key, value in data.items():
        if not isinstance(key, tuple | frozenset) or len(key) != 2:
            raise InputError(f"the key {label_text(key)} is not a pair (u, v)")
        # A set's order changes with the hash seed.
        ends = key if isinstance(key, tuple) else sorted(key, key=label_text)
        triples.append((*ends, value))
    return _from_triples(triples, weight, options)


def _from_networkx(G: Any, weight: Weight, options: Options) -> Edges:
    if G.is_directed():
        raise InputError(_DIRECTED)
    us, vs, data = _columns(list(G.edges(data=True)))
    weights = _attributes(us, vs, data, weight)
    if callable(weight):  # As in networkx, None hides an edge.
        shown = [i for i, w in enumerate(weights) if w is not None]
        us, vs, weights = ([column[i] for i in shown] for column in (us, vs, weights))
    result = Edges.labelled(us, vs, weights, _by_ends(us, vs), options.limits, G.nodes)
    if data and isinstance(weight, str) and not any(weight in d for d in data):
        if weight != "weight":
            raise InputError(f"no edge has the attribute {weight!r}")
        result.notes.append("no edge has the attribute 'weight', so each weighs 1")
    return result


def _from_rustworkx(G: Any, weight: Weight, options: Options) -> Edges:
    """Nodes are rustworkx's indices, and a function gets an edge's payload."""
    us, vs, data = _columns(list(G.weighted_edge_list()))
    if callable(weight):
        weights = list(map(weight, data))
    else:
        weights = _attributes(us, vs, [{} if d is None else d for d in data], weight)
    place = _by_ends(us, vs)
    return Edges.labelled(us, vs, weights, place, options.limits, G.node_indices())
