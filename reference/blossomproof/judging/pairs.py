"""Bare pairs: a certificate for those very pairs, or the reason why there is none.

By complementary slackness, one optimal solution of (D) serves every optimal matching.
So we solve the graph ourselves, and lend the pairs our dual values. The spec decides.
"""

from blossomspec import Instance, Violation
from blossomspec.errors import Failure
from blossomspec.exact import Number, excerpt, ratio
from blossomspec.paper.graphs import degrees
from blossomspec.question.instance import Edge, UnknownNode, edge
from blossomspec.question.points import Points
from blossomspec.rules.rules import with_only

from ..asking.matching import InfeasibleError, Matching
from ..asking.obstacles import why_barred
from ..asking.question import Question
from ..asking.rules import rules_of
from ..inputs.answers import other_weights
from ..inputs.reader.pairs import Pairs
from ..solving.progress import Progress
from ..solving.solver import Solver
from ..wording import counted, listed, readable
from .exchange import Costs, enlargement, improvement

ROUNDING = 2**47  # A float has 53 bits, and a sum of many loses a few.


class _NoMatching(Exception):
    def __init__(self, cause: str, given: Pairs, *indices: int) -> None:
        places = " and ".join(map(given.place, indices))
        super().__init__(f"{cause} ({places})" if places else cause)


def judge_pairs(
    question: Question, given: Pairs, progress: Progress | None = None
) -> Matching:
    """They, with their proof; or a `Violation` whose `better` is the optimum."""
    best, impossible, solver = None, "", Solver(question, progress=progress)
    try:
        best = solver.solve()
    except InfeasibleError as error:
        impossible = str(error)
    try:
        listed_pairs = _pairs(question, given)
        G = _with_edges(solver, listed_pairs)
        theirs = _costs(question, G, listed_pairs, given)
    except _NoMatching as error:
        fault = "break the rules" if question.objective.rules else "are not a matching"
        raise _fault("matching", f"{fault}: {error}.", best) from None
    if best is None:
        size = question.objective.size
        how = "many" if isinstance(size, int) and size < len(theirs) else "few"
        raise _fault("certificate", f"are too {how}. {impossible}", None)
    weights = [_weight(G, cost) for cost in theirs.values()]
    given.doubts += other_weights(given, weights, question.graph.reading)
    if cause := _wrong_size(G, theirs, best, question):
        raise _fault("certificate", cause, best)
    _refuse_a_gap(G, theirs, best, question)
    return solver.plain.lend(best, listed_pairs, ratio(sum(theirs.values()), G.scale))


def _fault(claim: str, cause: str, best: Matching | None) -> Violation:
    violation = Violation((Failure(claim, f"The pairs {cause}"),))
    violation.better = best
    return violation


def _with_edges(solver: Solver, pairs: list[Edge]) -> Instance:
    """The user's nodes, with at least those of the pairs that are edges."""
    if not (reduced := solver.plain.reduced):
        return solver.runner.graph_with(pairs)
    return reduced.G.graph(pairs) if isinstance(reduced.G, Points) else reduced.G


def _pairs(question: Question, given: Pairs) -> list[Edge]:
    G, rules = Instance(question.graph.labels, (), (), (), 1), question.rules
    pairs: list[Edge] = []
    first: dict[Edge, int] = {}  # the index of each pair
    taken: dict[int, list[int]] = {}  # for each node, the indices of its pairs
    for i in range(len(given.ends)):
        try:
            u, v = pair = given.nodes(i)
        except UnknownNode as error:
            some = listed([excerpt(G.name(v)) for v in G.V[:2]])
            cause = f"{error}; its first nodes are {some}" if some else str(error)
            raise _NoMatching(cause, given, i) from None
        if u == v:
            raise _NoMatching(f"{G.name(u)} is paired with itself", given, i)
        if (j := first.setdefault(edge(u, v), i)) != i:
            raise _NoMatching(
                f"the pair {G.name(pairs[j])} is listed twice", given, j, i
            )
        pairs.append(pair)
        for x in pair:
            (own := taken.setdefault(x, [])).append(i)
            if len(own) <= (most := rules.capacity[x] if rules else 1):
                continue
            if most != 1:
                fault = (
                    f"node {G.name(x)} has more partners than its capacity of {most}"
                )
                raise _NoMatching(fault, given, i)
            both = " and ".join(G.name(pairs[j]) for j in own)
            raise _NoMatching(f"node {G.name(x)} is in both {both}", given, *own)
    for e in sorted(rules.forced - first.keys()) if rules else ():
        raise _NoMatching(f"the forced pair {G.name(e)} is missing", given)
    return pairs


