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
    read_curve,
    read_trace,
    verify_certificate,
    verify_run,
)
from blossomspec.certificate import well_formed
from blossomspec.goal import Size
from blossomspec.objects import flag

from .evidence import curve_weights, with_format
from .graph import as_graph
from .inputs.formats.source import Path, read_lines
from .inputs.options import WEIGHT, Weight
from .objective import Objective
from .results import Curve, Matching
from .solver import Solver, states


def solve(
    graph: object,
    *,
    size: Size = "max",
    maximize: bool = False,
    unmatched_cost: object = None,
    check: bool = False,
    engine: str | None = None,
    weight: Weight = WEIGHT,
) -> Matching:
    """The pairs of least total weight, or of greatest if `maximize` is set.

    `size` is a count of pairs, `"perfect"`, `"max"` (as many pairs as possible) or
    `"any"` (the best weight; among ties, the most pairs). `unmatched_cost` is a
    penalty for each node left out, and implies `"any"`. With `check`, every claim is
    asserted after every step. `engine` is `"reference"` or `"fast"`; the default is
    the first when checking, and otherwise the second.

    The result's certificate has been verified. An impossible size raises
    `InfeasibleError`.
    """
    given = as_graph(graph, weight)
    objective = Objective.of(size, maximize, unmatched_cost, given.limits.digits)
    return Solver(given._instance(maximize), check, engine).solve(objective)


def curve(
    graph: object,
    *,
    maximize: bool = False,
    check: bool = False,
    engine: str | None = None,
    weight: Weight = WEIGHT,
    certify: bool = True,
) -> Curve:
    """The best weight for every number of pairs, from one run.

    The result's certificate, which proves every size, has been verified. Without
    `certify` there is none, and only the largest size is proved.
    """
    G = as_graph(graph, weight)._instance(maximize)
    return Solver(G, check, engine).curve(certify)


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


def verify(
    graph: object,
    certificate: Certificate | CurveCertificate | Mapping[str, Any] | Path,
    *,
    weight: Weight = WEIGHT,
) -> None:
    """Raise `Violation` unless the certificate proves what it says about the graph.

    It may be a `Certificate` or a `CurveCertificate`, its stored form as text, or a
    file's path. A `Certificate` may also be a dict. A curve's file is read as a stream.
    """
    given = as_graph(graph, weight)
    digits = given.limits.stored_digits
    if isinstance(certificate, CurveCertificate):
        maximize = flag(certificate.maximize, "maximize")
        curve_weights(given, maximize, certificate.events)
        return
    if isinstance(certificate, str | os.PathLike):
        is_text = isinstance(certificate, str) and certificate.lstrip().startswith("{")
        format, lines = with_format(
            io.StringIO(str(certificate))
            if is_text
            else read_lines(certificate, given.limits)
        )
        if format == "curve":
            curve_weights(given, *read_curve(lines, digits))
            return
        certificate = Certificate.from_json("".join(lines), digits)
    elif isinstance(certificate, Mapping):
        certificate = Certificate.from_dict(certificate, digits)
    certificate = well_formed(certificate)
    verify_certificate(given._instance(certificate.maximize), certificate)


def verify_trace(
    graph: object,
    trace: Iterable[Step] | Iterable[str] | Path,
    *,
    maximize: bool = False,
    weight: Weight = WEIGHT,
) -> dict[str, int | None]:
    """Raise `Violation` unless the trace is a whole run that obeys every claim.

    It may be a file's path, a file's lines, or `Step` objects. `maximize` is for the
    last of these, since a file has it in its header. The result counts the states on
    which each claim had something to check, with None for a claim that was skipped.
    """
    given = as_graph(graph, weight)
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
        maximize, items = read_trace(items, given.limits.stored_digits)
    elif not isinstance(first, Step):
        raise InputError(f"a trace holds lines or Steps, not {type(first).__name__}")
    judge = verify_run(given._instance(maximize), items)
    return {id: None if id in judge.skipped else n for id, n in judge.checks.items()}
