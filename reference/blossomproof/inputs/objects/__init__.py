"""Graphs and tables that are already Python objects.

No other library is imported: if a caller holds one of its objects, it is loaded.
"""

import os
import sys
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from blossomspec import InputError

from ..directions import finished
from ..edges import AsRead
from ..options import Options
from ..tables.decide import edges_from_table
from . import frames, graphs
from .sparse import from_sparse


def edges_from_object(data: Any, options: Options) -> AsRead:
    return finished(_convert(data, options), options)


def _convert(data: Any, options: Options) -> AsRead:
    if options.format in ("dimacs", "tsplib") or isinstance(
        data, str | bytes | os.PathLike
    ):
        raise InputError("to take a graph from a file, use blossomproof.read(path)")
    if options.are_points:
        if is_of(data, "pandas", "Series") or is_of(data, "polars", "Series"):
            data = data.to_frame()
        elif (
            is_of(data, "numpy", "ndarray") and data.ndim == 1 and not data.dtype.names
        ):
            data = data[:, None]
        elif isinstance(data, Mapping):
            return edges_from_table(
                frames.from_records([*data.values()], [*data], options)
            )
        elif isinstance(data, list | tuple) and data and isinstance(data[0], Mapping):
            return edges_from_table(
                frames.from_records(data, [*range(len(data))], options)
            )
    if is_of(data, "pandas", "DataFrame"):
        return edges_from_table(frames.from_pandas(data, options))
    if is_of(data, "polars", "DataFrame", "LazyFrame"):
        return edges_from_table(frames.from_polars(data, options))
    if is_of(data, "numpy", "ndarray"):
        return edges_from_table(frames.from_numpy(data, options))
    if is_of(data, "networkx", "Graph"):
        return graphs.from_networkx(data, options)
    if is_of(data, "rustworkx", "PyGraph", "PyDiGraph"):
        return graphs.from_rustworkx(data, options)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(data):
        return from_sparse(data, options)
    if isinstance(data, Mapping) or is_of(data, "pandas", "Series"):
        return graphs.from_mapping(data, options)
    if not isinstance(data, Iterable):
        raise InputError(f"a graph cannot be made from {type(data).__name__}")
    items = (
        data if isinstance(data, list) else list(islice(data, options.limits.edges + 1))
    )
    if (
        options.format in ("matrix", "assignment")
        or options.are_points
        or options.triangle
        or options.columns
    ):
        return edges_from_table(frames.from_rows(items, options))
    return graphs.from_triples(items, options)


def is_of(data: object, module: str, *names: str) -> bool:
    loaded = sys.modules.get(module)
    return bool(loaded) and isinstance(data, tuple(getattr(loaded, x) for x in names))