def _costs(question: Question, G: Instance, pairs: list[Edge], given: Pairs) -> Costs:
    """The cost of each pair, in their order and direction."""
    own = with_only(G, {edge(*e) for e in pairs})
    costs = dict(zip(map(edge, own.tails, own.heads), own.costs, strict=True))
    banned = question.rules.forbidden if question.rules else ()
    for i, pair in enumerate(pairs):
        if edge(*pair) not in costs or edge(*pair) in banned:
            raise _NoMatching(f"{G.name(pair)} {why_barred(question, *pair)}", given, i)
    return {pair: costs[edge(*pair)] for pair in pairs}


def _weight(G: Instance, cost: int) -> Number:
    """In the user's sign and unit."""
    return G.signed(ratio(cost, G.scale))


def _costs_of(G: Instance, best: Matching) -> Costs:
    ends = G.nodes(v for pair in best for v in pair)
    columns = zip(ends[::2], ends[1::2], best.pair_weights, strict=True)
    return {(u, v): int(G.signed(weight) * G.scale) for u, v, weight in columns}


def _wrong_size(G: Instance, theirs: Costs, best: Matching, question: Question) -> str:
    objective = question.objective
    if objective.size == "any" or len(theirs) == len(best):
        return ""
    has = f"{len(theirs):,}, where the size should be {len(best):,}"
    if len(theirs) > len(best):
        return f"are too many: {has}."
    if objective.size == "max":
        has = f"{len(theirs):,}, though a matching can have {len(best):,}"
    elif objective.size == "perfect":
        taken, capacity = degrees(theirs), rules_of(question).capacity
        left = [G.labels[v] for v in G.V if taken[v] < capacity[v]]
        has = (
            "they leave unused capacity at"
            if objective.has_capacities
            else "they leave out"
        )
        has += f" {counted(len(left), 'node')}, {listed(left)}"
    exchange = enlargement(G, theirs, _costs_of(G, best))
    return f"are too few: {has}. One exchange: {exchange}."


def _refuse_a_gap(
    G: Instance, theirs: Costs, best: Matching, question: Question
) -> None:
    objective, weight = question.objective, _weight(G, sum(theirs.values()))
    own = question.rules.penalty(theirs) if question.rules else 0
    total = objective.total(weight, len(G.V) - 2 * len(theirs), own)
    if not (gap := G.signed(total - best.total)):
        return
    what = "total weight"
    if objective.unmatched_cost is not None or objective.has_costs:
        what = "total, with the unmatched cost,"
    exchange = improvement(G, theirs, _costs_of(G, best), question)
    cause = (
        f"are not optimal, by {readable(gap)}: their {what} is "
        f"{readable(total)}, and the {objective.direction} is {readable(best.total)}. "
        f"One exchange: {exchange}."
    )
    magnitude = max(sum(max(w, -w) for w in best.pair_weights), total, -total)
    if gap * ROUNDING <= magnitude:
        cause += (
            " This gap is as small as the rounding error in a sum of floats, so a "
            "solver that adds floats may not see it. Whole numbers as weights avoid "
            "that."
        )
    violation = _fault("certificate", cause, best)
    violation.gap = gap
    raise violation
