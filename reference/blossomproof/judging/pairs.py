"""Bare pairs: a certificate for those very pairs, or the reason why there is none.

By complementary slackness, one optimal solution of (D) serves every optimal matching.
So we solve the graph ourselves, and lend the pairs our dual values. The spec decides.
"""

from dataclasses import replace

from blossomspec import Certificate, Instance, Violation
from blossomspec.errors import Failure
from blossomspec.exact import Number, excerpt, ratio
from blossomspec.question.instance import Edge, UnknownNode

from ..asking.matching import InfeasibleError, Matching
from ..asking.question import Objective, Question
from ..inputs.answers import other_weights
from ..inputs.reader.pairs import Pairs
from ..solving.progress import Progress
from ..solving.solver import Solver
from ..wording import counted, listed, readable
from .exchange import Costs, enlargement, improvement

ROUNDING = 2**47  # A float has 53 bits, and a sum of many loses a few.


class _NoMatching(Exception):
    def __init__(self, cause: str, given: Pairs, *indices: int) -> None:
        super().__init__(f"{cause} ({' and '.join(map(given.place, indices))})")


def judge_pairs(
    question: Question, given: Pairs, progress: Progress | None = None
) -> Certificate:
    """The verified certificate, or a `Violation` whose `better` is the optimum."""
    best, impossible, solver = None, "", Solver(question, progress=progress)
    try:
        best = solver.solve()
    except InfeasibleError as error:
        impossible = str(error)
    try:
        listed_pairs = _pairs(solver.runner.G, given)
        G = solver.runner.graph_with(listed_pairs)
        theirs = _costs(G, listed_pairs, given)
    except _NoMatching as error:
        raise _fault("matching", f"are no matching: {error}.", best) from None
    if best is None:
        raise _fault("certificate", f"are too few. {impossible}", None)
    weights = [_weight(G, cost) for cost in theirs.values()]
    given.doubts += other_weights(given, weights, question.graph.reading)
    if cause := _wrong_size(G, theirs, best, question.objective):
        raise _fault("certificate", cause, best)
    _refuse_a_gap(G, theirs, best, question.objective)
    pairs = tuple((G.labels[u], G.labels[v]) for u, v in theirs)
    weight = _weight(G, sum(theirs.values()))
    certificate = replace(best.certificate, pairs=pairs, weight=weight)
    return solver.plain.answer(certificate, solver.plain.goal).certificate


def _fault(claim: str, cause: str, best: Matching | None) -> Violation:
    violation = Violation((Failure(claim, f"The pairs {cause}"),))
    violation.better = best
    return violation


def _pairs(G: Instance, given: Pairs) -> list[Edge]:
    pairs: list[Edge] = []
    first: dict[int, int] = {}  # for each node, the index of its pair
    for i in range(len(given.ends)):
        try:
            u, v = pair = given.nodes(i)
        except UnknownNode as error:
            some = listed([excerpt(G.name(v)) for v in G.V[:2]])
            cause = f"{error}; its first are {some}" if some else str(error)
            raise _NoMatching(cause, given, i) from None
        if u == v:
            raise _NoMatching(f"{G.name(u)} is paired with itself", given, i)
        for x in pair:
            if (j := first.setdefault(x, i)) != i:
                fault = f"node {G.name(x)} is in both {G.name(pairs[j])} and "
                fault += G.name(pair)
                if {u, v} == {*pairs[j]}:
                    fault = f"the pair {G.name(pairs[j])} is listed twice"
                raise _NoMatching(fault, given, j, i)
        pairs.append(pair)
    return pairs


def _costs(G: Instance, pairs: list[Edge], given: Pairs) -> Costs:
    """The cost of each pair, in their order and direction."""
    first = {v: i for i, pair in enumerate(pairs) for v in pair}
    costs = {
        pairs[first[u]]: cost
        for u, v, cost in zip(G.tails, G.heads, G.costs, strict=True)
        if u in first and first[u] == first.get(v)
    }
    for i, pair in enumerate(pairs):
        if pair not in costs:
            raise _NoMatching(f"{G.name(pair)} is not an edge", given, i)
    return {pair: costs[pair] for pair in pairs}


def _weight(G: Instance, cost: int) -> Number:
    """In the user's sign and unit."""
    return G.signed(ratio(cost, G.scale))


def _costs_of(G: Instance, best: Matching) -> Costs:
    ends = G.nodes(v for pair in best for v in pair)
    columns = zip(ends[::2], ends[1::2], best.pair_weights, strict=True)
    return {(u, v): int(G.signed(weight) * G.scale) for u, v, weight in columns}


def _wrong_size(
    G: Instance, theirs: Costs, best: Matching, objective: Objective
) -> str:
    if objective.size == "any" or len(theirs) == len(best):
        return ""
    has = f"{len(theirs):,}, where the size should be {len(best):,}"
    if len(theirs) > len(best):
        return f"are too many: {has}."
    if objective.size == "max":
        has = f"{len(theirs):,}, though a matching can have {len(best):,}"
    elif objective.size == "perfect":
        covered = {v for e in theirs for v in e}
        left = [G.labels[v] for v in G.V if v not in covered]
        has = f"they leave out {counted(len(left), 'node')}, {listed(left)}"
    exchange = enlargement(G, theirs, _costs_of(G, best))
    return f"are too few: {has}. One exchange: {exchange}."


def _refuse_a_gap(
    G: Instance, theirs: Costs, best: Matching, objective: Objective
) -> None:
    weight = _weight(G, sum(theirs.values()))
    total = objective.total(weight, len(G.V) - 2 * len(theirs))
    if not (gap := G.signed(total - best.total)):
        return
    what = "total weight"
    if objective.unmatched_cost is not None:
        what = "total, with the unmatched cost,"
    exchange = improvement(G, theirs, _costs_of(G, best), objective)
    cause = (
        f"are not optimal, by {readable(gap)}: their {what} is "
        f"{readable(total)}, and the {objective.direction} is {readable(best.total)}. "
        f"One exchange: {exchange}."
    )
    magnitude = max(sum(max(w, -w) for w in best.pair_weights), total, -total)
    if gap * ROUNDING <= magnitude:
        cause += (
            " This gap is of the size of rounding in a sum of floats, so a solver "
            "that adds floats may not see it. Whole numbers as weights avoid that."
        )
    violation = _fault("certificate", cause, best)
    violation.gap = gap
    raise violation
