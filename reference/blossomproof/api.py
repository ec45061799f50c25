"""The public functions. Each takes a `Graph`, or anything that `Graph` takes."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from blossomspec import (
    Certificate,
    CurveCertificate,
    InputError,
    Step,
    write_trace,
)
from blossomspec.goal import Size
from blossomspec.judge import Judge
from blossomspec.stored.certificate import well_formed
from blossomspec.stored.objects import flag

from .engines.choice import states
from .graph import as_graph, raise_doubts
from .inputs.formats.files import errors_in, file_name
from .inputs.formats.source import Path, read_bytes, read_lines
from .inputs.options import WEIGHT, Weight
from .inputs.pairs import Names, pairs_from_bytes, pairs_from_object
from .judging.pairs import judge_pairs
from .judging.stored import (
    judge_certificate,
    judge_curve,
    judge_lines,
    judge_run,
    with_format,
)
from .judging.verdict import Demand
from .pictures.narration import sentence
from .pictures.page import page
from .pictures.placement import flat
from .points.solver import solver_of
from .results import Curve, Matching
from .solving.objective import Objective
from .solving.progress import Progress, checked_progress, counting


def solve(
    graph: object,
    *,
    size: Size = "max",
    maximize: bool = False,
    unmatched_cost: object = None,
    check: bool = False,
    engine: str | None = None,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
) -> Matching:
    """The pairs of least total weight, or of greatest if `maximize` is set.

    `size` is a count of pairs, `"perfect"`, `"max"` (as many pairs as possible) or
    `"any"` (the best weight; among ties, the most pairs). `unmatched_cost` is a
    penalty for each node left out, and implies `"any"`. With `check`, every claim is
    asserted after every step. `engine` is `"reference"`, `"fast"` or `"compiled"`. The
    default is the first when checking; the last where it is installed, above 1,000
    nodes or 10,000 edges; and otherwise the second. Numbers too large for `"compiled"`
    go to `"fast"`.

    `progress(pairs, most)` is called as pairs are found, with the most that there can
    be. On points it starts anew in each round. An exception in it ends the run.

    The result's certificate has been verified. An impossible size raises
    `InfeasibleError`.
    """
    given = as_graph(graph, weight)
    objective = Objective.of(size, maximize, unmatched_cost, given.limits.digits)
    G = given._problem(maximize, check, engine)
    return solver_of(G, given.limits, check, engine, progress).solve(objective)


def curve(
    graph: object,
    *,
    maximize: bool = False,
    check: bool = False,
    engine: str | None = None,
    weight: Weight = WEIGHT,
    certify: bool = True,
    progress: Progress | None = None,
) -> Curve:
    """The best weight for every number of pairs, from one run.

    The result's certificate, which proves every size, has been verified. Without
    `certify` there is none, and only the largest size is proved.
    """
    given = as_graph(graph, weight)
    G = given._problem(maximize, check, engine, is_curve=True)
    return solver_of(G, given.limits, check, engine, progress, True).curve(certify)


def steps(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    weight: Weight = WEIGHT,
) -> Iterator[Step]:
    """The state after each step of a whole run, from `start` to `stop`."""
    G = as_graph(graph, weight)._instance(maximize)
    return (Step.of(G, state) for state in states(G, engine))


def narrate(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    weight: Weight = WEIGHT,
) -> Iterator[str]:
    """A sentence for each of `steps`, on what it did. The run is checked as it goes."""
    G = as_graph(graph, weight)._instance(maximize)
    return map(sentence, map(Judge(G).observe, states(G, engine)))


def trace(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    html: bool = False,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
) -> Iterator[str]:
    """A whole run as text, in pieces: a trace's lines, or a page to step through."""
    given = as_graph(graph, weight)
    G = given._instance(maximize)
    run = counting(states(G, engine), len(G.V), checked_progress(progress))
    if not html:
        return write_trace((Step.of(G, state) for state in run), bool(maximize))
    name = os.path.basename(file_name(given._file)) if given._file else "a graph"
    return iter([page(G, run, flat(given._edges), name)])


