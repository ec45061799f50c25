"""Graphs and tables that are already Python objects.

No other library is imported: if a caller holds one of its objects, it is loaded.
"""

import os
import sys
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from blossomspec import InputError

from ..edges import Edges
from ..options import Options
from ..reader.table import AnyTable
from . import frames, graphs
from .sparse import from_sparse


def converted(data: Any, options: Options) -> Edges | AnyTable:
    """The edges of a graph, or the cells of a table."""
    is_file = isinstance(data, str | bytes | os.PathLike)
    if is_file or options.format in ("dimacs", "tsplib"):
        raise InputError("to take a graph from a file, use blossomproof.read(path)")
    if options.are_points:
        if is_of(data, "pandas", "Series") or is_of(data, "polars", "Series"):
            data = data.to_frame()
        elif (
            is_of(data, "numpy", "ndarray") and data.ndim == 1 and not data.dtype.names
        ):
            data = data[:, None]
        elif isinstance(data, Mapping):
            return frames.from_records([*data.values()], [*data], options)
        elif isinstance(data, list | tuple) and data and isinstance(data[0], Mapping):
            return frames.from_records(data, [*range(len(data))], options)
    if is_of(data, "pandas", "DataFrame"):
        return frames.from_pandas(data, options)
    if is_of(data, "polars", "DataFrame", "LazyFrame"):
        return frames.from_polars(data, options)
    if is_of(data, "numpy", "ndarray"):
        return frames.from_numpy(data, options)
    if is_of(data, "networkx", "Graph"):
        return graphs.from_networkx(data, options)
    if is_of(data, "rustworkx", "PyGraph", "PyDiGraph"):
        return graphs.from_rustworkx(data, options)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(data):
        return from_sparse(data, options)
    if is_nested(data):
        if options.format == "edgelist" and not options.columns:
            return graphs.from_neighbours(data, options)
        return frames.from_records([*data.values()], [*data], options)
    if isinstance(data, Mapping) or is_of(data, "pandas", "Series"):
        return graphs.from_mapping(data, options)
    if not isinstance(data, Iterable):
        raise InputError(f"a graph cannot be made from {type(data).__name__}")
    most = options.limits.edges + 1
    items = data if isinstance(data, list) else list(islice(data, most))
    if options.is_grid or options.are_points or options.triangle or options.columns:
        return frames.from_rows(items, options)
    return graphs.from_triples(items, options)


def is_of(data: object, module: str, *names: str) -> bool:
    loaded = sys.modules.get(module)
    return bool(loaded) and isinstance(data, tuple(getattr(loaded, x) for x in names))


def is_nested(data: object) -> bool:
    """Whether it is like `{u: {v: weight}}`, and not `{(u, v): {"weight": 3}}`."""
    if not isinstance(data, Mapping) or not all(
        isinstance(x, Mapping) for x in data.values()
    ):
        return False
    if not all(isinstance(key, tuple | frozenset) and len(key) == 2 for key in data):
        return True
    return any(key in data for row in data.values() for key in row)  # pairs are nodes
