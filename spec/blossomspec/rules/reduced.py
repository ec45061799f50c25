"""The three reductions in a row, and the way back."""

from collections.abc import Callable, Sequence

from ..errors import InputError, Violation
from ..exact import Number, ratio
from ..paper.claim import Refuted
from ..paper.graphs import degrees
from ..question.goal import Goal
from ..question.instance import Edge, Instance
from ..question.points import Points
from .capacities import CAPACITIES, Copies, suits_points
from .fixed_pairs import FIXED_PAIRS, remainder
from .rules import Lifted, Rules, with_only
from .unmatched_costs import UNMATCHED_COSTS, with_savings

RULE_CLAIMS = (FIXED_PAIRS, CAPACITIES, UNMATCHED_COSTS)


class Reduced:
    """`graph` is the plain graph for G under the rules.

    Its best matching with k + `shift` edges stands for the best k pairs, whose total is
    its cost plus `offset`. `admit(nodes, edges)` may refuse it, before it is built.
    """

    def __init__(
        self,
        G: Instance | Points,
        rules: Rules,
        admit: Callable[[int, int], None] = lambda *_: None,
    ) -> None:
        self.G, self.rules, forced = G, rules, rules.forced
        own = with_only(G, forced)
        _refuse_false_premises(G, rules, own)
        rest, left = remainder(G, rules)
        self.copies = copies = Copies(rest, left)
        admit(copies.nodes, copies.edges)
        H, costs = copies.graph()
        self.graph = with_savings(H, costs)
        self.shift = copies.gadgets - len(forced)
        of_gates = sum(costs[copies.first[-1] :])
        self.offset = own.weight(forced) + sum(left.unmatched_cost) + of_gates

    def goal(self, goal: Goal) -> Goal:
        """The same goal for the plain graph. One that cannot be met stays so."""
        copies, size = self.copies, goal.size
        if goal.unmatched_cost and copies.is_split:
            raise InputError("with capacities, an unmatched cost must be in the rules")
        beyond = Goal(copies.nodes + 1)
        if isinstance(size, int):
            return Goal(size + self.shift) if size >= len(self.rules.forced) else beyond
        has_all_copies = copies.first[-1] == sum(copies.rules.capacity)
        return beyond if size == "perfect" and not has_all_copies else goal

    def totals(self, weights: Sequence[Number]) -> list[Number]:
        """From the plain curve, that for the forced pairs alone and each size above."""
        offset = -self.offset if self.G.maximize else self.offset
        return [ratio(w + offset) for w in weights[self.copies.gadgets :]]

    def lifted(self, M: Sequence[Edge], cost: Number) -> Lifted:
        """The pairs that a plain matching of this cost stands for, not yet checked."""
        copies = self.copies
        pairs = [*self.rules.forced, *copies.pairs(M)]
        covered = sum(x >= copies.first[-1] for e in M for x in e)
        idle, size = 2 * copies.gadgets - covered, len(M) - self.shift
        G = with_only(self.G, pairs)
        return Lifted(self.rules, G, pairs, idle, size, cost + self.offset)


def verify_lifted(c: Lifted) -> None:
    """Raise a `Violation` unless the pairs obey the rules, at the proved total."""
    for claim in RULE_CLAIMS:
        for step in claim.proof:
            try:
                step.check(c)
            except Refuted as witness:
                raise Violation((claim.failure(witness),)) from None


def _refuse_false_premises(G: Instance | Points, rules: Rules, own: Instance) -> None:
    """What the three claims assume. `own` has those forced pairs that are edges."""
    forced, b, c = rules.forced, rules.capacity, rules.unmatched_cost
    premises = [
        len(b) == len(c) == len(G.labels) and min(b, default=0) >= 0,
        own.w.keys() == forced - rules.forbidden == forced,
        all(count <= b[v] for v, count in degrees(forced).items()),
        all(cost >= 0 or most < 2 for most, cost in zip(b, c, strict=False)),
        isinstance(G, Instance) or (suits_points(G, rules) and not G.savings),
    ]
    if not all(premises):
        raise InputError("these rules contradict each other, or do not fit the graph")
