"""A file of any kind of answer, on its way to a verdict."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from blossomspec import InputError
from blossomspec.question.goal import Size

from ..asking.question import Objective
from ..asking.record import certified_reading, certified_rules, differences
from ..asking.rules import seats
from ..inputs.answers import names_of, pairs_from_bytes
from ..inputs.formats.printed import is_result
from ..inputs.formats.source import Path, errors_in, read_answer
from ..inputs.options import WEIGHT, Options
from ..judging.pairs import judge_pairs
from ..judging.stored import judge_lines, with_format, with_question
from ..judging.verdict import Verdict
from ..limits import DEFAULT_LIMITS, Limits
from ..solving.progress import Progress, checked_progress, counting
from .graph import Graph, as_graph, ask, raise_doubts, read


class Evidence:
    """A file with any kind of answer for a graph, which `judge` then checks.

    `kind` says what the file holds: `"pairs"`, `"certificate"`, `"curve"` or `"trace"`.
    `graph` is the `Graph`. `encoding` and `guess` apply to pairs, and are as for
    `read`. Once pairs have been judged, even if they fail, `objective` is the objective
    that they were checked against, and `notes` and `doubts` are as for a `Graph`.
    """

    def __init__(
        self,
        graph: object,
        path: Path,
        *,
        encoding: str | None = None,
        guess: bool = True,
    ) -> None:
        self.graph: Graph = as_graph(graph, WEIGHT)
        self._path, self._is_judged = path, False
        self._options = Options(
            encoding=encoding, guess=guess, limits=self.graph.limits
        )
        self.objective: Objective | None = None
        self.rules: dict[str, Any] = {}
        self.notes: list[str] = []
        self.doubts: list[str] = []
        with self._errors():
            self.kind, self._answer = _opened(read_answer(path, self.graph.limits))

    @classmethod
    def as_certified(
        cls, file: Path, path: Path, *, limits: Limits = DEFAULT_LIMITS
    ) -> "Evidence":
        """Open the proof in `path`, and read `file` with the flags that it records.

        Whoever made the proof has then chosen the problem, so check that
        `graph.reading` and `rules` are the ones that you mean.
        """
        evidence, stored = cls(Graph(limits=limits, guess=False), path), None
        with errors_in(path):
            if not isinstance(evidence._answer, bytes):
                stored, evidence._answer = with_question(
                    evidence.kind, evidence._answer
                )
            reading, evidence.rules = certified_reading(stored), certified_rules(stored)
        try:
            evidence.graph = read(file, reading=reading, limits=limits)
        except InputError as error:
            raise InputError(
                f"{error}. The flags that the {evidence.kind} records do not fit this "
                "file, so give the flags yourself"
            ) from None
        if differences(stored, evidence.graph._read) is not None:
            evidence.notes.append(
                f"the graph differs from the one that the {evidence.kind} was made for"
            )
        return evidence

    def judge(
        self,
        size: Size | None = None,
        maximize: bool | None = None,
        unmatched_cost: object = None,
        *,
        strict: bool = False,
        progress: Progress | None = None,
        checker: str = "spec",
        **rules: Any,
    ) -> Verdict:
        """Check the answer, and return a `Verdict` or raise a `Violation`.

        The objective and the rules are as for `verify`, and for pairs as for `solve`.
        The file is read as a stream, so this can be called only once.
        """
        rules = self.rules | rules
        own = rules.pop("unmatched_cost", None)
        cost = own if unmatched_cost is None else unmatched_cost
        question = ask(self.graph, WEIGHT, size, maximize, cost, True, rules, checker)
        labels, progress = question.graph.labels, checked_progress(progress)
        if self._is_judged:
            raise InputError("this evidence has been read to its end; open it again")
        self._is_judged = True
        with self._errors():
            if not isinstance(answer := self._answer, bytes):
                watch = partial(counting, nodes=len(labels), progress=progress)
                return judge_lines(question, self.kind, answer, watch)
            names = names_of(question.graph, seats(question))
            pairs = pairs_from_bytes(answer, names, self._options)
            self.notes, self.doubts = pairs.notes, pairs.doubts
            self.objective = question.objective
            if strict:  # Pairs that we may have misread are not called wrong.
                raise_doubts(pairs.doubts, strict)
            x = judge_pairs(question, pairs, progress)
            raise_doubts(pairs.doubts, strict)
            return Verdict(
                question.objective,
                len(x),
                x.weight,
                x.certificate,
                total=x.total,
                checker=x.checker,
            )

    def _errors(self) -> AbstractContextManager[None]:
        return errors_in(self._path, *filter(None, [self.graph._file]))


def _opened(answer: bytes | Iterator[str]) -> tuple[str, bytes | Iterator[str]]:
    """What kind of evidence it is: pairs come as bytes, and the others as lines."""
    if isinstance(answer, bytes):
        return "pairs", answer
    format, lines = with_format(answer)
    if format != "certificate":
        return format, lines
    text = "".join(lines)
    return ("pairs", text.encode()) if is_result(text) else (format, iter([text]))
