"""A solver in any language, started afresh for each graph."""

import os
import subprocess
from collections.abc import Sequence
from contextlib import suppress

from blossomspec import InputError

from .problem import Problem
from .processes import MARK, Child, Process

PROTOCOL = """\
The solver gets a line "n m" on standard input, and then m lines "u v w": an edge
between two of the nodes 0 … n − 1, and its integer weight. It prints one pair "u v" a
line, or a certificate, or a trace, and exits with status 0. For example:
    input: 4 3      output: 0 1
           0 1 2            2 3
           1 2 1
           2 3 2
Anything else that it has to say belongs on standard error."""


class Command(Process):
    protocol = PROTOCOL

    def __init__(self, words: Sequence[str]) -> None:
        super().__init__()
        self.words = words

    def __call__(self, problem: Problem, seconds: float) -> object:
        return self.output(problem, problem.text().encode(), seconds)

    def start(self, problem: Problem, ends: Sequence[int]) -> Child:
        try:
            process = subprocess.Popen(
                self.words,
                stdin=ends[0],
                stdout=ends[1],
                stderr=ends[2],
                env=os.environ | {MARK: self.mark},
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            raise self._cannot_start(_why_not(self.words[0], error)) from None

        def status(seconds: float) -> int | None:
            with suppress(subprocess.TimeoutExpired):
                process.wait(seconds)
            return process.returncode

        return Child(process.pid, status)

    def crashed(self, status: int, has_read: bool, words: str) -> None:
        # An interpreter starts well enough, and only then misses its script.
        if status > 0 and not has_read and not self.has_run:
            cause = f"it exited with status {status} before it read its input.{words}"
            raise self._cannot_start(cause)
        super().crashed(status, has_read, words)

    def _cannot_start(self, cause: str) -> InputError:
        return InputError(f"cannot start {self.words[0]}: {cause}\n{PROTOCOL}")


def _why_not(program: str, error: Exception) -> str:
    cause = f"{getattr(error, 'strerror', None) or error}."
    if isinstance(error, FileNotFoundError):
        if os.path.isfile(program) and not os.path.dirname(program):
            return f"{cause} For a file in this folder, write ./{program}"
        if os.path.isfile(program):
            return "the interpreter that its first line names is missing."
        if " " in program:
            return (
                f"{cause} There is no shell, so give the program and its arguments as "
                "separate words, without quotes round them all."
            )
    return cause
