"""`blossomproof verify`: judging a certificate or a trace."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import click

from blossomspec import Certificate, InputError, read_trace, verify_run

from .. import api
from ..graph import Graph
from ..inputs.files import errors_in
from ..inputs.source import read_lines
from ..narration import users_weight
from ..objective import Objective
from ..wording import counted, readable
from . import options
from .display import checks_table, counting, progress, say


@click.command()
@click.argument("file")
@click.argument("evidence", metavar="CERTIFICATE.json|RUN.jsonl")
@options.reading
def verify(file: str, evidence: str, **flags: Any) -> None:
    """Judge a certificate or a trace, from any solver, against FILE."""
    if file == evidence == "-":
        raise InputError("only one of the two files can be standard input")
    graph = options.load(file, flags)
    lines = read_lines(evidence, graph.limits)
    with errors_in(evidence, file):
        top = []
        for line in lines:
            top.append(line)
            if line.strip():
                break
        is_trace = any(
            "blossomproof-trace" in x or x.startswith('{"step":') for x in top
        )
        if is_trace and "blossomproof-certificate" not in top[-1]:
            _verify_trace(graph, chain(top, lines))
        else:
            _verify_certificate(graph, "".join(chain(top, lines)))


def _verify_certificate(graph: Graph, text: str) -> None:
    c = Certificate.from_json(text, graph.limits.stored_digits)
    api.verify(graph, c)
    say(
        f"Verified: {counted(len(c.pairs), 'pair')} of total weight "
        f"{readable(c.weight)}.",
        f"That is the {Objective(c.size, c.maximize, c.unmatched_cost)}.",
    )


def _verify_trace(graph: Graph, lines: Iterator[str]) -> None:
    maximize, steps = read_trace(lines, graph.limits.stored_digits)
    G = graph._instance(maximize)
    with progress(len(G.V) // 2) as advance:
        judge = verify_run(G, counting(steps, advance))
    last = judge.finish()
    weight = readable(users_weight(last))
    say(
        f"Verified: a finished run of {counted(last.number, 'step')}, which ends with "
        f"{counted(len(last.M), 'pair')} of total weight {weight}.",
        f"That is the {Objective('max', maximize)}.",
    )
    checks_table(judge.checks, judge.skipped)
