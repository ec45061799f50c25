"""Beside the libraries that a Python user has at hand."""

from functools import partial

import blossomproof as bp
from tests.benchmarks import peers
from tests.benchmarks.families import edges_of
from tests.benchmarks.tables import agree, row, table
from tests.benchmarks.timing import in_turns


def python_peers():
    """With no compiler, the engine is `fast` and the checker is the spec's."""
    ours = "`solve` in Python, s", "`curve` in Python, s", "`solve` compiled, s"
    table("Input", "Peer", "Peer, s", *ours)
    for family, n, peer in (
        ("sparse", 1000, peers.networkx),
        ("sparse", 10_000, peers.rustworkx),
        ("ties", 10_000, peers.rustworkx),
    ):
        edges = edges_of(family, n)
        weight, theirs = peer(edges)
        agree(bp.solve(edges).weight, weight)
        calls = (bp.solve, "fast"), (bp.curve, "fast"), (bp.solve, "compiled")
        times = in_turns(*(partial(call, edges, engine=x) for call, x in calls))
        row(f"{family}, {n:,}", peer.__name__, theirs, *times)
