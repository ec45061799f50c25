"""From an engine's solution to a `Matching` that the spec has verified."""

import sys
from itertools import compress
from operator import eq

from blossomspec import Blossom, Certificate, Instance, verify_certificate
from blossomspec.exact import ratio
from blossomspec.graphs import odd_components

from .engines.solution import Blossoms, Solution
from .objective import Objective
from .results import InfeasibleError, Matching
from .wording import counted, listed


def certified(G: Instance, solution: Solution, objective: Objective) -> Matching:
    labels, mate, unit = G.labels, solution.mate, solution.unit
    is_matched = map(eq, map(mate.__getitem__, G.tails), G.heads)
    chosen = list(compress(range(len(G.costs)), is_matched))
    pairs = [(labels[G.tails[i]], labels[G.heads[i]]) for i in chosen]
    weights = [-G.costs[i] if G.maximize else G.costs[i] for i in chosen]
    needs_barrier = objective.size == "max" and len(pairs) < len(labels) // 2
    values = {y: ratio(y, unit) for y in set(solution.y)}
    certificate = Certificate(
        size=objective.size,
        maximize=objective.maximize,
        unmatched_cost=objective.unmatched_cost,
        pairs=tuple(pairs),
        weight=ratio(sum(weights), G.scale),
        gamma=ratio(solution.gamma, unit),
        y={v: values[y] for v, y in zip(labels, solution.y, strict=True) if y},
        blossoms=tuple(
            Blossom(ratio(z, unit), tuple([labels[v] for v in nodes]), parent)
            for z, nodes, parent in _in_order(solution.blossoms)
        ),
        barrier=tuple(labels[v] for v in solution.barrier) if needs_barrier else (),
    )
    verify_certificate(G, certificate)
    return Matching(
        pairs=pairs,
        unmatched=[v for v, other in zip(labels, mate, strict=True) if other < 0],
        weight=certificate.weight,
        pair_weights=[ratio(w, G.scale) for w in weights],
        certificate=certificate,
    )


def _in_order(blossoms: Blossoms) -> Blossoms:
    """Larger ones first, so that a state has one certificate, whoever found it."""
    sizes = [len(nodes) for _, nodes, _ in blossoms]
    least = [min(nodes, default=sys.maxsize) for _, nodes, _ in blossoms]
    for i, (_, _, parent) in reversed(list(enumerate(blossoms))):
        if parent is not None:
            sizes[parent] += sizes[i]
            least[parent] = min(least[parent], least[i])
    order = sorted(range(len(blossoms)), key=lambda i: (-sizes[i], least[i]))
    place = {None: None} | {i: j for j, i in enumerate(order)}
    ordered = map(blossoms.__getitem__, order)
    return [(z, sorted(nodes), place[parent]) for z, nodes, parent in ordered]


def infeasible(G: Instance, asked: Objective, best: Matching) -> InfeasibleError:
    """Say how many pairs are possible, and what blocks more."""
    wanted = "perfect matching"
    if isinstance(asked.size, int):
        wanted = f"matching with {counted(asked.size, 'pair')}"
    barrier = best.certificate.barrier
    if len(best) == len(G.V) // 2:
        cause = f"The graph has {counted(len(G.V), 'node')}."
    else:
        groups = odd_components(G, frozenset(G.nodes(barrier)))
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
