"""How soon `stress` finds each planted slip, beside plain random graphs.

Run it with `python -m tests.benchmarks.slips`. Each figure is over the same seeds.
"""

import re
import time
from functools import cache
from random import Random
from statistics import median_high

import blossomproof as bp
from blossomproof.trials.calls import Function, Mishap
from blossomproof.trials.commands import Command
from blossomproof.trials.events import Watched
from blossomproof.trials.families import uniform
from blossomspec import Goal
from tests.benchmarks.tables import row, table
from tests.judging.peers import compiled, networkx_solver, rustworkx_solver
from tests.judging.planted import IN_NETWORKX, SLIPS, planted

SEEDS, SECONDS, MOST_PLAIN = range(9), 15, 5_000


@cache
def plain(seed, i):
    """A graph, and the greatest weight of a matching in it."""
    rng = Random(f"{seed} {i}")
    n = rng.randint(6, 24)
    problem = uniform(rng, n, rng.randint(n, 3 * n), rng.choice([10, 100, 1000]))
    negated = problem.weighted(-w for w in problem.weights)
    return problem, -Watched(negated, Goal("any")).value[1]


def plain_graphs_needed(call, seed):
    for i in range(MOST_PLAIN):
        problem, best = plain(seed, i)
        weights = {frozenset(e[:2]): e[2] for e in problem.edges}
        try:
            pairs = call(problem, 3)
        except Mishap:
            return i + 1
        ends = [v for pair in pairs for v in pair]
        total = sum(weights.get(frozenset(pair), -(10**9)) for pair in pairs)
        if total != best or len(set(ends)) < len(ends):
            return i + 1
    return MOST_PLAIN + 1


def stressed(solver, seed, seconds=SECONDS):
    """The graphs needed, the seconds with shrinking, and the edges left; or None."""
    start = time.perf_counter()
    try:
        bp.stress(solver, "any", True, seconds, seed)
    except bp.Violation as fault:
        graphs = re.search(r"from graph ([\d,]+)", str(fault))[1].replace(",", "")
        return int(graphs), time.perf_counter() - start, len(fault.edges)
    return None


def report(name, solver, call, seconds=SECONDS):
    needed = median_high(plain_graphs_needed(call, seed) for seed in SEEDS)
    found = list(filter(None, (stressed(solver, seed, seconds) for seed in SEEDS)))
    graphs, times, edges = zip(*found, strict=True) if found else [()] * 3
    is_usual = 2 * len(found) > len(SEEDS)
    row(
        name,
        f"{needed:,}" if needed <= MOST_PLAIN else f"over {MOST_PLAIN:,}",
        f"{sorted(graphs)[len(SEEDS) // 2]:,}" if is_usual else "–",
        f"{len(found)} of {len(SEEDS)}",
        f"{max(times):.1f}" if found else "–",
        max(edges, default="–"),
    )


def main():
    table("Slip", "Plain graphs", "Our graphs", "Found", "Seconds", "Edges")
    for name in SLIPS:
        solver = planted(name, "any")
        where = "networkx" if name in IN_NETWORKX else "ours"
        report(f"{name.capitalize()} ({where})", solver, Function(solver))
    with Command([boost := str(compiled("boost"))]).tidily() as command:

        def call(*arguments):
            return [
                tuple(map(int, x.split())) for x in command(*arguments).splitlines()
            ]

        report("Boost 1.74 as it is", [boost], call, 60)
    table("Solver", "Size", "Graphs passed in 30 s")
    for name, size, solver in (
        *(("networkx", x, networkx_solver(x)) for x in ("any", "max")),
        *(("rustworkx", x, rustworkx_solver(x)) for x in ("any", "max")),
        ("LEMON", "any", [compiled("lemon")]),
        ("LEMON", "perfect", [compiled("lemon"), "perfect"]),
    ):
        row(name, size, f"{bp.stress(solver, size, True).graphs:,}")


if __name__ == "__main__":
    main()
