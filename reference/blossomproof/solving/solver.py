"""Driving an engine to the point that an objective asks for."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from blossomspec import (
    CurveCertificate,
    Event,
    Instance,
    Violation,
    verify_curve,
)
from blossomspec.claims.consequences import MARGINAL_WEIGHT
from blossomspec.curves.events import weights_from
from blossomspec.exact import Number, num, ratio
from blossomspec.instance import Edge
from blossomspec.judge import Judge
from blossomspec.points.pairs import Points

from ..bulk.collector import collector_paused
from ..engines.choice import ENGINES, default_engine, start, states_of
from ..engines.log import Log
from ..engines.reference import Edmonds
from ..engines.solution import Run, Solution
from ..engines.stepwise import StepwiseRun
from ..results import Curve, Matching
from .certify import certified, infeasible
from .objective import Objective
from .progress import Progress, checked_progress, counting
from .sizes import Sizes

Result = TypeVar("Result", Matching, Curve)


class Solver:
    """One run."""

    points: Points | None = None  # of which G has some pairs

    def __init__(
        self,
        G: Instance,
        check: bool = False,
        engine: str | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.G, self.progress = G, checked_progress(progress)
        self.engine = default_engine(G, check) if engine is None else engine
        self.judge = Judge(G) if check else None

    def solve(self, objective: Objective) -> Matching:
        with collector_paused(not self.judge):
            run, solution = self._reach(objective)
            G, points = self.G, self.points
            if objective.admits(run.size, len(G.V)):
                return self._signed(certified(G, solution, objective, points))
            best = certified(G, solution, Objective("max", G.maximize), points)
            raise infeasible(G, objective, self._signed(best), points)

    def _reach(self, objective: Objective) -> tuple[Run, Solution]:
        size = objective.size if isinstance(objective.size, int) else None
        may_leap = size is None or size >= len(self.G.V) // 2  # none to overshoot
        run = self._run(None, size, objective.goal.gamma, may_leap)
        return run, run.solution(objective.goal.gamma)

    def graph_with(self, pairs: list[Edge]) -> Instance:
        """The run's graph, with any of these pairs that are edges of its problem."""
        return self.G

    def curve(self, certify: bool = True) -> Curve:
        G, log = self.G, Log(self.G) if certify else None
        with collector_paused(not self.judge):
            run, last = self._run_to_the_end(log)
            if log:
                certificate = CurveCertificate(G.maximize, tuple(log.events))
                del run
                events: Iterable[Event] = certificate.events
                if self._verifier_reports(log):
                    events = counting(events, len(G.V), self.progress)
                weights = verify_curve(G, events)
            else:
                certificate, weights = None, weights_from(run.marginals, G.maximize)
            matchings = Matchings(G, self.engine, list(weights), last, certificate)
            if not certificate:
                matchings.largest()  # or nothing would be proved
        curve = Curve(weights, G.maximize, matchings, certificate=certificate)
        return self._signed(curve)

    def _run_to_the_end(self, log: Log | None) -> tuple[Run, Solution]:
        run = self._run(log)
        solution = run.solution()
        if log:
            log.add(ratio(run.gamma), "stop", solution.barrier)
        return run, solution

    def _run(
        self,
        log: Log | None,
        size: int | None = None,
        limit: Number | None = None,
        may_leap: bool = False,
    ) -> Run:
        self.engine, started = start(self.G, self.engine, log, size, may_leap)
        run: Run
        if self.judge or isinstance(started, Edmonds):
            run = StepwiseRun(self.G, states_of(started), self.judge)
        else:
            run = started
        most = len(self.G.V) // 2 if size is None else min(size, len(self.G.V) // 2)
        told, is_early = None, self._verifier_reports(log)
        while run.size != size and run.advance(limit):
            self.progress(0 if is_early else (told := run.size), most)
        if told != run.size:
            self.progress(0 if is_early else run.size, most)
        return run

    def _verifier_reports(self, log: Log | None) -> bool:
        """Whether a pair counts only once it is proved, as that takes far longer."""
        return bool(log) and self.engine == "compiled" and not self.judge

    def _signed(self, result: Result) -> Result:
        """With the engine that ran, and what was checked on the way."""
        result = replace(result, engine=self.engine)
        if not self.judge:
            return result
        return replace(result, checks=self.judge.checks, skipped=self.judge.skipped)


class Matchings:
    """Gives a curve's matching of any size, with a certificate of its own."""

    def __init__(
        self,
        G: Instance,
        engine: str,
        weights: list[Number],
        last: Solution,
        certificate: CurveCertificate | None,
        points: Points | None = None,
    ) -> None:
        self.G, self.engine, self.weights, self.points = G, engine, weights, points
        self.last, self.certificate = last, certificate

    def __call__(self, k: int) -> Matching:
        objective = Objective(k, self.G.maximize)
        with collector_paused():
            if k >= len(self.weights):
                raise infeasible(self.G, objective, self.largest(), self.points)
            solution = self._sizes.solution(k)
            return self._on_curve(certified(self.G, solution, objective, self.points))

    def largest(self) -> Matching:
        objective = Objective("max", self.G.maximize)
        return self._on_curve(certified(self.G, self.last, objective, self.points))

    @cached_property
    def _sizes(self) -> Sizes:
        if self.certificate:
            return Sizes(self.G, self.certificate.events)
        log = Log(self.G)
        engine = self.engine if self.engine in ENGINES else None  # if it was pickled
        Solver(self.G, engine=engine)._run_to_the_end(log)
        return Sizes(self.G, tuple(log.events))

    def _on_curve(self, matching: Matching) -> Matching:
        expected = self.weights[len(matching)]
        if matching.weight != expected:
            witness = f"the γ add up to {num(expected)}, not {num(matching.weight)}"
            raise Violation((MARGINAL_WEIGHT.broken_proof(witness),))
        return replace(matching, engine=self.engine)
