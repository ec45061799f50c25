"""From an engine's solution to a `Matching` that the spec has verified."""

from collections.abc import Hashable, Sequence
from itertools import compress
from operator import eq

from blossomspec import Blossom, Certificate, Instance
from blossomspec.exact import ratio, ratios
from blossomspec.graphs import odd_components
from blossomspec.points.pairs import Points
from blossomspec.points.survey import spanning_forest

from ..engines.solution import Blossoms, Solution
from ..results import InfeasibleError, Matching
from ..wording import counted, listed
from .objective import Objective
from .problems import verify


def certified(
    G: Instance, solution: Solution, objective: Objective, points: Points | None = None
) -> Matching:
    """With `points`, G has only some of their pairs, and the proof is about all."""
    labels, mate, unit = G.labels, solution.mate, solution.unit
    if (chosen := solution.chosen) is None:
        is_matched = map(eq, map(mate.__getitem__, G.tails), G.heads)
        chosen = list(compress(range(len(G.costs)), is_matched))
    tails, heads, costs = G.tails, G.heads, G.costs
    if points:
        chosen = sorted(chosen, key=tails.__getitem__)
    pairs = [(labels[tails[i]], labels[heads[i]]) for i in chosen]
    weights = [-costs[i] if G.maximize else costs[i] for i in chosen]
    needs_barrier = objective.size == "max" and len(pairs) < len(labels) // 2
    y = zip(labels, ratios(solution.y, unit), strict=True)
    certificate = Certificate(
        size=objective.size,
        maximize=objective.maximize,
        unmatched_cost=objective.unmatched_cost,
        pairs=tuple(pairs),
        weight=ratio(sum(weights), G.scale),
        gamma=ratio(solution.gamma, unit),
        y=dict(compress(y, solution.y)),
        blossoms=_in_order(solution.blossoms, labels, unit),
        barrier=tuple(labels[v] for v in solution.barrier) if needs_barrier else (),
    )
    verify(points or G, certificate)
    is_free = bytearray([True]) * len(labels)  # by the verified pairs, not the engine
    for i in chosen:
        is_free[tails[i]] = is_free[heads[i]] = False
    return Matching(
        pairs=pairs,
        unmatched=list(compress(labels, is_free)),
        weight=certificate.weight,
        pair_weights=ratios(weights, G.scale),
        certificate=certificate,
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


def infeasible(
    G: Instance, asked: Objective, best: Matching, points: Points | None = None
) -> InfeasibleError:
    """Say how many pairs are possible, and what blocks more."""
    wanted = "perfect matching"
    if isinstance(asked.size, int):
        wanted = f"matching with {counted(asked.size, 'pair')}"
    barrier = best.certificate.barrier
    if len(best) == len(G.V) // 2:
        cause = f"The graph has {counted(len(G.V), 'node')}."
    else:
        blocked = frozenset(G.nodes(barrier))
        G = points.graph(spanning_forest(points, blocked)) if points else G
        groups = odd_components(G, blocked)
        shown = listed([G.name(U) for U in groups[:6]]) + ", …" * (len(groups) > 6)
        cause = (
            f"These {len(groups):,} groups have an odd number of nodes each: {shown}. "
            + (
                f"Outside themselves they can pair only with {listed(barrier)}"
                if barrier
                else "No edge leaves them"
            )
            + f", so {len(best.unmatched):,} nodes must stay unmatched."
        )
    possible = f"the most possible is {counted(len(best), 'pair')}"
    return InfeasibleError(f"There is no {wanted}: {possible}. {cause}", best)
