"""A file of any kind of answer, on its way to a verdict."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import partial

from blossomspec import InputError
from blossomspec.question.goal import Size

from ..asking.question import Objective
from ..inputs.formats.files import errors_in
from ..inputs.formats.source import Path, read_answer
from ..inputs.options import WEIGHT
from ..inputs.pairs import Names, is_result, pairs_from_bytes
from ..judging.pairs import judge_pairs
from ..judging.stored import judge_lines, with_format
from ..judging.verdict import Verdict
from ..solving.progress import Progress, checked_progress, counting
from .graph import as_graph, ask, raise_doubts


class Evidence:
    """Someone's answer for a graph, in a file of a kind that you need not know.

    `kind` is `"pairs"`, `"certificate"`, `"curve"` or `"trace"`. `encoding` is for
    pairs. Once those are judged, even if they fail, `objective` is what they were held
    to, and `notes` and `doubts` are as for a `Graph`.
    """

    def __init__(
        self, graph: object, path: Path, *, encoding: str | None = None
    ) -> None:
        self._graph, self._path = as_graph(graph, WEIGHT), path
        self._encoding, self._is_judged = encoding, False
        self.objective: Objective | None = None
        self.notes: list[str] = []
        self.doubts: list[str] = []
        with self._errors():
            self.kind, self._answer = _opened(read_answer(path, self._graph.limits))

    def judge(
        self,
        size: Size | None = None,
        maximize: bool | None = None,
        unmatched_cost: object = None,
        *,
        strict: bool = False,
        progress: Progress | None = None,
    ) -> Verdict:
        """What it proves, or a `Violation`. The objective is as for `verify`, and for
        pairs by default that of `solve`. The file is a stream, so ask only once."""
        question = ask(
            self._graph, WEIGHT, size, maximize, unmatched_cost, is_open=True
        )
        labels, progress = question.graph.labels, checked_progress(progress)
        if self._is_judged:
            raise InputError("this evidence has been read to its end; open it again")
        self._is_judged = True
        with self._errors():
            if not isinstance(answer := self._answer, bytes):
                watch = partial(counting, nodes=len(labels), progress=progress)
                return judge_lines(question, self.kind, answer, watch)
            pairs = pairs_from_bytes(
                answer, Names(labels), question.limits, self._encoding
            )
            self.notes, self.doubts = pairs.notes, pairs.doubts
            self.objective = question.objective
            c = judge_pairs(question, pairs, progress)
            raise_doubts(pairs.doubts, strict)
            return Verdict(question.objective, len(c.pairs), c.weight, c)

    def _errors(self) -> AbstractContextManager[None]:
        return errors_in(self._path, *filter(None, [self._graph._file]))


def _opened(answer: bytes | Iterator[str]) -> tuple[str, bytes | Iterator[str]]:
    """What kind of evidence it is: pairs come as bytes, and the others as lines."""
    if isinstance(answer, bytes):
        return "pairs", answer
    format, lines = with_format(answer)
    if format != "certificate":
        return format, lines
    text = "".join(lines)
    return ("pairs", text.encode()) if is_result(text) else (format, iter([text]))
