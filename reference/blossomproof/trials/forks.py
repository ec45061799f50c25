"""A Python function, in a copy of this process, so that compiled code may crash."""

import multiprocessing
import os
import pickle
import sys
from collections.abc import Sequence

from blossomspec import InputError

from .answers import plain
from .calls import CONTRACT, Function, Mishap
from .problem import Problem
from .processes import MARK, Child, Process


class Fork(Process):
    protocol = CONTRACT

    def __init__(self, function: Function) -> None:
        if "fork" not in multiprocessing.get_all_start_methods():
            raise InputError("this system cannot fork; pass the solver as a command")
        super().__init__()
        self.function = function

    def __call__(self, problem: Problem, seconds: float) -> object:
        if not (data := self.output(problem, b"", seconds)):
            raise Mishap("crash", "It ended its process.")
        return pickle.loads(data)

    def start(self, problem: Problem, ends: Sequence[int]) -> Child:
        def work() -> None:
            os.setsid()
            os.environ[MARK] = self.mark
            for stream in (1, 2):
                os.dup2(ends[2], stream)
            sys.stdout = sys.stderr = open(2, "w", closefd=False)  # noqa: SIM115
            with open(ends[1], "wb") as result:
                pickle.dump(plain(self.function.answer(problem), problem), result)

        process = multiprocessing.get_context("fork").Process(target=work)
        process.start()

        def status(seconds: float) -> int | None:
            process.join(seconds)
            return process.exitcode

        return Child(process.pid or 0, status)
