"""A run on points: solve on near pairs, add those that break (8), and repeat."""

from dataclasses import replace

from blossomspec import Goal, Instance, Violation
from blossomspec.exact import ratio
from blossomspec.question.goal import LARGEST
from blossomspec.question.instance import Edge
from blossomspec.question.points import Points
from blossomspec.verifiers.surveys.stretches import CurveSurvey

from ..asking.reduction import Reduction
from ..checking.proofs import ListedCheck
from ..engines.choice import ENGINES, start
from ..engines.solution import Run, Solution
from ..limits import Limits
from ..search.near import NearPairs
from ..search.prices import Prices
from .progress import Progress
from .runner import Runner, Sweep


class Rounds(Runner):
    def __init__(
        self,
        points: Points,
        limits: Limits,
        engine: str | None,
        progress: Progress | None,
        checker: str | None = None,
    ) -> None:
        self.keeps_ties = engine is not None
        engine = ENGINES[-1] if engine is None else engine
        super().__init__(points.graph(), False, engine, progress, checker)
        start(replace(self.G, labels=()), engine)  # a bad name should not wait
        self.points, n = points, len(points.labels)
        # A search repeats the last report, so that the caller can end it.
        self.report, self.progress, self.told = self.progress, self._tell, (0, n // 2)
        self.near = NearPairs(
            points, engine, limits, lambda: self._tell(*self.told), self.keeps_ties
        )
        # No run on any of the pairs has an event this late, or this early.
        dearest = self.near.heaviest + 2 * max(map(abs, points.savings), default=0)
        self.horizon = ratio(16 * (n + 2) * (dearest + 1), points.scale)

    def _tell(self, pairs: int, most: int) -> None:
        self.told = pairs, most
        self.report(pairs, most)

    def reach(self, goal: Goal) -> tuple[Run, Solution]:
        self.near.add_first()
        return self._settle(goal)

    def _settle(self, goal: Goal) -> tuple[Run, Solution]:
        """Run again and again, until a run lacks no pair."""
        while True:
            self.G = self.near.graph()
            run, solution = super().reach(goal)
            if not self._widen(run, solution, goal):
                return run, solution
            del run, solution  # before the next takes up memory

    def _widen(self, run: Run, solution: Solution, goal: Goal) -> bool:
        """Whether the run lacked a pair. If so, some have now been added."""
        duals, limit, scale = [solution], goal.gamma, self.points.scale
        if limit is None:
            # If no pair can follow, no edge ever turns tight, however long we wait.
            if run.size not in (goal.size, len(self.G.V) // 2):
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

    def sweep(self, plain: Reduction, certify: bool) -> Sweep:
        """A log that the survey refuses comes back with the pairs that it looked at."""
        # In Python, searches cost as much as the second survey that they may save.
        foresees = self.engine == "compiled" and not self.keeps_ties
        if foresees:
            self._foresee()
        else:
            self.reach(LARGEST)
        while True:
            self.G = self.near.graph()
            log, last = self.logged()
            if foresees and self._lacks_a_pair(last):
                continue
            check = ListedCheck(self.checker, log)
            survey = CurveSurvey(self.points, log.events(), check, self.keeps_ties)
            try:
                return Sweep(plain.surveyed(survey), last, log, check.passed_by)
            except Violation:
                G, _ = survey.found
                if not self.near.add(zip(G.tails, G.heads, strict=True)):
                    raise

    def _lacks_a_pair(self, last: Solution) -> bool:
        """A search tells this of the largest size far sooner than a survey would."""
        prices = Prices.of(last, self.points.scale)
        return self.near.add_overpriced(prices, len(self.G.costs))

    def _foresee(self) -> None:
        """Add the pairs that any size is likely to need, so that one survey will do.

        Those are almost tight at the largest size. Two runs miss different ones.
        """
        near, scale = self.near, self.points.scale
        near.add_first()
        self.G = near.graph()
        near.add_spare(Prices.of(super().reach(LARGEST)[1], scale))
        near.add_spare(Prices.of(self._settle(LARGEST)[1], scale))

    def _verifier_reports(self) -> bool:
        return False
