"""Beside solvers in C++."""

from functools import partial

import blossomproof as bp
from blossomproof.engines.compiled import CompiledRun
from tests.benchmarks import peers
from tests.benchmarks.families import LARGE, edges_of
from tests.benchmarks.tables import agree, row, table
from tests.benchmarks.timing import best_of, once, peak_of

CASES = [(x, 100_000) for x in (*LARGE, "heavy", "lognormal", "equal", "wheel")]
CASES += [("dense", 1000), ("onion", 5000)]
TAILS = [("heavy", 10_000), ("heavy", 100_000), ("lognormal", 30_000)]
TAILS += [("pareto", 30_000), ("additive", 3000)]


def engine_alone(G, limit=None, short_cut=None):
    run = CompiledRun(G, short_cut=short_cut)
    while run.advance(limit):
        pass
    return run


def _beside(edges, their_solvers):
    """The peers get our numbering of the nodes, for an equal use of caches."""
    weight = bp.solve(edges).weight

    def ours(call, weight_of):
        result, seconds = once(partial(call, edges))
        agree(weight_of(result), weight)
        return seconds

    def theirs(solver):
        cost, seconds = solver(path)
        agree(weight, cost)
        return seconds

    with peers.graph_file(bp.Graph(edges)._instance(False)) as path:
        solve, curve, *others = best_of(
            partial(ours, bp.solve, lambda matching: matching.weight),
            partial(ours, bp.curve, lambda curve: curve.weights[-1]),
            *(partial(theirs, solver) for solver in their_solvers if solver),
        )
    return solve, curve, *(others.pop(0) if x else "skipped" for x in their_solvers)


def cpp_peers(blossom_vi):
    lemon = peers.lemon if peers.has_lemon() else None
    solvers = blossom_vi and partial(peers.blossom_vi, blossom_vi), lemon
    times = "`solve`, s", "`curve`, s", "Blossom VI, s", "LEMON, s"
    table("Input", *times, "Ratios to Blossom VI", "Peak MB")
    for family, n in CASES:
        solve, curve, peer, _ = cells = _beside(edges_of(family, n), solvers)
        ratios = f"{solve / peer:.2f}, {curve / peer:.2f}" if blossom_vi else "skipped"
        script = f"from tests.benchmarks.families import *; bp.%s({family}({n}))"
        peaks = ", ".join(str(peak_of(script % call)) for call in ("solve", "curve"))
        row(f"{family}, {n:,}", *cells, ratios, peaks)


def heavy_tails():
    """Work is counted in edges and nodes read, and is the same on every machine."""
    table("Input", "Under Condition 2", "`curve`, with a lag", "`solve`, with a leap")
    for family, n in TAILS:
        G = bp.Graph(edges_of(family, n))._instance(False)
        runs = (engine_alone(G, short_cut=x) for x in (None, "lag", "leap"))
        row(f"{family}, {n:,}", *(run.kernel.work / (n + len(G.costs)) for run in runs))
