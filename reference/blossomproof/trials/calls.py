"""One call to a solver in this process, and the ways in which any call can go wrong."""

import ctypes
import inspect
import signal
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Literal

from blossomspec import InputError

from .problem import Problem, Solver

Kind = Literal["wrong", "unreadable", "crash", "hang"]

CONTRACT = """\
The solver is called as solver(n, edges). Each edge is (u, v, w): two of the nodes
0 … n − 1, and an integer weight. It returns its pairs, such as [(0, 1), (2, 3)]."""


class Mishap(Exception):
    """A call that gave no answer. The message says what the solver did instead."""

    def __init__(self, kind: Kind, message: str) -> None:
        super().__init__(message)
        self.kind = kind


class Function:
    """It runs here, so a debugger or a counter sees each call."""

    protocol = CONTRACT

    def __init__(self, solver: Solver) -> None:
        try:
            inspect.signature(solver).bind(0, [])
        except TypeError as error:
            raise InputError(
                f"the solver cannot be called: {error}.\n{CONTRACT}"
            ) from None
        except ValueError:
            pass  # compiled code may have no signature
        self.solver = solver

    def answer(self, problem: Problem) -> object:
        found = self.solver(problem.n, list(problem.edges))
        # A generator does its work now. More than n pairs must repeat a node.
        return (
            list(islice(found, problem.n + 1)) if isinstance(found, Iterator) else found
        )

    def __call__(self, problem: Problem, seconds: float) -> object:
        deadline = time.monotonic() + seconds
        try:
            with _time_limit(seconds):
                found = self.answer(problem)
        except _TimeIsUp:
            raise no_answer(seconds) from None
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # such as `sys.exit`, or a panic in Rust
            frame = traceback.extract_tb(error.__traceback__)[-1]
            said = "".join(traceback.format_exception_only(error)).strip()[:1000]
            where = f"{frame.filename}, line {frame.lineno}"
            raise Mishap(
                "crash", f"It raised an exception at {where}:\n    {said}"
            ) from error
        if time.monotonic() > deadline:  # it caught the interruption, and went on
            raise no_answer(seconds)
        return found


def no_answer(seconds: float) -> Mishap:
    return Mishap("hang", f"It gave no answer within {seconds:.3g} s.")


class _TimeIsUp(BaseException):
    """Not an `Exception`, which a solver might well catch."""


def is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """It interrupts Python code, and in the main thread also a sleep or a read."""
    if not (is_main_thread() and hasattr(signal, "setitimer")):
        with _watchdog(seconds):
            yield
        return
    armed, start = True, time.monotonic()

    def ring(*_: object) -> None:
        if armed:
            raise _TimeIsUp

    handler = signal.signal(signal.SIGALRM, ring)
    due, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 0.05)
    try:
        yield
    finally:
        armed = False
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL if handler is None else handler)
        if due:  # the caller's own alarm, such as a test runner's
            due = max(0.001, due - (time.monotonic() - start))
            signal.setitimer(signal.ITIMER_REAL, due, interval)


@contextmanager
def _watchdog(seconds: float) -> Iterator[None]:
    thread = ctypes.c_ulong(threading.get_ident())
    send = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(seconds, send, (thread, ctypes.py_object(_TimeIsUp)))
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()
