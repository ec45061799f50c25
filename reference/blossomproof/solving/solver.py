"""The one way from a question to its answer: reduce, run, verify and lift."""

from blossomspec.question.goal import LARGEST
from blossomspec.question.points import Points

from ..asking.matching import Matching
from ..asking.question import Question
from ..asking.reduction import Reduction
from ..bulk.collector import collector_paused
from ..inputs.edges import Cloud
from .certify import certified
from .progress import Progress, checked_progress, shifted
from .rounds import Rounds
from .runner import Runner
from .seeds import shuffled
from .sizes import Sizes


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
        G, reduced = self.plain.graph, self.plain.reduced
        if question.seed is not None:
            G = shuffled(G, question.seed)
        if reduced and progress is not None:
            progress = shifted(checked_progress(progress), reduced)
        if isinstance(G, Points):
            question.limits._check_points(G, is_curve)
            self.runner: Runner = Rounds(
                G, question.limits, engine, progress, question.checker
            )
        else:
            self.runner = Runner(G, check, engine, progress, question.checker)

    def solve(self) -> Matching:
        plain, runner = self.plain, self.runner
        with collector_paused(not runner.judge):
            run, solution = runner.reach(sought := plain.plain_goal(plain.goal))
            is_met = sought.admits(run.size, len(runner.G.V))
            goal = plain.goal if is_met else LARGEST
            best = certified(
                plain, runner.G, solution, goal, runner.checker, **runner.record
            )
            if not is_met:
                raise plain.infeasible(plain.goal, best)
            return best

    def curve(self, certify: bool = True) -> Sizes:
        runner = self.runner
        with collector_paused(not runner.judge):
            return Sizes(self.plain, runner, runner.sweep(self.plain, certify))


def _owes_its_ties(question: Question, engine: str | None) -> bool:
    """These engines were released on all pairs of a TSPLIB file, and keep its ties."""
    graph, most = question.graph, question.limits.edges
    is_tsplib = isinstance(graph, Cloud) and graph.is_tsplib and graph.pairs <= most
    return is_tsplib and engine in ("reference", "fast")
