"""A cost for a node that stays alone is a saving on each of its edges."""

from collections.abc import Sequence
from dataclasses import replace
from math import lcm

from ..exact import Number, common_denominator, num
from ..paper.claim import Checks, Claim
from ..question.instance import Instance
from ..question.points import Points
from .rules import Lifted

UNMATCHED_COSTS = Claim[Lifted](
    id="unmatched-costs",
    name="The reduction of unmatched costs",
    title="A cost for staying alone is a saving on each edge",
    statement=r"""
    Let each node $v$ cost $c_v$ if it stays unmatched, and put
    $w'_{uv} = w_{uv} - c_u - c_v$. Then the total of any matching $M$, with those
    costs, is $w'(M) + \sum_v c_v$. So in each size, and over all sizes, the best
    matchings are the lightest ones under $w'$.
    """,
    origin="ours",
    evidence=("generated",),
    lean=("unmatched_costs",),
)


def with_savings(G: Instance | Points, c: Sequence[Number]) -> Instance | Points:
    """The graph under w′. For points, each cost must be whole in their unit."""
    if not any(c):
        return G
    scale = lcm(G.scale, common_denominator(c))
    saving, factor = [int(x * scale) for x in c], scale // G.scale
    if isinstance(G, Points):
        return replace(G, savings=saving)
    edges = zip(G.tails, G.heads, G.costs, strict=True)
    costs = [factor * w - saving[u] - saving[v] for u, v, w in edges]
    return replace(G, costs=costs, scale=scale)


@UNMATCHED_COSTS.step("The two totals differ by a constant", conclusion=True)
def totals_differ_by_a_constant(c: Lifted) -> Checks:
    r"""
    Charge every node its cost in advance. A matched node is in exactly one edge of $M$,
    and $w'$ pays its cost back there. So just the unmatched nodes remain charged. We
    add up the answer afresh, from the user's own weights and costs, and compare.
    """
    total = c.G.weight(c.pairs) + c.rules.penalty(c.pairs)
    yield total == c.total or f"the pairs cost {num(total)}, and not {num(c.total)}"
