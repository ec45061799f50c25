"""A curve's matchings, read from its certificate in any order of sizes."""

from functools import cached_property

from blossomspec import CurveCertificate, Event, Goal, Violation
from blossomspec.exact import num
from blossomspec.paper.claims.consequences import MARGINAL_WEIGHT
from blossomspec.question.goal import LARGEST
from blossomspec.verifiers.curves.ledger import Ledger

from ..asking.matching import Matching
from ..asking.reduction import Reduction
from ..bulk.collector import collector_paused
from ..engines.choice import ENGINES
from ..engines.solution import Solution
from .certify import certified
from .runner import Runner, Sweep

BOOKMARKS = 8


class Sizes:
    """Gives a curve's matching of any size, with a certificate of its own.

    To keep every matching would take quadratic memory, so it keeps a few states, laid
    down at even distances as the log is first read. No size is then far from one.
    """

    def __init__(self, plain: Reduction, runner: Runner, sweep: Sweep) -> None:
        self.plain, self.G, self.engine = plain, runner.G, runner.engine
        self.may_lag, self.first_checker = runner.may_lag, runner.checker
        self.last, self.log = sweep.last, sweep.log
        self.weights = plain.totals(sweep.weights)
        self.bookmarks: dict[int, Ledger] = {}
        # With no log, at least the largest size must be proved.
        self.checker = sweep.checker or self.largest().checker

    def certificate(self) -> CurveCertificate:
        plain = self.plain
        return CurveCertificate(
            self.G.maximize, self._events, plain.record, plain.rules
        )

    def __call__(self, k: int) -> Matching:
        with collector_paused():
            if k >= len(self.weights) or self.weights[k] is None:
                raise self.plain.infeasible(Goal(k), self.largest())
            shift = self.plain.reduced.shift if self.plain.reduced else 0
            return self._on_curve(self._solution(k + shift), Goal(k))

    def largest(self) -> Matching:
        return self._on_curve(self.last, LARGEST)

    def _on_curve(self, solution: Solution, goal: Goal) -> Matching:
        checker = self.first_checker if "compiled" in ENGINES else "spec"  # if pickled
        matching = certified(
            self.plain, self.G, solution, goal, checker, engine=self.engine
        )
        expected = self.weights[len(matching)]
        if matching.total != expected:
            witness = f"the γ add up to {num(expected)}, not {num(matching.total)}"
            raise Violation((MARGINAL_WEIGHT.broken_proof(witness),))
        return matching

    @cached_property
    def _events(self) -> tuple[Event, ...]:
        is_named = self.engine in ENGINES and not self.may_lag
        engine = self.engine if is_named else None
        with collector_paused():
            log = self.log or Runner(self.G, False, engine, None).logged()[0]
            return tuple(log.events())

    @cached_property
    def _ends(self) -> list[int]:
        """How many events lead up to each size."""
        self.bookmarks[0], numbered = Ledger(len(self.G.V)), enumerate(self._events, 1)
        return [i for i, x in numbered if x.kind in ("start", "augment")]

    def _solution(self, k: int) -> Solution:
        events, ends = self._events, self._ends
        distance = len(events) // BOOKMARKS + 1
        mark, rest = divmod(ends[k], distance)
        # Two threads may both make a bookmark, but it is the same one.
        for last in range(len(self.bookmarks) - 1, mark):
            between = events[last * distance : (last + 1) * distance]
            self.bookmarks[last + 1] = self._after(last, between)
        ledger = self._after(mark, events[ends[k] - rest : ends[k]])
        # After an augmentation, our engines have all unmatched nodes at the highest π*.
        rate, a = next(iter(ledger.unmatched), (1, 0))
        gamma = a + rate * ledger.clock
        (y, blossoms), unit = ledger.opened(gamma), 2 * self.G.scale
        return Solution(ledger.mate, unit, 2 * gamma, y, blossoms, ())

    def _after(self, mark: int, events: tuple[Event, ...]) -> Ledger:
        """The state these events after a bookmark, which stays as it is."""
        ledger = self.bookmarks[mark].twin()
        ledger.follow(self.G, events)
        return ledger
