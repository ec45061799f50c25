"""What a solver under test gave back: reading it, and handing it to the spec."""

import io
import re
from collections.abc import Iterable, Mapping

from blossomspec import Certificate, InputError, Violation
from blossomspec.exact import excerpt, label_text
from blossomspec.stored.certificate import well_formed

from ..asking.question import Objective
from ..inputs.answers import pairs_from_object
from ..inputs.formats.source import STORED, decode
from ..inputs.reader.names import Names
from ..inputs.reader.pairs import Pairs
from ..judging.pairs import judge_pairs
from ..judging.stored import judge_certificate, judge_lines, with_format
from ..solving.solver import Solver
from .problem import Problem

_PAIR = re.compile(r"\s*(-?[0-9]{1,30})\s+(-?[0-9]{1,30})\s*")


class Answer:
    """Making or judging one raises `InputError` if it cannot be read.

    `pairs` is None for a trace or a curve, whose pairs the spec follows by itself.
    """

    def __init__(self, given: object, problem: Problem) -> None:
        self.problem, names = problem, Names(range(problem.n))
        self.pairs: Pairs | None = None
        self.proof: Certificate | tuple[str, Iterable[str]] | None = None
        if isinstance(given, InputError):
            raise given
        if isinstance(given, Mapping) and "format" in given:
            given = Certificate.from_dict(given)
        if isinstance(given, bytes):
            text = decode(given)
            if not STORED.match(text):
                self.pairs = _printed_pairs(text, names)
                return
            format, _ = self.proof = with_format(io.StringIO(text))
            if format != "certificate":
                return
            given = Certificate.from_json(text)
        if isinstance(given, Certificate):
            self.proof = well_formed(given)
            given = self.proof.pairs
        self.pairs = pairs_from_object(given, names, may_guess=False)

    @property
    def is_blank(self) -> bool:
        return bool(self.pairs and not self.pairs.ends)

    def judge(self, objective: Objective) -> list[str]:
        """Raise a `Violation`, or return the claims that were skipped."""
        question = self.problem.question(objective)
        # Wrong pairs come first, since they say more than a proof that fails.
        if self.pairs:
            judge_pairs(question, self.pairs)
        if not self.proof:
            return []
        if isinstance(self.proof, Certificate):
            return judge_certificate(question, self.proof).skipped
        try:
            return judge_lines(question, *self.proof).skipped
        except Violation as violation:
            violation.better = Solver(question).solve()
            raise


def plain(given: object, problem: Problem) -> object:
    """The same answer in types that can leave a process, or why it cannot be read."""
    try:
        answer = Answer(given, problem)
        if isinstance(answer.proof, Certificate):
            return answer.proof.to_dict()
        return (
            [tuple(map(label_text, x)) for x in answer.pairs.ends]
            if answer.pairs
            else given
        )
    except InputError as error:
        return error


def _printed_pairs(text: str, names: Names) -> Pairs:
    lines: list[int] = []
    pairs = Pairs(names, [], lambda i: f"line {lines[i]}")
    for number, line in enumerate(io.StringIO(text), 1):
        if match := _PAIR.fullmatch(line):
            pairs.ends.append((int(match[1]), int(match[2])))
            lines.append(number)
        elif line.strip():
            raise InputError(f"line {number} is not two nodes: {excerpt(line.strip())}")
        if len(lines) > len(names.labels):
            break  # so many must repeat a node
    return pairs
