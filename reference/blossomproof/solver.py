"""Driving an engine to the point that an objective asks for."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate
from typing import TypeVar

from blossomspec import InputError, Instance, Violation
from blossomspec.claims.consequences import MARGINAL_WEIGHT
from blossomspec.exact import Number, num, ratio
from blossomspec.judge import Judge
from blossomspec.state import State

from .certify import certified, infeasible
from .collector import collector_paused
from .engines.fast import FastRun
from .engines.reference import Edmonds
from .engines.solution import Run, Solution
from .engines.stepwise import StepwiseRun
from .objective import Objective
from .results import Curve, Matching

ENGINES = ("reference", "fast")
Result = TypeVar("Result", Matching, Curve)


def states(G: Instance, engine: str) -> Iterator[State]:
    if engine not in ENGINES:
        raise InputError(f'the engine must be "reference" or "fast", not {engine!r}')
    return FastRun(G).states() if engine == "fast" else Edmonds(G).run()


def begin(G: Instance, engine: str, judge: Judge | None = None) -> Run:
    if engine == "fast" and not judge:
        return FastRun(G)
    return StepwiseRun(G, states(G, engine), judge)


class Solver:
    """One run. `on_pair` is called for each new pair, to show progress."""

    def __init__(
        self,
        G: Instance,
        check: bool = False,
        engine: str | None = None,
        on_pair: Callable[[], object] = lambda: None,
    ) -> None:
        self.G, self.on_pair = G, on_pair
        self.engine = ("reference" if check else "fast") if engine is None else engine
        self.judge = Judge(G) if check else None

    def solve(self, objective: Objective) -> Matching:
        G, size, limit = self.G, objective.size, objective.gamma_limit
        with collector_paused(not self.judge):
            run = begin(G, self.engine, self.judge)
            while run.size != size and run.advance(limit):
                self.on_pair()
            perfect = 2 * run.size == len(G.V)
            if size in ("max", "any", run.size) or (size == "perfect" and perfect):
                return self._with_checks(certified(G, run.solution(limit), objective))
            best = certified(G, run.solution(), Objective("max", G.maximize))
            raise infeasible(G, objective, self._with_checks(best))

    def curve(self) -> Curve:
        G, sign = self.G, -1 if self.G.maximize else 1
        with collector_paused(not self.judge):
            run = begin(G, self.engine, self.judge)
            marginals: list[Number] = [0]
            while run.advance():
                marginals.append(sign * run.gamma)
                self.on_pair()
            weights = list(map(ratio, accumulate(marginals)))
            largest = certified(G, run.solution(), Objective("max", G.maximize))
        replay = Replay(G, self.engine, list(weights), largest)
        return self._with_checks(Curve(weights, G.maximize, replay))

    def _with_checks(self, result: Result) -> Result:
        if not self.judge:
            return result
        return replace(result, checks=self.judge.checks, skipped=self.judge.skipped)


class Replay:
    """Finds a curve's matchings again, since to keep them all takes quadratic memory.

    Going up, it continues one run. Going down, it starts again and keeps the last
    `WINDOW` solutions on the way.
    """

    WINDOW = 32

    def __init__(
        self, G: Instance, engine: str, weights: list[Number], largest: Matching
    ) -> None:
        self.G, self.engine, self.weights = G, engine, weights
        self.largest = self._on_curve(largest)
        self.run: Run | None = None
        self.kept: dict[int, Solution] = {}

    def __call__(self, k: int) -> Matching:
        objective = Objective(k, self.G.maximize)
        if k > len(self.largest):
            raise infeasible(self.G, objective, self.largest)
        with collector_paused():
            solution = self.kept[k] if k in self.kept else self._run_to(k)
            return self._on_curve(certified(self.G, solution, objective))

    def _run_to(self, k: int) -> Solution:
        # Taken out while it moves, so that Ctrl-C cannot leave half a step behind.
        run, self.run = self.run, None
        keep_from = k
        if run and run.size > k:
            run, keep_from, self.kept = None, k - self.WINDOW, {}
        run = run or begin(self.G, self.engine)
        for size in range(run.size, k):
            if size >= keep_from:
                self.kept[size] = run.solution()
            run.advance()
        self.run = run
        return run.solution()

    def _on_curve(self, matching: Matching) -> Matching:
        expected = self.weights[len(matching)]
        if matching.weight != expected:
            witness = f"the γ add up to {num(expected)}, not {num(matching.weight)}"
            raise Violation((MARGINAL_WEIGHT.failure(witness),))
        return matching

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"run": None, "kept": {}}
