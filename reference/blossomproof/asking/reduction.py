"""The seam between the user's question and the plain one that the paper answers.

Engines and verifiers know only the least cost on a simple graph, for a `Goal`. The way
there is `simple_graph` and `Reduction`, and the way back is `Reduction.answer`.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import compress

from blossomspec import Certificate, Event, Goal, InputError, Instance, verify_curve
from blossomspec.exact import Number, ratios
from blossomspec.paper.barriers import odd_components
from blossomspec.question.points import Points
from blossomspec.verifiers.certificate import verified
from blossomspec.verifiers.surveys.all_pairs import verify_points
from blossomspec.verifiers.surveys.all_pairs_curve import verify_survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey
from blossomspec.verifiers.surveys.survey import spanning_forest

from ..bulk.columns import negated
from ..inputs.edges import Cloud
from ..wording import counted, listed
from .matching import InfeasibleError, Matching
from .question import Question
from .record import Record

FEW_PAIRS = 10_000  # of points, which are then quicker to list than to search


def simple_graph(question: Question) -> Instance:
    """Every edge, negated to maximise. Of parallel edges, only the best is left."""
    edges, maximize = question.graph, question.objective.maximize
    if isinstance(edges, Cloud):
        edges = edges.listed(question.limits, "this needs ")
    if place := edges.infinite.get(1 if maximize else -1):
        bad, goal = ("-Inf", "maximised") if maximize else ("Inf", "minimised")
        raise InputError(
            f"{place}: the weight is infinitely good when weight is {goal}; to "
            f"forbid a pair, write {bad} or leave the pair out"
        )
    if maximize not in edges.reduced:
        costs = edges.cheapest(negated(edges.weights) if maximize else edges.weights)
        edges.reduced[maximize] = Instance(edges.labels, *costs, edges.scale, maximize)
    return edges.reduced[maximize]


class Reduction:
    """`graph` and `goal` are the plain question.

    Points stay points, unless their pairs are few, or all of them are needed. The
    `record` of the user's question is needed only to make a proof, not to check one.
    """

    graph: Instance | Points

    def __init__(
        self,
        question: Question,
        lists_pairs: bool = False,
        is_curve: bool = False,
        record: Record | None = None,
    ) -> None:
        given, asked = question.graph, question.objective
        self.goal, self.record = Goal(asked.size, asked.unmatched_cost), record
        lists_pairs |= is_curve and asked.maximize
        few = min(FEW_PAIRS, question.limits.edges)
        if isinstance(given, Cloud) and given.pairs > few and not lists_pairs:
            points = given.points
            self.graph = replace(points, maximize=True) if asked.maximize else points
        else:
            self.graph = simple_graph(question)

    def answer(self, certificate: Certificate, goal: Goal | None) -> Matching:
        """Have the spec verify it, and lift what that has seen to the user's terms.

        Every `Matching` comes from here. With no goal, the certificate's own counts.
        """
        if isinstance(self.graph, Points):
            proof = verify_points(self.graph, certificate, goal)
        else:
            proof = verified(self.graph, certificate, goal)
        G = proof.G
        weights = [G.signed(cost or 0) for cost in proof.pair_costs]
        is_free = bytearray([True]) * len(G.V)
        for v in proof.ends:
            is_free[v] = False
        return Matching(
            pairs=list(proof.says.pairs),
            unmatched=list(compress(G.labels, is_free)),
            weight=proof.says.weight,
            pair_weights=ratios(weights, G.scale),
            certificate=proof.says,
        )

    def weights(self, events: Iterable[Event] | CurveSurvey) -> list[Number]:
        """Have the spec verify a curve, and give the best weight of each size."""
        if isinstance(events, CurveSurvey):  # for a caller who wants what it finds
            return verify_survey(events)
        if isinstance(self.graph, Points):
            return verify_survey(CurveSurvey(self.graph, events))
        return verify_curve(self.graph, events)

    def infeasible(self, goal: Goal, best: Matching) -> InfeasibleError:
        """Say how many pairs are possible, and what blocks more."""
        G, barrier, wanted = self.graph, best.certificate.barrier, "perfect matching"
        if isinstance(goal.size, int):
            wanted = f"matching with {counted(goal.size, 'pair')}"
        cause = f"The graph has {counted(len(G.labels), 'node')}."
        if len(best.unmatched) > 1:
            if isinstance(G, Points):
                G = G.graph(spanning_forest(G, frozenset(G.graph().nodes(barrier))))
            groups = odd_components(G, frozenset(G.nodes(barrier)))
            shown = listed([G.name(U) for U in groups[:6]]) + ", …" * (len(groups) > 6)
            exits = f"Outside themselves they can pair only with {listed(barrier)}"
            cause = (
                f"These {len(groups):,} groups have an odd number of nodes each: "
                f"{shown}. {exits if barrier else 'No edge leaves them'}, so "
                f"{len(best.unmatched):,} nodes must stay unmatched."
            )
        possible = f"the most possible is {counted(len(best), 'pair')}"
        return InfeasibleError(f"There is no {wanted}: {possible}. {cause}", best)