def verify(
    graph: object,
    certificate: Certificate | CurveCertificate | Mapping[str, Any] | Path,
    size: Size | None = None,
    maximize: bool | None = None,
    unmatched_cost: object = None,
    *,
    weight: Weight = WEIGHT,
) -> None:
    """Raise `Violation` unless the certificate proves the objective for this graph.

    `size`, `maximize` and `unmatched_cost` mean what they do for `solve`, and say what
    must be proved. A size or direction that you leave out is the certificate's own.

    It may be a `Certificate` or a `CurveCertificate`, its stored form as text, or a
    file's path. A `Certificate` may also be a dict. A curve's file is read as a stream,
    and so is a trace's, which proves its objective too.
    """
    given = as_graph(graph, weight)
    demand = Demand.of(size, maximize, unmatched_cost, given.limits.digits)
    if isinstance(certificate, CurveCertificate):
        own = flag(certificate.maximize, "maximize")
        judge_curve(given, own, certificate.events, demand)
    elif isinstance(certificate, str | os.PathLike):
        is_text = isinstance(certificate, str) and certificate.lstrip().startswith("{")
        format, lines = with_format(
            io.StringIO(str(certificate))
            if is_text
            else read_lines(certificate, given.limits)
        )
        judge_lines(given, format, lines, demand)
    else:
        if isinstance(certificate, Mapping):
            certificate = Certificate.from_dict(certificate, given.limits.stored_digits)
        judge_certificate(given, well_formed(certificate), demand)


def verify_pairs(
    graph: object,
    pairs: object,
    size: Size = "max",
    maximize: bool = False,
    unmatched_cost: object = None,
    *,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
) -> Certificate:
    """A verified certificate for these very pairs, if they are optimal or tie for it.

    `pairs` is an iterable of `(u, v)`, a dict from each node to its mate, an array or
    frame with a row for each pair, scipy's tuple of rows and columns, or a file's path.
    The objective is as for `solve`.

    Otherwise it raises a `Violation`, which gives the cause and one exchange that
    helps. Its `better` is an optimal `Matching`, unless none has the size.
    """
    given = as_graph(graph, weight)
    objective = Objective.of(size, maximize, unmatched_cost, given.limits.digits)
    G = given._problem(maximize)
    if isinstance(pairs, str | os.PathLike):
        with errors_in(pairs):
            data = read_bytes(pairs, given.limits)
            listed = pairs_from_bytes(data, Names(G.labels), given.limits)
    else:
        listed = pairs_from_object(pairs, Names(G.labels))
    certificate = judge_pairs(G, listed, objective, progress, given.limits)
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
    """Raise `Violation` unless the run obeys every claim, and stops at the objective.

    It may be a file's path, a file's lines, or `Step` objects. `size` and
    `unmatched_cost` say where it must stop. Without them, a file's header decides, even
    for size 0, and objects must reach `"max"`. `maximize` is for objects, since a file
    has it in its header. The result counts the states on which each claim had
    something to check, with None for a claim that was skipped.
    """
    given = as_graph(graph, weight)
    demand = Demand.of(size, None, unmatched_cost, given.limits.digits)
    items: Iterator[Any]
    if isinstance(trace, str | os.PathLike):
        items = read_lines(trace, given.limits)
    elif isinstance(trace, Iterable):
        items = iter(trace)
    else:
        raise InputError(f"a trace cannot be read from {type(trace).__name__}")
    first = next(items, "")
    items = chain([first], items)
    if isinstance(first, str | bytes):
        run = judge_lines(given, "trace", items, demand)
        if maximize is not None and bool(maximize) != run.objective.maximize:
            doubt = (
                f"the trace's header seeks the {run.objective.direction} weight, and "
                "that counts here; `verify` can demand a direction"
            )
            raise_doubts([doubt])
    elif isinstance(first, Step):
        run = judge_run(
            given, demand.settled(Objective(maximize=bool(maximize))), items, demand
        )
    else:
        raise InputError(f"a trace holds lines or Steps, not {type(first).__name__}")
    return {id: None if id in run.skipped else n for id, n in run.checks.items()}
