"""A curve's matchings, read from its certificate in any order of sizes."""

from dataclasses import replace
from functools import cached_property

from blossomspec import Event, Goal, Instance, Violation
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


class Matchings:
    """Gives a curve's matching of any size, with a certificate of its own."""

    def __init__(self, plain: Reduction, G: Instance, engine: str, sweep: Sweep):
        self.plain, self.G, self.engine = plain, G, engine
        self.weights, self.certificate, self.last = sweep

    def __call__(self, k: int) -> Matching:
        with collector_paused():
            if k >= len(self.weights):
                raise self.plain.infeasible(Goal(k), self.largest())
            return self._on_curve(self._sizes.solution(k), Goal(k))

    def largest(self) -> Matching:
        return self._on_curve(self.last, LARGEST)

    @cached_property
    def _sizes(self) -> "Sizes":
        engine = self.engine if self.engine in ENGINES else None  # if it was pickled
        log = self.certificate or Runner(self.G, False, engine, None).logged()[0]
        return Sizes(self.G, log.events)

    def _on_curve(self, solution: Solution, goal: Goal) -> Matching:
        matching = certified(self.plain, self.G, solution, goal)
        expected = self.weights[len(matching)]
        if matching.weight != expected:
            witness = f"the γ add up to {num(expected)}, not {num(matching.weight)}"
            raise Violation((MARGINAL_WEIGHT.broken_proof(witness),))
        return replace(matching, engine=self.engine)


class Sizes:
    """To keep every matching would take quadratic memory, so it keeps a few states.

    They are laid down at even distances, as the log is first read. From then on, no
    size is more than one such distance away.
    """

    def __init__(self, G: Instance, events: tuple[Event, ...]) -> None:
        self.G, self.events = G, events
        # How many events lead up to each size.
        self.ends = [
            i for i, x in enumerate(events, 1) if x.kind in ("start", "augment")
        ]
        self.distance = len(events) // BOOKMARKS + 1
        self.bookmarks = {0: Ledger(len(G.V))}

    def solution(self, k: int) -> Solution:
        mark, rest = divmod(self.ends[k], self.distance)
        # Two threads may both make a bookmark, but it is the same one.
        for last in range(len(self.bookmarks) - 1, mark):
            self.bookmarks[last + 1] = self._after(last, self.distance)
        ledger = self._after(mark, rest)
        y, blossoms = ledger.opened()
        return Solution(
            ledger.mate, 2 * self.G.scale, 2 * ledger.gamma, y, blossoms, ()
        )

    def _after(self, mark: int, count: int) -> Ledger:
        """The state so many events after a bookmark, which stays as it is."""
        ledger, start = self.bookmarks[mark].twin(), mark * self.distance
        ledger.follow(self.G, self.events[start : start + count])
        return ledger
