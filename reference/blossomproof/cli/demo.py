"""`blossomproof demo`: a checked run, told step by step."""

import click

from blossomspec.judge import Judge

from ..examples import DEMO
from ..narration import sentence
from ..solver import Solver, states
from .display import checks_table, curve_table, say, table


@click.command()
def demo() -> None:
    """Watch a checked run on a small graph, step by step."""
    G = DEMO._instance(False)
    say(
        f"Edmonds' algorithm on {len(G.V)} nodes, with these edges and weights:",
        "",
        "  " + "   ".join(f"{u}–{v} {w}" for u, v, w in DEMO.edges),
        "",
        "Each node has a dual value π. An edge is tight, and may be matched, when the",
        "values at its ends add up to its weight. 𝒯 is what alternating paths from the",
        "unmatched nodes reach in an even number of edges, and 𝒮 in an odd number.",
        "After every step, the statements of Kaibel and Walter's paper are checked.",
        "",
    )
    judge = Judge(G)
    stages = map(judge.observe, states(G, "reference"))
    rows = ((str(s.number), s.kind, sentence(s)) for s in stages)
    table(("Step", "Kind", "What happened"), rows, "><<")
    say(
        "",
        "By Theorem 7, each matching on the way had the least weight for its size:",
        "",
    )
    curve_table(Solver(G, engine="reference").curve().weights)
    checks_table(judge.checks, judge.skipped)
    say("Try a file of your own: blossomproof curve FILE --check")
