"""The course of a stress test: search for a fault, shrink it, and make sure of it."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from statistics import median
from typing import Protocol

from blossomspec import InputError, Violation

from ..asking.question import Objective
from ..wording import counted
from .answers import Answer
from .calls import CONTRACT, Function, Mishap
from .commands import Command
from .events import Watched
from .families import SIMPLEST
from .faults import DEEDS, Caught, Fault, caught, other_objective
from .forks import Fork
from .problem import Problem
from .report import StressReport
from .shrinking import Shrinker
from .supply import Supply

WARM_UP = 3  # the first call has so many times the limit, to load or compile itself
SECOND_CHANCES = 6  # graphs, for a solver whose output has never been readable
LEAST_SHRINKING = 60  # seconds, even after a shorter search
CUT_SHORT = "Shrinking was cut short, so a smaller graph may fail too."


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
        self.skipped: list[str] = []  # the claims that the last answer was too big for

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
            report._add(problem, census, self.skipped)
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
            self.skipped = answer.judge(self.objective)
            fault = None
        except InputError as error:
            return Fault("unreadable", Mishap("unreadable", f"In its answer, {error}."))
        except Violation as violation:
            fault = Fault("wrong", violation, answer)
        # With no edge to speak of, or nothing said, any protocol looks like ours.
        self.was_read |= bool(problem.edges and answer and not answer.is_blank)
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
        faults, remarks = {first.text(): fault}, list[str]()
        # To wait out each hang in full would take minutes, so `_confirmed` does that.
        brief = 0.05 + 4 * median(self.times) if self.times else self.timeout
        deadline = time.monotonic() + seconds

        def fails(problem: Problem) -> bool:
            if time.monotonic() > deadline:
                raise TimeoutError
            best = shrinker.best
            self._tell(
                f"shrinking the failing graph: {counted(len(best.edges), 'edge')}"
            )
            is_hang = faults[best.text()].kind == "hang"
            limit = min(self.timeout, brief if is_hang else 4 * brief)
            again = self._has_an_answer(problem) and self.attempt(problem, limit)
            # A hang may turn into any fault, which is quicker to see. Others must stay.
            if again and (is_hang or again.kind == faults[best.text()].kind):
                faults[problem.text()] = again
            return problem.text() in faults

        shrinker = Shrinker(first, fails, *report.weights)
        try:
            try:
                shrinker.run()
            except TimeoutError:
                remarks.append(CUT_SHORT)
            if faults[shrinker.best.text()].kind == "hang":
                self.progress("trying the smallest graph with the full timeout")
            problem, last = self._confirmed(shrinker.found, faults, remarks)
        except KeyboardInterrupt:
            problem, last = shrinker.best, faults[shrinker.best.text()]
            remarks.append(CUT_SHORT)
        how = f"This came from graph {report.graphs + 1:,} of seed {report.seed}"
        how += f", which had {counted(len(first.edges), 'edge')}"
        how += f", where it {DEEDS[fault.kind]}." if last.kind != fault.kind else "."
        remarks += self._advice([(first, fault), (problem, last)], report)
        return caught(problem, last, self.objective, [how, *remarks])

    def _confirmed(
        self, found: list[Problem], faults: dict[str, Fault], remarks: list[str]
    ) -> tuple[Problem, Fault]:
        """The smallest graph that has failed with the full time."""
        for problem in reversed(found):
            if again := self.attempt(problem, self.timeout):
                return problem, again
            if faults[problem.text()].kind != "hang":
                break
        remarks.append("On a second try it passed, so the fault is intermittent.")
        return problem, faults[problem.text()]

    def _advice(
        self, found: list[tuple[Problem, Fault]], report: StressReport
    ) -> list[str]:
        """The likeliest causes outside the solver's algorithm."""
        fault = found[-1][1]
        is_no_matching = getattr(fault.error, "claim", "") == "matching"
        is_early = report.graphs < len(SIMPLEST)
        if (
            fault.kind == "unreadable"
            or not self.was_read
            or (is_no_matching and is_early)
        ):
            return [self.caller.protocol]
        if fault.kind == "hang":
            return ["If it is only slow, raise the timeout, or allow fewer nodes."]
        return other_objective(found, self.objective)

    def _has_an_answer(self, problem: Problem) -> bool:
        if self.objective.size in ("max", "any"):
            return True
        return self.objective.admits(Watched(problem, self.objective).size, problem.n)

    def _tell(self, text: str) -> None:
        if time.monotonic() > self.told + 1:
            self.told = time.monotonic()
            self.progress(text)
