"""An engine's solution, written as a certificate for the spec to verify."""

from collections.abc import Hashable, Sequence
from itertools import compress
from operator import eq

from blossomspec import Blossom, Certificate, Goal, Instance
from blossomspec.exact import ratio, ratios

from ..asking.matching import Matching
from ..asking.reduction import Reduction
from ..engines.solution import Blossoms, Solution


def certified(
    plain: Reduction, G: Instance, solution: Solution, goal: Goal
) -> Matching:
    """G is what the engine saw: the plain graph, shuffled or not, or part of it."""
    asked, goal = goal, plain.plain_goal(goal)
    labels, tails, heads, unit = G.labels, G.tails, G.heads, solution.unit
    if (chosen := solution.chosen) is None:
        is_matched = map(eq, map(solution.mate.__getitem__, tails), heads)
        chosen = list(compress(range(len(tails)), is_matched))
    if G is not plain.graph:
        chosen = sorted(chosen, key=tails.__getitem__)
    needs_barrier = goal.size == "max" and len(chosen) < len(labels) // 2
    y = zip(labels, ratios(solution.y, unit), strict=True)
    certificate = Certificate(
        size=goal.size,
        maximize=G.maximize,
        unmatched_cost=goal.unmatched_cost,
        pairs=tuple([(labels[tails[i]], labels[heads[i]]) for i in chosen]),
        weight=G.signed(ratio(sum(map(G.costs.__getitem__, chosen)), G.scale)),
        gamma=ratio(solution.gamma, unit),
        y=dict(compress(y, solution.y)),
        blossoms=_in_order(solution.blossoms, labels, unit),
        barrier=tuple(labels[v] for v in solution.barrier) if needs_barrier else (),
        question=plain.record,
        rules=plain.rules,
    )
    return plain.answer(certificate, asked)


def _in_order(
    blossoms: Blossoms, labels: Sequence[Hashable], unit: int
) -> tuple[Blossom, ...]:
    """Larger ones first, so that a state has one certificate, whoever found it."""
    own = [sorted(nodes) for _, nodes, _ in blossoms]
    parents = [parent for _, _, parent in blossoms]
    sizes, least = list(map(len, own)), [x[0] if x else len(labels) for x in own]
    for i in reversed(range(len(own))):
        if (parent := parents[i]) is not None:
            sizes[parent] += sizes[i]
            if least[i] < least[parent]:
                least[parent] = least[i]
    rank = [v - size * len(labels) for size, v in zip(sizes, least, strict=True)]
    order = sorted(range(len(own)), key=rank.__getitem__)
    place = {None: None} | {i: j for j, i in enumerate(order)}
    z, label = ratios([z for z, _, _ in blossoms], unit), labels.__getitem__
    return tuple(
        [Blossom(z[i], tuple(map(label, own[i])), place[parents[i]]) for i in order]
    )
