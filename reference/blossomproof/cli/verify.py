"""`blossomproof verify`: judging pairs, a certificate or a trace."""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

import click

from blossomspec import InputError, Violation

from ..graph import Graph, raise_doubts
from ..inputs.formats.files import errors_in
from ..inputs.formats.source import read_answer
from ..inputs.pairs import Names, Pairs, is_result, pairs_from_bytes
from ..judging.pairs import judge_pairs
from ..judging.stored import judge_lines, with_format
from ..judging.verdict import Demand, Verdict
from ..objective import Objective
from ..output import whole_file
from . import options
from .display import (
    as_read,
    complain,
    counting,
    note,
    note_skipped,
    progress,
)
from .verdicts import json_fields, print_verdict, reported


@click.command()
@click.argument("file")
@click.argument("evidence", metavar="CERTIFICATE|TRACE|PAIRS")
@options.size(
    "The size that must be proved. By default a certificate's or trace's own, and for "
    "pairs max."
)
@click.option(
    "--maximize/--minimize",
    "--maximise/--minimise",
    default=None,
    help="The direction that must be proved. By default a certificate's or trace's "
    "own, and for pairs the least weight.",
)
@options.unmatched_cost
@click.option(
    "--certificate", metavar="OUT.json", help="For bare pairs: write their proof."
)
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as JSON.")
@options.reading
def verify(
    file: str,
    evidence: str,
    size: object,
    maximize: bool | None,
    unmatched_cost: str | None,
    certificate: str | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Judge anyone's pairs, certificate or trace against FILE."""
    report: dict[str, Any] = {"verdict": "verified", "claims": [], "step": None}
    with reported(report, as_json), ExitStack() as stack:
        if file == evidence == "-":
            raise InputError("only one of the two files can be standard input")
        for source in (file, evidence):
            options.refuse_clashes(source, certificate, "-" if as_json else None)
        options.refuse_cost_with_size(size, unmatched_cost)
        demand = Demand.of(size, maximize, unmatched_cost, flags["max_digits"])
        graph = options.load(file, flags)
        doubts = report["doubts"] = graph.doubts
        proof = certificate and stack.enter_context(whole_file(certificate))
        with errors_in(evidence, file):
            report["evidence"], answer = _opened(evidence, graph)
            if isinstance(answer, bytes):
                names = Names(graph.nodes)
                pairs = pairs_from_bytes(answer, names, graph.limits, flags["encoding"])
                verdict = _judge_pairs(graph, pairs, demand, flags["strict"], doubts)
            elif proof:
                raise InputError(
                    "--certificate is for bare pairs, and this has a proof"
                )
            else:
                verdict = _judge_stored(graph, report["evidence"], answer, demand)
        if proof and verdict.certificate:
            proof.write(verdict.certificate.to_json())
        report |= json_fields(verdict)
    if as_json or certificate == "-":
        note(f"verified the {verdict.objective}")
        note_skipped(verdict.skipped)
    else:
        print_verdict(verdict, demand, as_read(doubts))


def _opened(evidence: str, graph: Graph) -> tuple[str, bytes | Iterator[str]]:
    """What kind of evidence it is: pairs come as bytes, and the others as lines."""
    answer = read_answer(evidence, graph.limits)
    if isinstance(answer, bytes):
        return "pairs", answer
    format, lines = with_format(answer)
    if format != "certificate":
        return format, lines
    text = "".join(lines)
    return ("pairs", text.encode()) if is_result(text) else (format, iter([text]))


def _judge_pairs(
    graph: Graph, pairs: Pairs, demand: Demand, strict: bool, doubts: list[str]
) -> Verdict:
    objective = demand.settled(Objective())
    note(*pairs.notes)
    try:
        with progress(len(graph.nodes) // 2) as advance:
            G = graph._instance(objective.maximize)
            c = judge_pairs(G, pairs, objective, advance)
    except Violation:
        hint = "; --size and --maximize choose another" * (demand == Demand())
        note(f"the objective is the {objective}{hint}")
        raise
    finally:
        doubts += pairs.doubts
        complain(*(f"Warning: {doubt}" for doubt in pairs.doubts if not strict))
    if strict:
        raise_doubts(pairs.doubts, strict)
    return Verdict(objective, len(c.pairs), c.weight, c)


def _judge_stored(
    graph: Graph, format: str, lines: Iterator[str], demand: Demand
) -> Verdict:
    with progress(len(graph.nodes) // 2) as advance:
        verdict = judge_lines(
            graph, format, lines, demand, lambda x: counting(x, advance)
        )
    if verdict.objective != demand.settled(Objective()):
        note(
            f"the {format} chose its own objective; --size, --maximize and --minimize "
            "say what it must prove"
        )
    return verdict
