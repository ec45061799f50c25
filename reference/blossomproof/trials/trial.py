"""The course of a stress test: search for a fault, shrink it, and make sure of it."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from statistics import median
from typing import Protocol

from blossomspec import InputError, Violation

from ..objective import Objective
from ..wording import counted
from .answers import Answer
from .calls import CONTRACT, Function, Mishap
from .events import Watched
from .families import SIMPLEST
from .faults import Caught, Fault, caught
from .problem import Problem
from .processes import Command, Fork
from .report import StressReport
from .shrinking import Shrinker
from .supply import Supply

WARM_UP = 3  # the first call has so many times the limit, to load or compile itself
SECOND_CHANCES = 6  # graphs, for a solver whose output has never been readable
LEAST_SHRINKING = 30  # seconds, even after a shorter search


class Caller(Protocol):
    protocol: str

    def __call__(self, problem: Problem, seconds: float) -> object:
        """The solver's answer, or a `Mishap`."""


def calling(solver: object, isolate: bool) -> AbstractContextManager[Caller]:
    if callable(solver):
        function = Function(solver)
        return Fork(function).tidily() if isolate else nullcontext(function)
    words = solver if isinstance(solver, list | tuple) else ()
    if not words or not all(isinstance(x, str | os.PathLike) for x in words):
        raise InputError(
            "the solver must be a function, or a command as a list of words, such as "
            f'["./my_solver", "--fast"].\n{CONTRACT}'
        )
    return Command(list(map(os.fspath, words))).tidily()


class Trial:
    def __init__(
        self,
        caller: Caller,
        objective: Objective,
        timeout: float,
        progress: Callable[[str], object],
    ) -> None:
        self.caller, self.objective, self.timeout = caller, objective, timeout
        self.progress, self.told = progress, time.monotonic()
        self.times: list[float] = []  # of the calls that returned
        self.was_read = False

    def run(
        self, supply: Supply, report: StressReport, seconds: float, graphs: int | None
    ) -> None:
        """Fill in the report, or raise `Caught`."""
        deadline, problems = time.monotonic() + seconds, iter(supply)
        for problem, census in islice(problems, graphs):
            limit = self.timeout * (1 if report.graphs else WARM_UP)
            if fault := self.attempt(problem, limit):
                if fault.kind == "unreadable":
                    self._refuse_if_never_read(fault, (x for x, _ in problems))
                raise self._shrunk(
                    problem, fault, report, max(seconds, LEAST_SHRINKING)
                )
            report._add(problem, census)
            self._tell(f"{counted(report.graphs, 'graph')} passed")
            if time.monotonic() > deadline:
                return

    def attempt(self, problem: Problem, seconds: float) -> Fault | None:
        start, answer = time.monotonic(), None
        try:
            given = self.caller(problem, seconds)
        except Mishap as mishap:
            return Fault(mishap.kind, mishap)
        self.times.append(time.monotonic() - start)
        try:
            answer = Answer(given, problem)
            answer.judge(self.objective)
            fault = None
        except InputError as error:
            return Fault("unreadable", Mishap("unreadable", f"In its answer, {error}."))
        except Violation as violation:
            fault = Fault("wrong", violation, answer)
        self.was_read |= bool(answer and not answer.is_blank)
        return fault

    def _refuse_if_never_read(self, fault: Fault, others: Iterator[Problem]) -> None:
        """Then it speaks another protocol, which is no fault in its algorithm."""
        for _ in range(SECOND_CHANCES):
            if not self.was_read:
                self.attempt(next(others), self.timeout)
        if not self.was_read:
            raise InputError(
                f"none of the solver's answers could be read. {fault.error}\n"
                + self.caller.protocol
            )

    def _shrunk(
        self, first: Problem, fault: Fault, report: StressReport, seconds: float
    ) -> Caught:
        faults, advice = {first.text(): fault}, []
        # To wait out each hang in full would take minutes, so `_confirmed` does that.
        brief = 0.05 + 4 * median(self.times) if self.times else self.timeout
        deadline = time.monotonic() + seconds

        def fails(problem: Problem) -> bool:
            if time.monotonic() > deadline:
                raise TimeoutError
            best = shrinker.best
            self._tell(f"shrinking a fault: {counted(len(best.edges), 'edge')}")
            is_hang = faults[best.text()].kind == "hang"
            limit = min(self.timeout, brief if is_hang else 4 * brief)
            again = self._has_an_answer(problem) and self.attempt(problem, limit)
            if again and (is_hang or again.kind != "hang"):
                faults[problem.text()] = again
            return problem.text() in faults

        shrinker = Shrinker(first, fails, *report.weights)
        try:
            shrinker.run()
        except (TimeoutError, KeyboardInterrupt):
            advice.append("Shrinking was cut short, so a smaller graph may fail too.")
        found = [(x, faults[x.text()]) for x in shrinker.found]
        problem, fault, came_back = self._confirmed(found)
        if not came_back:
            advice.append("On a second try it passed, so the fault comes and goes.")
        how = f"This came from graph {report.graphs + 1:,} of seed {report.seed}"
        how += f", which had {counted(len(first.edges), 'edge')}."
        advice += self._advice(fault, report)
        return caught(problem, fault, self.objective, [how, *advice])

    def _confirmed(
        self, found: list[tuple[Problem, Fault]]
    ) -> tuple[Problem, Fault, bool]:
        """The smallest graph that has failed in the full time, and if it does again."""
        for problem, fault in reversed(found):
            if again := self.attempt(problem, self.timeout):
                return problem, again, True
            if fault.kind != "hang":
                break
        return problem, fault, False

    def _advice(self, fault: Fault, report: StressReport) -> list[str]:
        if not self.was_read or fault.kind == "unreadable":
            return [self.caller.protocol]
        if fault.kind == "hang":
            return ["If it is only slow, raise the timeout, or allow fewer nodes."]
        if fault.kind == "wrong" and report.graphs < len(SIMPLEST):
            return ["If it solves for another size or direction, state that objective."]
        return []

    def _has_an_answer(self, problem: Problem) -> bool:
        if self.objective.size in ("max", "any"):
            return True
        return self.objective.admits(
            Watched(problem, self.objective.goal).size, problem.n
        )

    def _tell(self, text: str) -> None:
        if time.monotonic() > self.told + 1:
            self.told = time.monotonic()
            self.progress(text)
