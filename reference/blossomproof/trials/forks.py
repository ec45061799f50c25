"""A Python function, in a copy of this process, so that compiled code may crash."""

import os
import pickle
import sys
import time
import traceback
from collections.abc import Sequence

from blossomspec import InputError

from .answers import plain
from .calls import CONTRACT, Function, Mishap
from .problem import Problem
from .processes import MARK, Child, Process


class Fork(Process):
    protocol = CONTRACT

    def __init__(self, function: Function) -> None:
        if not hasattr(os, "fork"):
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
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            for stream in (1, 2):
                os.dup2(ends[2], stream)
            sys.stdout = sys.stderr = open(2, "w", 1, closefd=False)  # noqa: SIM115
            with open(ends[1], "wb") as result:
                pickle.dump(plain(self.function.answer(problem), problem), result)

        # Not by multiprocessing, which allows the workers of a pool no children.
        if pid := os.fork():
            return Child(pid, _Status(pid))
        try:
            work()
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)


class _Status:
    """A child's exit status, which the system tells only once."""

    def __init__(self, pid: int) -> None:
        self.pid = pid
        self.code: int | None = None

    def __call__(self, seconds: float) -> int | None:
        deadline = time.monotonic() + seconds
        while self.code is None:
            pid, status = os.waitpid(self.pid, os.WNOHANG)
            if pid:
                self.code = os.waitstatus_to_exitcode(status)
            elif time.monotonic() >= deadline:
                break
            else:
                time.sleep(0.0005)
        return self.code
