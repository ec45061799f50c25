"""Section 1: why the sign of the weights does not matter."""

from dataclasses import replace

from ...exact import Number, num, ratio
from ..claim import NEW_MATCHING, Checks, Claim
from ..stage import Stage, once_per_stage
from ..state import State

WEIGHT_SHIFT = Claim[Stage](
    id="weight-shift",
    name="The weight shift",
    title="Adding a constant to all weights changes no choice",
    statement=r"""
    Add a constant $C$ to every weight. Matchings of one size keep their order, and a
    legal run stays legal if the value of each single node grows by $C/2$. If unmatched
    nodes have a cost, that must grow by $C/2$ too. So negative weights need no special
    care.
    """,
    uses=("legal-steps",),
    evidence=("symbolic", "exhaustive", "generated"),
    lean=("weight_shift",),
)


@once_per_stage
def shifted(s: Stage) -> tuple[Number, Stage]:
    """A constant C that makes all weights positive, and this stage with C added."""
    lift = s.G.scale - min([0, *s.G.costs])
    C = ratio(lift, s.G.scale)
    G = replace(s.G, costs=[cost + lift for cost in s.G.costs])
    pi = {U: x + ratio(C, 2) if len(U) == 1 else x for U, x in s.pi.items()}
    return C, Stage(G, State(s.kind, s.state.pairs, pi))


@WEIGHT_SHIFT.step(
    "A matching with k edges gains kC", after=NEW_MATCHING, conclusion=True
)
def matchings_of_one_size_gain_alike(s: Stage) -> Checks:
    r"""Each of its $k$ edges gains $C$, whichever edges they are."""
    C, moved = shifted(s)
    gain = moved.weight - s.weight
    yield gain == len(s.M) * C or f"M̃ gains {num(gain)} when C = {num(C)}"


@WEIGHT_SHIFT.step("No slack changes", after=("start",))
def slacks_do_not_change(s: Stage) -> Checks:
    r"""
    An edge leaves exactly two singletons, so both sides of (2) gain $C$. The rule of
    steps depends on the weights, and on the values of single nodes, only through slacks
    and through changes of those values. The one exception is a stop at a cost $c$,
    which compares $c$ with $\pi^*_{\max}$ and with half of what the last pair added.
    All three gain $C/2$. So the rule accepts the same steps as before.
    """
    _, moved = shifted(s)
    for e in s.G.w:
        yield moved.slack(e) == s.slack(e) or f"the slack of {s.name(e)} changes"
