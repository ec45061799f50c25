"""One call to a solver in a process of its own, which is gone when the call ends."""

import os
import secrets
import signal
import subprocess
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, Self

from .calls import Mishap, is_main_thread, no_answer
from .pipes import Pipes
from .problem import Problem

MOST_OUTPUT = 32  # megabytes, and more where a trace needs them
TRACE_BYTES = 400  # times the square of the nodes; ours take up to 150
GRACE = 0.25  # seconds for a helper, such as tee, to pass on the last of the output
MARK = "BLOSSOMPROOF_STRESS"  # in the environment of all that a solver starts
GLANCE = 0.01  # seconds between two looks at the clock and the output


class Child(NamedTuple):
    pid: int
    status: Callable[[float], int | None]  # waits up to so many seconds


class Process(ABC):
    """Use it inside `tidily()`."""

    def __init__(self) -> None:
        self.mark, self.swept, self.has_run = secrets.token_hex(8), 0.0, False

    @abstractmethod
    def start(self, problem: Problem, ends: Sequence[int]) -> Child:
        """The ends are its standard input, output and error."""

    def output(self, problem: Problem, given: bytes, seconds: float) -> bytes:
        most = max(MOST_OUTPUT << 20, TRACE_BYTES * problem.n**2)
        pipes, child = Pipes(given, most), None
        try:
            try:
                child = self.start(problem, pipes.ends)
            finally:
                pipes.serve()
            status = _watched(child, seconds, pipes)
        finally:
            if child:
                self._end(child, pipes)
            has_read = pipes.close()
        if status:
            self.crashed(status, has_read, _last_words(pipes.errors))
        self.has_run = True
        return bytes(pipes.output)

    def crashed(self, status: int, has_read: bool, words: str) -> None:
        how = f"exited with status {status}"
        if status < 0:
            names = {x.value: x.name for x in signal.Signals}
            how = f"was killed by {names.get(-status, f'signal {-status}')}"
        raise Mishap("crash", f"It {how}.{words}")

    def _end(self, child: Child, pipes: Pipes) -> None:
        with suppress(OSError):
            if sys.platform == "win32":
                if child.status(0) is None:
                    kill = ["taskkill", "/F", "/T", "/PID", str(child.pid)]
                    subprocess.run(kill, capture_output=True)
            else:
                if child.status(0) is None:  # a fork may not lead its group yet
                    os.kill(child.pid, signal.SIGKILL)
                os.killpg(child.pid, signal.SIGKILL)
        child.status(10)
        if time.monotonic() > self.swept + 0.5 or not pipes.drained(GLANCE):
            self._sweep()

    def _sweep(self) -> None:
        """Linux shows the mark even on a daemon that has left its group."""
        mark, found = f"{MARK}={self.mark}".encode(), True
        deadline = time.monotonic() + 2
        while found and time.monotonic() < deadline:
            found = False
            for path in Path("/proc").glob("[0-9]*"):
                with suppress(OSError):
                    if mark in (path / "environ").read_bytes():
                        os.kill(int(path.name), signal.SIGKILL)
                        found = True
        self.swept = time.monotonic()

    @contextmanager
    def tidily(self) -> Iterator[Self]:
        """No core dumps, and a clean-up even if we are told to terminate."""
        with ExitStack() as stack:
            if sys.platform != "win32":
                import resource

                limit = resource.getrlimit(core := resource.RLIMIT_CORE)
                stack.callback(resource.setrlimit, core, limit)
                resource.setrlimit(core, (0, limit[1]))
                for number in (signal.SIGTERM, signal.SIGHUP):
                    if is_main_thread() and signal.getsignal(number) == signal.SIG_DFL:
                        signal.signal(number, lambda n, _: sys.exit(128 + n))
                        stack.callback(signal.signal, number, signal.SIG_DFL)
            stack.callback(self._sweep)
            yield self


def _watched(child: Child, seconds: float, pipes: Pipes) -> int:
    deadline = time.monotonic() + seconds
    while (status := child.status(GLANCE)) is None and not pipes.overflows:
        if time.monotonic() > deadline:
            raise no_answer(seconds)
    pipes.drained(GRACE)
    if status is None or pipes.overflows:
        raise Mishap("unreadable", f"It printed more than {pipes.most >> 20} MB.")
    return status


def _last_words(errors: bytearray) -> str:
    lines = errors.decode(errors="replace").strip().splitlines()[-8:]
    lines = [x if len(x) < 240 else f"{x[:120]} … {x[-100:]}" for x in lines]
    return "\n    ".join([" Its standard error ends:", *lines]) if lines else ""
