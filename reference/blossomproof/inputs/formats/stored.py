"""Our own stored graph, which leaves nothing to guess and takes no flags for that."""

import re

from blossomspec import InputError
from blossomspec.stored.fields import load_json
from blossomspec.stored.graph import read_graph

from ..edges import Edges
from ..options import Options
from ..weights import scaled
from .source import head_of

# A damaged one must not be guessed at as a table, so its first key is enough.
_GRAPH = re.compile(
    r'\s*\{(\s*"(format|version|nodes|edges)"\s*:|.*"blossomproof-graph")', re.S
)
_PROOF = re.compile(
    r'\s*\{.*"format"\s*:\s*"blossomproof-(certificate|curve|trace)"', re.S
)


def looks_stored(data: bytes) -> bool:
    head = head_of(data)
    if found := _PROOF.match(head):
        raise InputError(
            f"this is not a table or a graph file, but a {found[1]}; name the graph's "
            "file first, and the proof after it"
        )
    return bool(_GRAPH.match(head))


def read_stored(data: bytes, options: Options) -> Edges:
    # `verify` passes the encoding on to a file of pairs.
    for name in (x for x in options.to_dict() if x != "encoding"):
        raise InputError(
            "a graph that is stored as JSON needs no flags for reading, so drop "
            f"{options.name(name)}"
        )
    limits, place = options.limits, '"edges[{}]"'.format
    stored = read_graph(load_json(data), limits.stored_digits)
    labels, tails, heads, weights, rules = stored
    limits.check("nodes", len(labels))
    limits.check("edges", len(weights))
    exact = scaled(weights, place, limits.digits)
    edges = Edges.numbered(labels, tails, heads, exact, place)
    if rules is not None:
        edges.reduced_by = rules
        edges.notes.append(
            "this graph is a reduction of a problem with rules, so its sizes and "
            "weights are not those of the original problem"
        )
    return edges
