"""The functions that judge someone else's answer to a question."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from blossomspec import Certificate, CurveCertificate, InputError, Step
from blossomspec.question.goal import LARGEST, Size
from blossomspec.stored.certificate import well_formed
from blossomspec.stored.fields import refuse_other_rules
from blossomspec.stored.objects import flag

from ..asking.rules import digest, seats
from ..inputs.answers import names_of, pairs_from_bytes, pairs_from_object
from ..inputs.formats.source import Path, errors_in, read_bytes, read_lines
from ..inputs.options import SIZE, WEIGHT, Options, Weight
from ..judging.pairs import judge_pairs
from ..judging.stored import (
    explained,
    judge_certificate,
    judge_curve,
    judge_lines,
    judge_run,
    with_format,
)
from ..solving.progress import Progress
from .graph import ask, raise_doubts


def verify(
    graph: object,
    certificate: Certificate | CurveCertificate | Mapping[str, Any] | Path,
    size: Size | None = None,
    maximize: bool | None = None,
    unmatched_cost: object = None,
    *,
    weight: Weight = WEIGHT,
    checker: str = "spec",
    **rules: Any,
) -> None:
    """Check a certificate against a graph, and raise `Violation` if it fails.

    `size`, `maximize` and `unmatched_cost` mean what they do for `solve`, and say what
    must be proved. If you leave out `size` or `maximize`, the certificate's own is
    used. The `rules` are as for `solve`, and a certificate that was made under rules
    passes only under the same ones.

    `certificate` may be a `Certificate` or a `CurveCertificate`, its JSON text, or a
    file's path. A `Certificate` may also be given as a dict, and the file may also be a
    trace. Files of curves and traces are read as streams.

    By default the checker in Python decides, so this is a second opinion on a result of
    the compiled checker. With `checker="compiled"`, that one is tried first, and a
    curve is read into memory whole.
    """
    question = ask(graph, weight, size, maximize, unmatched_cost, True, rules, checker)
    if isinstance(certificate, CurveCertificate):
        own = flag(certificate.maximize, "maximize")
        with explained(question, certificate.question, "curve"):
            refuse_other_rules(certificate.rules, digest(question), "curve-certificate")
            judge_curve(question, own, certificate.events)
    elif isinstance(certificate, str | os.PathLike):
        is_text = isinstance(certificate, str) and certificate.lstrip().startswith("{")
        format, lines = with_format(
            io.StringIO(str(certificate))
            if is_text
            else read_lines(certificate, question.limits)
        )
        judge_lines(question, format, lines)
    else:
        if isinstance(certificate, Mapping):
            digits = question.limits.stored_digits
            certificate = Certificate.from_dict(certificate, digits)
        judge_certificate(question, well_formed(certificate))


def verify_pairs(
    graph: object,
    pairs: object,
    size: Size = SIZE,
    maximize: bool = False,
    unmatched_cost: object = None,
    *,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
    checker: str = "spec",
    **rules: Any,
) -> Certificate:
    """Check that a matching from any solver is optimal, and return its certificate.

    `pairs` is an iterable of `(u, v)`, a dict or an array that gives each node its
    mate, an array or frame with a row for each pair, or a file's path. It may also be
    the tuple of rows and columns from scipy's `linear_sum_assignment`, which are
    positions in the table and not labels. The objective and the `rules` are as for
    `solve`, and `checker` is as for `verify`. Any of several tied optima passes.

    If the pairs fail, a `Violation` gives the cause and, where it can, an exchange of
    pairs that improves them. Its `better` is an optimal `Matching`, unless none has the
    size, and its `gap` says how much worse their total is.
    """
    question = ask(graph, weight, size, maximize, unmatched_cost, False, rules, checker)
    names, limits = names_of(question.graph, seats(question)), question.limits
    if isinstance(pairs, str | os.PathLike):
        with errors_in(pairs):
            listed = pairs_from_bytes(
                read_bytes(pairs, limits), names, Options(limits=limits)
            )
    else:
        listed = pairs_from_object(pairs, names, may_guess=True)
    raise_doubts(listed.doubts)  # They may explain a rejection, so they come first.
    listed.doubts.clear()
    certificate = judge_pairs(question, listed, progress).certificate
    raise_doubts(listed.doubts)
    return certificate


def verify_trace(
    graph: object,
    trace: Iterable[Step] | Iterable[str] | Path,
    size: Size | None = None,
    unmatched_cost: object = None,
    *,
    maximize: bool | None = None,
    weight: Weight = WEIGHT,
) -> dict[str, int | None]:
    """Check each step of a solver's run, and raise `Violation` at the first fault.

    `trace` may be a file's path, a file's lines, or `Step` objects. `size` and
    `unmatched_cost` say where the run must stop. Without them, `Step` objects must
    reach `"max"`, and for a file its header decides. If the header asks for less than a
    finished run, you get a `ReadingWarning`, so pass `size` when you test a solver.
    `maximize` applies to `Step` objects, since a file has it in its header.

    The result maps the id of each claim to the number of steps on which it had
    something to check, or to None if the claim was skipped.
    """
    question = ask(graph, weight, size, None, unmatched_cost, is_open=True)
    items: Iterator[Any]
    if isinstance(trace, str | os.PathLike):
        items = read_lines(trace, question.limits)
    elif isinstance(trace, Iterable):
        items = iter(trace)
    else:
        raise InputError(f"a trace cannot be read from {type(trace).__name__}")
    first = next(items, "")
    items = chain([first], items)
    if isinstance(first, str | bytes):
        run = judge_lines(question, "trace", items)
        if maximize is not None and bool(maximize) != run.objective.maximize:
            doubt = (
                f"the trace's header seeks the {run.objective.direction} weight, which "
                "overrides the argument maximize; use `verify` to require a direction"
            )
            raise_doubts([doubt])
        is_finished = 2 * run.size + 1 >= len(question.graph.labels)
        if not (question.has_size or is_finished or run.objective.size == "max"):
            doubt = (
                f"the trace's header asks only for the {run.objective}, so the run "
                'need not be finished; to demand that it is, pass size="max"'
            )
            raise_doubts([doubt])
    elif isinstance(first, Step):
        run = judge_run(question, LARGEST, bool(maximize), items)
    else:
        raise InputError(f"a trace holds lines or Steps, not {type(first).__name__}")
    return {id: None if id in run.skipped else n for id, n in run.checks.items()}
