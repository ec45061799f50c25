"""An engine's solution, written as a certificate for a checker to verify."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import chain, compress
from operator import eq
from typing import Any

from blossomspec import Blossom, Certificate, Goal, Instance
from blossomspec.exact import ratio, ratios
from blossomspec.verifiers.curves.ledger import edges_of

from ..asking.matching import Matching
from ..asking.reduction import Reduction
from ..bulk.deferred import deferred
from ..checking.compiled import Packed, pair_costs
from ..checking.proofs import Proof
from ..engines.solution import Blossoms, Nest, Solution


def certified(
    plain: Reduction,
    G: Instance,
    solution: Solution,
    goal: Goal,
    checker: str,
    **run: Any,
) -> Matching:
    """G is what the engine saw: the plain graph, shuffled or not, or part of it.

    `run` has the fields of the result that speak of the run.
    """
    asked, goal, labels = goal, plain.plain_goal(goal), G.labels
    _, unit, gamma, y, blossoms, barrier, _ = solution
    ends, cost = solution.matched or _matched(G, solution.mate)
    if G is not plain.graph:
        ends = list(chain.from_iterable(sorted(edges_of(ends))))
    if goal.size != "max" or len(ends) // 2 == len(labels) // 2:
        barrier = ()
    named = map(labels.__getitem__, ends)
    pairs = list(zip(named, named, strict=True))
    fields = {
        "size": goal.size,
        "maximize": G.maximize,
        "unmatched_cost": goal.unmatched_cost,
        "pairs": tuple(pairs),
        "weight": G.signed(ratio(cost, G.scale)),
        "barrier": tuple(labels[v] for v in barrier),
        "question": plain.record,
        "rules": plain.rules,
    }
    if checker == "compiled" and G is plain.graph and isinstance(blossoms, Nest):
        total = ratio(cost * unit, G.scale)
        c = Packed(goal, G.maximize, unit, ends, total, gamma, y, blossoms, barrier)
        if (costs := pair_costs(G, c)) is not None:
            later = deferred(_certificate, labels, solution, fields)
            return plain.lifted(
                Proof(G, pairs, ends, costs, later, checker), asked, **run
            )
    best = plain.answer(_certificate(labels, solution, fields), asked, checker)
    return replace(best, **run)


def _matched(G: Instance, mate: Sequence[int]) -> tuple[list[int], int]:
    is_matched = map(eq, map(mate.__getitem__, G.tails), G.heads)
    chosen = list(compress(range(len(G.tails)), is_matched))
    ends = [v for i in chosen for v in (G.tails[i], G.heads[i])]
    return ends, sum(map(G.costs.__getitem__, chosen))


def _certificate(
    labels: Sequence[Hashable], solution: Solution, fields: dict[str, Any]
) -> Certificate:
    unit = solution.unit
    y = zip(labels, ratios(solution.y, unit), strict=True)
    return Certificate(
        gamma=ratio(solution.gamma, unit),
        y=dict(compress(y, solution.y)),
        blossoms=_in_order(solution.blossoms, labels, unit),
        **fields,
    )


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
