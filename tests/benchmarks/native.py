"""Beside solvers in C++."""

from functools import partial

import blossomproof as bp
from blossomproof.engines.compiled import CompiledRun
from tests.benchmarks import peers
from tests.benchmarks.families import LARGE, edges_of
from tests.benchmarks.tables import ABSENT, agree, row, table
from tests.benchmarks.timing import best_of, once, peak_of
from tests.public import DATA

CASES = [(family, 100_000) for family in (*LARGE, "equal", "wheel", "heavy")]
CASES += [("heavy", 30_000), ("sparse", 10_000), ("dense", 1000), ("onion", 5000)]
HARD = ("triangles_n10002", "chain_n10000", "sparse_delta_n5004")


def engine_alone(G, limit=None, short_cut=None):
    run = CompiledRun(G, short_cut=short_cut)
    while run.advance(limit):
        pass
    return run


def _beside(name, edges, their_solvers, size="max", maximize=False):
    """The peers get our numbering of the nodes, for an equal use of caches."""
    G = bp.Graph(edges)._instance(maximize)
    solve = partial(bp.solve, edges, size=size, maximize=maximize)
    matching, first = once(solve)
    weight = matching.weight
    del matching
    with peers.graph_file(G) as path:

        def theirs(solver):
            cost, seconds = solver(path)
            agree(weight, -cost if maximize else cost)
            return seconds

        alone, whole, *others = best_of(
            lambda: once(partial(engine_alone, G, 0 if size == "any" else None))[1],
            lambda: once(solve)[1],
            *(partial(theirs, solver) for solver in their_solvers if solver),
        )
    cells = [others.pop(0) if solver else "skipped" for solver in their_solvers]
    return name, alone, min(first, whole), *cells


def cpp_peers(blossom_vi):
    lemon = peers.lemon if peers.has_lemon() else None
    solvers = lemon, blossom_vi and partial(peers.blossom_vi, blossom_vi)
    ours = "Engine alone, s", "`solve`, s"
    table("Input", *ours, "LEMON, s", "Blossom VI, s", "Peak MB of `solve`")
    for family, n in CASES:
        cells = _beside(f"{family}, {n:,}", edges_of(family, n), solvers)
        script = f"from tests.benchmarks.families import *; bp.solve({family}({n}))"
        row(*cells, peak_of(script))
    table("Heaviest matching of any size", *ours, "LEMON, s")
    for name in HARD:
        if not (path := DATA / "dimacs" / f"{name}.edge").exists():
            row(name, ABSENT, "", "")
            continue
        edges = [(int(u), int(v), w) for u, v, w in bp.read(path).edges]
        solver = lemon and partial(lemon, size="any")
        row(*_beside(f"`{name}`", edges, [solver], "any", maximize=True))


def heavy_tails():
    """Work is counted in edges and nodes read, and is the same on every machine."""
    table("Input", "Work, one clock", "In the last 1% of pairs", "Work, with a leap")
    heavy = [("heavy", n) for n in (10_000, 30_000, 100_000)]
    for family, n in [("sparse", 100_000), *heavy]:
        G = bp.Graph(edges_of(family, n))._instance(False)
        early = CompiledRun(G, size=n // 2 * 99 // 100)
        while early.advance():
            pass
        runs = early, engine_alone(G), engine_alone(G, short_cut="leap")
        first, whole, leaping = (run.kernel.work / (n + len(G.costs)) for run in runs)
        row(f"{family}, {n:,}", whole, f"{1 - first / whole:.0%}", leaping)
