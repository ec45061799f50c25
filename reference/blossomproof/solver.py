"""Driving an engine to the point that an objective asks for."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from blossomspec import (
    CurveCertificate,
    InputError,
    Instance,
    Violation,
    verify_curve,
)
from blossomspec.claims.consequences import MARGINAL_WEIGHT
from blossomspec.curve import weights_from
from blossomspec.exact import Number, num, ratio
from blossomspec.judge import Judge
from blossomspec.state import State

from .certify import certified, infeasible
from .collector import collector_paused
from .engines.fast import FastRun
from .engines.log import Log
from .engines.logged import LoggedEdmonds
from .engines.reference import Edmonds
from .engines.solution import Run
from .engines.stepwise import StepwiseRun
from .objective import Objective
from .results import Curve, Matching
from .sizes import Sizes

ENGINES = ("reference", "fast")
Result = TypeVar("Result", Matching, Curve)


def states(G: Instance, engine: str, log: Log | None = None) -> Iterator[State]:
    if engine not in ENGINES:
        raise InputError(f'the engine must be "reference" or "fast", not {engine!r}')
    if engine == "fast":
        return FastRun(G, log).states()
    return (LoggedEdmonds(G, log) if log else Edmonds(G)).run()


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
        G, size, limit = self.G, objective.size, objective.goal.gamma
        with collector_paused(not self.judge):
            run = self._begin()
            while run.size != size and run.advance(limit):
                self.on_pair()
            if objective.admits(run.size, len(G.V)):
                return self._with_checks(certified(G, run.solution(limit), objective))
            best = certified(G, run.solution(), Objective("max", G.maximize))
            raise infeasible(G, objective, self._with_checks(best))

    def curve(self, certify: bool = True) -> Curve:
        G, log = self.G, Log(self.G) if certify else None
        with collector_paused(not self.judge):
            marginals, largest = self._run_to_the_end(log)
            if log:
                certificate = CurveCertificate(G.maximize, tuple(log.events))
                weights = verify_curve(G, certificate.events)
            else:
                certificate, weights = None, weights_from(marginals, G.maximize)
        matchings = Matchings(G, self.engine, list(weights), largest, certificate)
        curve = Curve(weights, G.maximize, matchings, certificate=certificate)
        return self._with_checks(curve)

    def _run_to_the_end(self, log: Log | None) -> tuple[list[Number], Matching]:
        """The value of γ at each new pair, and the best of the largest matchings."""
        run, marginals = self._begin(log), []
        while run.advance():
            marginals.append(run.gamma)
            self.on_pair()
        solution = run.solution()
        if log:
            log.add(ratio(run.gamma), "stop", solution.barrier)
        return marginals, certified(self.G, solution, Objective("max", self.G.maximize))

    def _begin(self, log: Log | None = None) -> Run:
        if self.engine == "fast" and not self.judge:
            return FastRun(self.G, log)
        return StepwiseRun(self.G, states(self.G, self.engine, log), self.judge)

    def _with_checks(self, result: Result) -> Result:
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
        largest: Matching,
        certificate: CurveCertificate | None,
    ) -> None:
        self.G, self.engine, self.weights = G, engine, weights
        self.largest, self.certificate = self._on_curve(largest), certificate

    def __call__(self, k: int) -> Matching:
        objective = Objective(k, self.G.maximize)
        if k > len(self.largest):
            raise infeasible(self.G, objective, self.largest)
        with collector_paused():
            return self._on_curve(certified(self.G, self._sizes.solution(k), objective))

    @cached_property
    def _sizes(self) -> Sizes:
        if self.certificate:
            return Sizes(self.G, self.certificate.events)
        log = Log(self.G)
        Solver(self.G, engine=self.engine)._run_to_the_end(log)
        return Sizes(self.G, tuple(log.events))

    def _on_curve(self, matching: Matching) -> Matching:
        expected = self.weights[len(matching)]
        if matching.weight != expected:
            witness = f"the γ add up to {num(expected)}, not {num(matching.weight)}"
            raise Violation((MARGINAL_WEIGHT.broken_proof(witness),))
        return matching
