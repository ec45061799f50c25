"""Beside the libraries that a Python user has at hand."""

from functools import partial

import blossomproof as bp
from tests.benchmarks import families, peers
from tests.benchmarks.families import LARGE, edges_of
from tests.benchmarks.tables import agree, row, table
from tests.benchmarks.timing import timed


def python_peers():
    table("Input", "Peer", "Peer, s", "`fast`, s", "`compiled`, s")
    cases = [(family, 1000, peers.networkx) for family in ("sparse", "geometric")]
    cases += [(family, 10_000, peers.rustworkx) for family in LARGE]
    for family, n, peer in [*cases, ("dense", 1000, peers.rustworkx)]:
        edges = edges_of(family, n)
        weight, theirs = peer(edges)
        ours = [timed(partial(bp.solve, edges, engine=x)) for x in ("fast", "compiled")]
        for matching, _ in ours:
            agree(matching.weight, weight)
        row(f"{family}, {n:,}", peer.__name__, theirs, *(x for _, x in ours))
    _whole_curve()


def _whole_curve():
    """A peer gets k pairs from a graph with n − 2k free nodes added."""
    n = 200
    edges = families.geometric(n)
    curve, mine = timed(lambda: bp.curve(edges))
    theirs = 0
    for k, weight in enumerate(curve.weights):
        free = [(v, u, 0) for u in range(n, 2 * (n - k)) for v in range(n)]
        their_weight, seconds = peers.rustworkx(edges + free)
        agree(weight, their_weight)
        theirs += seconds
    table(
        "Input",
        "rustworkx, one padded solve for each k, s",
        "`curve`, s",
    )
    row(f"geometric, {n}", theirs, mine)
