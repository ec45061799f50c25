"""Forced and forbidden pairs are settled before any search begins."""

from dataclasses import replace
from functools import partial

from ..paper.claim import Checks, Claim
from ..paper.graphs import degrees
from ..question.instance import Instance
from ..question.points import Points
from .rules import Lifted, Rules, among, keeping

FIXED_PAIRS = Claim[Lifted](
    id="fixed-pairs",
    name="The reduction of fixed pairs",
    title="Forced and forbidden pairs can be taken out of the graph",
    statement=r"""
    Let the forced pairs $F$ be edges that are not forbidden, and that respect the
    capacities. Delete the forced and the forbidden edges. Lower each node's capacity by
    its number of forced pairs, and if it has one, set its unmatched cost to 0. Then the
    answers that obey the rules are exactly the sets $F \cup S$, where $S$ is an answer
    in what remains. Such a set has $|F|$ more pairs than $S$, and costs $w(F)$ more.
    """,
    origin="ours",
    evidence=("generated",),
    lean=("fixed_pairs",),
)


def remainder(G: Instance | Points, rules: Rules) -> tuple[Instance | Points, Rules]:
    """The graph and the rules that are left once the fixed pairs are settled."""
    if not (fixed := rules.forced | rules.forbidden):
        return G, rules
    taken = degrees(rules.forced)
    left = Rules(
        [b - taken[v] for v, b in enumerate(rules.capacity)],
        [0 if taken[v] else c for v, c in enumerate(rules.unmatched_cost)],
    )
    if isinstance(G, Points):
        return replace(G, forbidden=G.forbidden | fixed), left
    return keeping(G, [not x for x in among(G, fixed)]), left


check = partial(FIXED_PAIRS.step, conclusion=True)


@check("The answer has each forced pair, and no forbidden one")
def fixed_pairs_are_respected(c: Lifted) -> Checks:
    r"""
    An answer $S$ in what remains has no deleted edge. So $F \cup S$ repeats no pair and
    has no forbidden one, and the lowered capacities leave just the room that $F$ needs.
    Conversely, take $F$ out of an answer that obeys the rules, and such an $S$ is left.
    A node of $F$ is never alone, which is why its unmatched cost is dropped.
    """
    for e in c.rules.forced:
        yield e in c.G.w or f"the forced pair {c.G.name(e)} is missing"
    for e in c.pairs:
        yield e not in c.rules.forbidden or f"the pair {c.G.name(e)} is forbidden"
