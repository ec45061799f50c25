"""`blossomproof demo`: a checked run, told step by step."""

import click

import blossomproof as bp

from .display import checks_table, curve_table, say, table
from .options import Described

# A blossom is shrunk, matched and opened again, and the cheapest pair is given up.
_WEIGHTS = {"ab": 6, "bc": 4, "ac": 8, "ad": 14, "be": 10, "cf": 12, "de": 18}
EDGES = [(ends[0], ends[1], w) for ends, w in _WEIGHTS.items()]


@click.command(cls=Described)
def demo() -> None:
    """Watch the blossom algorithm solve a small graph, step by step.

    This runs Edmonds' algorithm on a built-in graph of six nodes, describes each step,
    and checks the statements of Kaibel and Walter's paper after it. It needs no file:

        blossomproof demo
    """
    n = len(bp.Graph(EDGES).nodes)
    say(
        f"Edmonds' algorithm on {n} nodes, with these edges and weights:",
        "",
        "  " + "   ".join(f"{u}–{v} {w}" for u, v, w in EDGES),
        "",
        "Each node has a dual value π. An edge is tight, and may be matched, when the",
        "values at its ends add up to its weight. 𝒯 is what alternating paths from the",
        "unmatched nodes reach in an even number of edges, and 𝒮 in an odd number.",
        "After every step, the statements of Kaibel and Walter's paper are checked.",
        "",
    )
    told = zip(bp.steps(EDGES), bp.narrate(EDGES), strict=True)
    rows = ((str(i), step.kind, text) for i, (step, text) in enumerate(told, 1))
    table(("Step", "Kind", "What happened"), rows, "><<")
    say(
        "",
        "By Theorem 7, each matching on the way had the least weight for its size:",
        "",
    )
    curve = bp.curve(EDGES, check=True)
    curve_table(curve.weights)
    checks_table(curve.checks, curve.skipped)
    say("Try a file of your own: blossomproof curve FILE --check")
