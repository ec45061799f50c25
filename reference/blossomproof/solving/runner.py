"""Driving an engine on a listed graph, to the point that a goal asks for."""

from collections.abc import Iterable
from typing import Any

from blossomspec import CurveCertificate, Event, Goal, Instance
from blossomspec.exact import Number, ratio
from blossomspec.paper.judge import Judge
from blossomspec.question.instance import Edge
from blossomspec.stored.curve import weights_from

from ..asking.reduction import Reduction
from ..engines.choice import default_engine, start
from ..engines.log import Log
from ..engines.reference_run import ReferenceRun
from ..engines.solution import Run, Solution
from ..engines.stepwise import StepwiseRun
from .progress import Progress, checked_progress, counting

# The weight of each size, their proof if there is one, and the largest size's solution.
Sweep = tuple[list[Number], CurveCertificate | None, Solution]


class Runner:
    """With `check`, a judge watches every step."""

    def __init__(
        self, G: Instance, check: bool, engine: str | None, progress: Progress | None
    ) -> None:
        self.G, self.progress = G, checked_progress(progress)
        self.engine = default_engine(G, check) if engine is None else engine
        self.judge = Judge(G) if check else None

    def reach(self, goal: Goal) -> tuple[Run, Solution]:
        size = goal.size if isinstance(goal.size, int) else None
        may_leap = size is None or size >= len(self.G.V) // 2  # none to overshoot
        run = self._run(None, size, goal.gamma, may_leap)
        return run, run.solution(goal.gamma)

    def sweep(self, plain: Reduction, certify: bool) -> Sweep:
        G = self.G
        if not certify:
            run = self._run(None)
            return weights_from(run.marginals, G.maximize), None, run.solution()
        certificate, last = self.logged()
        events: Iterable[Event] = certificate.events
        if self._verifier_reports():
            events = counting(events, len(G.V), self.progress)
        return plain.weights(events), certificate, last

    def logged(self) -> tuple[CurveCertificate, Solution]:
        """A whole run's log, which is not yet verified, and its last solution."""
        run = self._run(log := Log(self.G))
        last = run.solution()
        log.add(ratio(run.gamma), "stop", last.barrier)
        return CurveCertificate(self.G.maximize, tuple(log.events)), last

    def graph_with(self, pairs: list[Edge]) -> Instance:
        """The run's graph, with any of these pairs that are edges of the question."""
        return self.G

    @property
    def record(self) -> dict[str, Any]:
        """The fields of a result that say which engine ran, and what was checked."""
        if not (judge := self.judge):
            return {"engine": self.engine}
        return {"engine": self.engine, "checks": judge.checks, "skipped": judge.skipped}

    def _run(
        self,
        log: Log | None,
        size: int | None = None,
        limit: Number | None = None,
        may_leap: bool = False,
    ) -> Run:
        self.engine, started = start(self.G, self.engine, log, size, may_leap)
        run: Run
        if self.judge or isinstance(started, ReferenceRun):
            watch = self.judge.observe if self.judge else lambda _: None
            run = StepwiseRun(started, watch)
        else:
            run = started
        most = len(self.G.V) // 2 if size is None else min(size, len(self.G.V) // 2)
        told, is_early = None, log and self._verifier_reports()
        while run.size != size and run.advance(limit):
            self.progress(0 if is_early else (told := run.size), most)
        if told != run.size:
            self.progress(0 if is_early else run.size, most)
        return run

    def _verifier_reports(self) -> bool:
        """Whether a log's pairs count only once proved, as that takes far longer."""
        return self.engine == "compiled" and not self.judge
