"""Solve on near pairs, add those that break (8), and repeat."""

from dataclasses import replace

from blossomspec import CurveCertificate, Instance, Violation
from blossomspec.claims.all_pairs_curve import verify_survey
from blossomspec.exact import ratio
from blossomspec.instance import Edge
from blossomspec.points.pairs import Points
from blossomspec.points.stretches import CurveSurvey

from ..bulk.collector import collector_paused
from ..engines.choice import ENGINES, start
from ..engines.log import Log
from ..engines.solution import Run, Solution
from ..limits import Limits
from ..results import Curve
from ..solving.objective import Objective
from ..solving.problems import Problem
from ..solving.progress import Progress
from ..solving.solver import Matchings, Solver
from .near import NearPairs
from .prices import Prices
from .reach import refuse_too_many


class PointSolver(Solver):
    points: Points

    def __init__(
        self,
        points: Points,
        limits: Limits,
        engine: str | None = None,
        progress: Progress | None = None,
    ) -> None:
        engine = ENGINES[-1] if engine is None else engine
        super().__init__(points.graph(), False, engine, progress)
        start(replace(self.G, labels=()), engine)  # a bad name should not wait
        self.points, n = points, len(points.labels)
        # A search repeats the last report, so that the caller can end it.
        self.report, self.progress, self.told = self.progress, self._tell, (0, n // 2)
        self.near = NearPairs(points, engine, limits, lambda: self._tell(*self.told))
        # No run on any of the pairs has an event this late, or this early.
        self.horizon = ratio(16 * (n + 2) * (points.heaviest + 1), points.scale)

    def _tell(self, pairs: int, most: int) -> None:
        self.told = pairs, most
        self.report(pairs, most)

    def _reach(self, objective: Objective) -> tuple[Run, Solution]:
        self.near.add_first()
        while True:
            self.G = self.near.graph()
            run, solution = super()._reach(objective)
            if not self._widen(run, solution, objective):
                return run, solution
            del run, solution  # before the next takes up memory

    def _widen(self, run: Run, solution: Solution, objective: Objective) -> bool:
        """Whether the run lacked a pair. If so, some have now been added."""
        duals, limit, scale = [solution], objective.goal.gamma, self.points.scale
        if limit is None:
            # If no pair can follow, no edge ever turns tight, however long we wait.
            if run.size not in (objective.size, len(self.G.V) // 2):
                duals.append(run.solution(self.horizon))
        elif not -self.horizon <= limit <= self.horizon:
            # That asks for the same pairs, in smaller numbers.
            duals = [run.solution(self.horizon)] if limit > 0 else []
        elif ratio(limit * scale).denominator == 1:
            # Of tied sizes we owe the largest, so the next pair must cost more.
            duals.append(run.solution(limit + ratio(1, scale)))
        add, seen = self.near.add_overpriced, len(self.G.costs)
        return sum(add(Prices.of(x, scale), seen) for x in duals) > 0

    def graph_with(self, pairs: list[Edge]) -> Instance:
        self.near.add(pairs)
        return self.near.graph()

    def curve(self, certify: bool = True) -> Curve:
        """A log that the spec refuses comes back with the pairs that it looked at."""
        with collector_paused():
            self._reach(Objective("max", self.points.maximize))
            while True:
                self.G, log = self.near.graph(), Log(self.G)
                _, last = self._run_to_the_end(log)
                survey = CurveSurvey(self.points, log.events)
                try:
                    weights = verify_survey(survey)
                    break
                except Violation:
                    G, _ = survey.found
                    if not self.near.add(zip(G.tails, G.heads, strict=True)):
                        raise
        certificate = CurveCertificate(self.G.maximize, tuple(log.events))
        matchings = Matchings(
            self.G, self.engine, list(weights), last, certificate, self.points
        )
        kept = certificate if certify else None
        return self._signed(
            Curve(weights, self.G.maximize, matchings, certificate=kept)
        )

    def _verifier_reports(self, log: Log | None) -> bool:
        return False


def solver_of(
    G: Problem,
    limits: Limits,
    check: bool = False,
    engine: str | None = None,
    progress: Progress | None = None,
    is_curve: bool = False,
) -> Solver:
    if isinstance(G, Points):
        refuse_too_many(G, limits, is_curve)
        return PointSolver(G, limits, engine, progress)
    return Solver(G, check, engine, progress)
