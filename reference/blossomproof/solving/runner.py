"""Driving an engine on a listed graph, to the point that a goal asks for."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from blossomspec import Event, Goal, Instance
from blossomspec.exact import Number, ratio
from blossomspec.paper.judge import Judge
from blossomspec.question.instance import Edge
from blossomspec.stored.curve import weights_from

from ..asking.reduction import Reduction
from ..engines.choice import default_engine, start
from ..engines.compiled import ShortCut
from ..engines.log import Log
from ..engines.reference_run import ReferenceRun
from ..engines.solution import Run, Solution
from ..engines.stepwise import StepwiseRun
from .progress import Progress, checked_progress, counting


class Sweep(NamedTuple):
    """The weight of each size, and the largest size's solution.

    If they are proved, that is by the `log`, which the `checker` has passed.
    """

    weights: list[Number]
    last: Solution
    log: Log | None = None
    checker: str = ""


class Runner:
    """With `check`, a judge watches every step."""

    def __init__(
        self,
        G: Instance,
        check: bool,
        engine: str | None,
        progress: Progress | None,
        checker: str | None = None,
    ) -> None:
        self.G, self.progress = G, checked_progress(progress)
        self.engine = default_engine(G, check) if engine is None else engine
        self.judge = Judge(G) if check else None
        self.may_lag = engine is None and not check  # A named engine keeps its ties.
        self.named_checker = checker

    def reach(self, goal: Goal) -> tuple[Run, Solution]:
        size = goal.size if isinstance(goal.size, int) else None
        may_leap = size is None or size >= len(self.G.V) // 2  # none to overshoot
        run = self._run(None, size, goal.gamma, "leap" if may_leap else None)
        return run, run.solution(goal.gamma)

    def sweep(self, plain: Reduction, certify: bool) -> Sweep:
        G = self.G
        if not certify:
            run = self._run(None, short_cut="lag" if self.may_lag else None)
            return Sweep(weights_from(run.marginals, G.maximize), run.solution())
        log, last = self.logged()
        events: Iterable[Event] | Log = log if G is plain.graph else log.events()
        if self._verifier_reports():
            events = counting(log.events(), len(G.V), self.progress)
        weights, checker = plain.weights(events, self.checker)
        return Sweep(weights, last, log, checker)

    def logged(self) -> tuple[Log, Solution]:
        """A whole run's log, which is not yet verified, and its last solution."""
        run = self._run(log := Log(self.G), short_cut="lag" if self.may_lag else None)
        last = run.solution()
        log.add(ratio(run.gamma * log.unit), "stop", last.barrier)
        return log, last

    def graph_with(self, pairs: list[Edge]) -> Instance:
        """The run's graph, with any of these pairs that are edges of the question."""
        return self.G

    @property
    def checker(self) -> str:
        """The one to try first."""
        is_quick = self.engine == "compiled" and not self.judge
        return self.named_checker or ("compiled" if is_quick else "spec")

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
        short_cut: ShortCut = None,
    ) -> Run:
        self.engine, started = start(self.G, self.engine, log, size, short_cut)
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
        return self.engine == "compiled" and self.checker == "spec" and not self.judge
