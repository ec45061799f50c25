"""The one way from a question to its answer: reduce, run, verify and lift."""

from dataclasses import replace

from blossomspec.question.goal import LARGEST
from blossomspec.question.points import Points

from ..asking.matching import Matching
from ..asking.question import Question
from ..asking.reduction import Reduction
from ..bulk.collector import collector_paused
from ..inputs.edges import Cloud
from .certify import certified
from .point_limits import refuse_too_many
from .progress import Progress
from .rounds import Rounds
from .runner import Runner
from .sizes import Matchings


class Solver:
    def __init__(
        self,
        question: Question,
        check: bool = False,
        engine: str | None = None,
        progress: Progress | None = None,
        is_curve: bool = False,
    ) -> None:
        lists_pairs = bool(check) or _owes_its_ties(question, engine)
        self.plain = Reduction(question, lists_pairs, is_curve)
        if isinstance(G := self.plain.graph, Points):
            refuse_too_many(G, question.limits, is_curve)
            self.runner: Runner = Rounds(G, question.limits, engine, progress)
        else:
            self.runner = Runner(G, check, engine, progress)

    def solve(self) -> Matching:
        plain, runner = self.plain, self.runner
        with collector_paused(not runner.judge):
            run, solution = runner.reach(plain.goal)
            is_met = plain.goal.admits(run.size, len(runner.G.V))
            best = certified(
                plain, runner.G, solution, plain.goal if is_met else LARGEST
            )
            best = replace(best, **runner.record)
            if not is_met:
                raise plain.infeasible(plain.goal, best)
            return best

    def curve(self, certify: bool = True) -> Matchings:
        runner = self.runner
        with collector_paused(not runner.judge):
            sweep = runner.sweep(certify)
            matchings = Matchings(self.plain, runner.G, runner.engine, sweep)
            if not matchings.certificate:
                matchings.largest()  # or nothing would be proved
            return matchings


def _owes_its_ties(question: Question, engine: str | None) -> bool:
    """These engines were released on all pairs of a TSPLIB file, and keep its ties."""
    graph, most = question.graph, question.limits.edges
    is_tsplib = isinstance(graph, Cloud) and graph.is_tsplib and graph.pairs <= most
    return is_tsplib and engine in ("reference", "fast")
