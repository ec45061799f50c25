"""The seam between the user's question and the plain one that the paper answers.

Engines and verifiers know only the least cost on a simple graph, for a `Goal`. The way
there is `simple_graph` and `Reduction`, and the way back is `Reduction.answer`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import compress
from math import comb
from typing import Any

from blossomspec import (
    CLAIMS,
    Certificate,
    Event,
    Goal,
    InputError,
    Instance,
    Violation,
)
from blossomspec.exact import Number, ratio, ratios
from blossomspec.paper.graphs import degrees
from blossomspec.question.instance import Edge, edge
from blossomspec.question.points import Points
from blossomspec.rules.capacities import suits_points
from blossomspec.rules.reduced import Reduced, verify_lifted
from blossomspec.rules.rules import Rules
from blossomspec.stored.fields import refuse_other_rules
from blossomspec.verifiers.curves.ledger import edges_of
from blossomspec.verifiers.surveys.all_pairs_curve import verify_survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey

from ..bulk.columns import negated
from ..checking.proofs import Proof, checked, checked_curve
from ..engines.log import Log
from ..inputs.edges import Cloud
from ..reports.cohort import Cohort
from .matching import InfeasibleError, Matching, Setting
from .obstacles import Shortage, refuse_forced_pairs
from .question import Question
from .record import Record, record_of
from .rules import digest

FEW_PAIRS = 10_000  # of points, which are then quicker to list than to search


def simple_graph(question: Question) -> Instance:
    """Every edge, negated to maximise. Of parallel edges, only the best is left."""
    edges, maximize = question.graph, question.objective.maximize
    if isinstance(edges, Cloud):
        edges = edges.listed(question.limits, "this needs ")
    if place := edges.infinite.get(1 if maximize else -1):
        bad, goal = ("-Inf", "maximised") if maximize else ("Inf", "minimised")
        raise InputError(
            f"{place}: this infinite weight would make the best total infinite when "
            f"weight is {goal}; to forbid a pair, write {bad} or leave the pair out"
        )
    if maximize not in edges.reduced:
        costs = edges.cheapest(negated(edges.weights) if maximize else edges.weights)
        edges.reduced[maximize] = Instance(edges.labels, *costs, edges.scale, maximize)
    return edges.reduced[maximize]


def _points(cloud: Cloud, maximize: bool) -> Points:
    return replace(cloud.points, maximize=True) if maximize else cloud.points


def _reduced(question: Question, rules: Rules) -> Reduced:
    """The question alone decides on the graph, so every verifier makes the same."""
    given, maximize = question.graph, question.objective.maximize

    def admit(nodes: int, edges: int) -> None:
        for what, count in (("nodes", nodes), ("edges", edges)):
            question.limits.check(
                what, count, "with these capacities, the reduced graph is too large"
            )

    G: Instance | Points
    if isinstance(given, Cloud) and suits_points(given.points, rules):
        G = _points(given, maximize)
    else:
        admit(_fewest_nodes(given.points, rules) if isinstance(given, Cloud) else 0, 0)
        G = simple_graph(question)
    refuse_forced_pairs(question, G)
    return Reduced(G, rules, admit)


def _fewest_nodes(points: Points, rules: Rules) -> int:
    """A lower bound, before any pair is listed.

    A pair whose ends both take several partners has a gadget, or a copy of its own, or
    an end with no other edge.
    """
    if points.unlike or points.calipers or points.cutoff is not None:
        return 0  # To count such pairs is to list them.
    taken, groups = degrees(rules.forced), enumerate(points.groups)
    sizes = Counter(g for v, g in groups if rules.capacity[v] - taken[v] > 1)
    pairs = comb(sizes.total(), 2) - sum(comb(x, 2) for x in sizes.values())
    return pairs - len(rules.forced) - len(rules.forbidden)


class Reduction:
    """`graph` is the plain one, and `rules` is the digest of any that led to it.

    Points stay points, unless their pairs are few, or all of them are needed.
    Goals, pairs and weights that come in or go out are in the user's terms.
    """

    graph: Instance | Points

    def __init__(
        self,
        question: Question,
        lists_pairs: bool = False,
        is_curve: bool = False,
    ) -> None:
        given, asked, limits = question.graph, question.objective, question.limits
        self.question, self.rules = question, digest(question)
        self.goal = Goal(asked.size, asked.unmatched_cost)
        self.reduced = _reduced(question, question.rules) if question.rules else None
        lists_pairs |= is_curve and asked.maximize
        few = min(FEW_PAIRS, limits.edges)
        if self.reduced:
            self.graph = H = self.reduced.graph
            is_small = comb(len(H.labels), 2) <= few
            if isinstance(H, Points) and (lists_pairs or is_small):
                x = Cloud(H, "").listed(limits, "this needs ")
                self.graph = Instance(
                    H.labels, x.tails, x.heads, x.weights, H.scale, H.maximize
                )
        elif isinstance(given, Cloud) and given.pairs > few and not lists_pairs:
            self.graph = _points(given, asked.maximize)
        else:
            self.graph = simple_graph(question)

    @cached_property
    def record(self) -> Record:
        """Of the user's question. It is needed to make a proof, not to check one."""
        return record_of(self.question)

    def plain_goal(self, goal: Goal) -> Goal:
        return self.reduced.goal(goal) if self.reduced else goal

    def answer(
        self, certificate: Certificate, goal: Goal | None, checker: str | None = None
    ) -> Matching:
        """Have it verified, and lift it. With no goal, the certificate's own counts."""
        refuse_other_rules(certificate.rules, self.rules, "certificate")
        goal = goal or self.own_goal(certificate)
        plain = goal and self.plain_goal(goal)
        with self._in_the_user_s_terms():
            proof = checked(self.graph, certificate, plain, checker)
        return self.lifted(proof, goal or proof.certificate)

    def lifted(self, proof: Proof, met: Goal | Certificate, **run: Any) -> Matching:
        """Every `Matching` comes from here: what a checker saw, in the user's terms."""
        G, ends, costs, pairs = proof.G, proof.ends, proof.costs, proof.pairs
        penalty = ratio(0)
        if self.reduced:
            lifted = self.reduced.lifted(edges_of(ends), ratio(sum(costs), G.scale))
            verify_lifted(lifted)
            G, penalty = lifted.G, lifted.rules.penalty(lifted.pairs)
            own = list(zip(G.tails, G.heads, strict=True))
            pairs = [(G.labels[u], G.labels[v]) for u, v in own]
            ends, costs = [*G.tails, *G.heads], [*G.costs]
        weights = [-cost for cost in costs] if G.maximize else costs
        is_free = bytearray([True]) * len(G.V)
        for v in ends:
            is_free[v] = False
        objective = replace(
            self.question.objective, size=met.size, unmatched_cost=met.unmatched_cost
        )
        return Matching(
            pairs=pairs,
            unmatched=list(compress(G.labels, is_free)),
            weight=ratio(sum(weights), G.scale),
            pair_weights=ratios(weights, G.scale),
            certificate=proof.certificate,
            _setting=Setting(
                objective, Cohort.of(self.question.graph), penalty, self.question.rules
            ),
            checker=proof.checker,
            **run,
        )

    def own_goal(self, c: Certificate) -> Goal | None:
        """Under rules, the user's goal that the certificate's stands for."""
        if not self.reduced:
            return None
        if isinstance(c.size, int):
            return Goal(max(0, c.size - self.reduced.shift))
        asked = self.question.objective
        has_cost = c.size == "any" and not (asked.has_costs or asked.has_capacities)
        return Goal(c.size, c.unmatched_cost if has_cost else None)

    def lend(self, best: Matching, pairs: list[Edge], cost: Number) -> Matching:
        """The proof of `best` for other pairs of this cost, if they are as good."""
        labels, c = self.question.graph.labels, best.certificate
        plain = tuple((labels[u], labels[v]) for u, v in pairs)
        if reduced := self.reduced:
            chosen = {edge(*e) for e in pairs}
            plain = tuple(reduced.copies.matching(chosen - reduced.rules.forced))
            cost = ratio(cost + reduced.rules.penalty(pairs) - reduced.offset)
        lent = replace(c, pairs=plain, weight=-cost if c.maximize else cost)
        return self.answer(lent, self.goal, best.checker)

    def weights(
        self, events: Iterable[Event] | Log, checker: str | None = None
    ) -> tuple[list[Number], str]:
        """Have a curve verified. It gives each size's plain weight, and the checker."""
        with self._in_the_user_s_terms():
            return checked_curve(self.graph, events, checker)

    def surveyed(self, survey: CurveSurvey) -> list[Number]:
        """The same weights, for a caller who wants to see what the survey finds."""
        with self._in_the_user_s_terms():
            return verify_survey(survey)

    def totals(self, weights: list[Number]) -> list[Any]:
        """From those, the user's. It is None for fewer pairs than are forced."""
        if not (reduced := self.reduced):
            return list(weights)
        return [None] * len(reduced.rules.forced) + [*reduced.totals(weights)]

    @contextmanager
    def _in_the_user_s_terms(self) -> Iterator[None]:
        """A witness among copies and gates would mean nothing to them."""
        try:
            yield
        except Violation as violation:
            if not (self.reduced and self.reduced.copies.is_split):
                raise
            text = "fails for the graph to which these rules reduce the question."
            first = violation.failures[0]
            first = replace(first, message=f"{CLAIMS[first.claim].name} {text}")
            raise Violation((first,)) from None

    def shortage(self, best: Matching) -> Shortage:
        """What blocks more pairs than those of `best`."""
        copies = self.reduced.copies if self.reduced else None
        return Shortage(self.question, self.graph, copies, best)

    def infeasible(self, goal: Goal, best: Matching) -> InfeasibleError:
        return self.shortage(best).error(goal)
