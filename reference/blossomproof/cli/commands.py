"""The commands that read a file: solve, curve, trace and verify."""

import json
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any

import click

from blossomspec import (
    Certificate,
    InputError,
    Step,
    read_trace,
    verify_run,
    write_trace,
)
from blossomspec.certificate import NAMED_SIZES
from blossomspec.exact import label_text, num
from blossomspec.stored import pairs_json

from .. import api
from ..graph import Graph
from ..inputs.cells import is_count
from ..inputs.files import file_name
from ..inputs.source import read_lines
from ..objective import Objective
from ..output import whole_file, write_pairs
from ..pictures.page import page
from ..pictures.plot import plot
from ..results import Curve, Matching
from ..solver import Solver, states
from ..wording import counted, listed, readable
from . import options
from .display import checks_table, curve_table, note, note_skipped, progress, say, table


def _size(ctx: click.Context, param: click.Parameter, text: str | None) -> object:
    if text is None or text in NAMED_SIZES:
        return text
    if not is_count(text):
        raise click.BadParameter(f"{text!r} is not a count, perfect, max or any.")
    return int(text)


@click.command()
@click.argument("file")
@click.option(
    "--size",
    metavar="K|perfect|max|any",
    callback=_size,
    help="Exactly K pairs, every node paired, as many pairs as possible (the default), "
    "or whichever number gives the best weight.",
)
@options.maximize
@click.option(
    "--unmatched-cost",
    metavar="C",
    help="A penalty for each node left out. Implies --size any.",
)
@options.check
@options.engine
@click.option(
    "--certificate", metavar="OUT.json", help="Write the proof of optimality."
)
@click.option("-o", "--output", metavar="PAIRS.csv", help="Write the pairs as CSV.")
@options.as_json
@options.reading
def solve(
    file: str,
    size: object,
    maximize: bool,
    unmatched_cost: str | None,
    check: bool,
    engine: str | None,
    certificate: str | None,
    output: str | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Find the best pairs in FILE (- for standard input)."""
    options.refuse_clashes(file, certificate, output, "-" if as_json else None)
    if output and output.lower().endswith((".xlsx", ".xls", ".json")):
        raise InputError(
            f"-o writes CSV, so {output} would be misnamed; end it in .csv"
        )
    if unmatched_cost is not None and size not in (None, "any"):
        raise InputError(
            f"--unmatched-cost leaves the size free, so drop --size {size}"
        )
    size = "max" if size is None else size
    objective = Objective.of(size, maximize, unmatched_cost, flags["max_digits"])
    G = options.load(file, flags)._instance(maximize)
    with ExitStack() as stack:
        # Opened first, so that a bad path does not waste a long run.
        proof, pairs = (
            p and stack.enter_context(whole_file(p)) for p in (certificate, output)
        )
        with progress(size if isinstance(size, int) else len(G.V) // 2) as advance:
            matching = Solver(G, check, engine, advance).solve(objective)
        if proof:
            proof.write(matching.certificate.to_json())
        if pairs:
            write_pairs(matching, pairs)
    if as_json or "-" in (certificate, output):
        note(f"solved for the {objective}")
    if as_json:
        result = {
            "size": len(matching),
            "weight": num(matching.weight),
            "pairs": pairs_json(matching.pairs),
            "unmatched": list(map(label_text, matching.unmatched)),
        }
        _print_json(result, matching)
    elif "-" not in (certificate, output):
        _print_matching(matching, objective, output)


def _print_matching(
    matching: Matching, objective: Objective, output: str | None
) -> None:
    say(f"Objective: the {objective}.", "")
    if output:
        say(f"The pairs are in {output}.")
    elif matching.pairs:
        weighted = zip(matching.pairs, matching.pair_weights, strict=True)
        rows = ((label_text(u), label_text(v), readable(w)) for (u, v), w in weighted)
        table(("Node", "Partner", "Weight"), rows, "<<>")
        say("")
    say(f"{counted(len(matching), 'pair')}, total weight {readable(matching.weight)}.")
    if left := matching.unmatched:
        say(f"Unmatched ({len(left):,}): {listed(left, 50)}")
    if objective.unmatched_cost is not None:
        penalty = (
            objective.unmatched_cost * len(left) * (-1 if objective.maximize else 1)
        )
        say(f"With the unmatched cost: {readable(matching.weight + penalty)}.")
    if objective.size == "any" and not matching.pairs and not objective.maximize:
        say("No pair lowers the total. For as many pairs as possible, use --size max.")
    say("Proved optimal: its certificate was verified.")
    if matching.checks:
        checks_table(matching.checks, matching.skipped)


def _print_json(result: dict[str, Any], source: Matching | Curve) -> None:
    if source.checks:
        result["checks"] = source.checks
    say(json.dumps(result))
    note_skipped(source.skipped)


@click.command()
@click.argument("file")
@options.maximize
@options.check
@options.engine
@click.option(
    "--plot",
    "picture",
    metavar="OUT.svg",
    help="Draw weight and marginal weight by size.",
)
@options.as_json
@options.reading
def curve(
    file: str,
    maximize: bool,
    check: bool,
    engine: str | None,
    picture: str | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Find the best weight for every number of pairs, in one run."""
    options.refuse_clashes(file, picture, "-" if as_json else None)
    if picture and picture.lower().endswith((".png", ".pdf", ".jpg", ".jpeg")):
        raise InputError(
            f"--plot draws SVG, so {picture} would be misnamed; end it in .svg"
        )
    G = options.load(file, flags)._instance(maximize)
    with ExitStack() as stack:
        stream = picture and stack.enter_context(whole_file(picture))
        with progress(len(G.V) // 2) as advance:
            result = Solver(G, check, engine, advance).curve()
        if stream:
            stream.write(plot(result))
    objective = (
        f"the {'greatest' if maximize else 'least'} total weight for each number of "
        "pairs"
    )
    if as_json:
        note(f"solved for {objective}")
        _print_json({"weights": list(map(num, result.weights))}, result)
    elif picture != "-":
        say(f"Objective: {objective}.", "")
        curve_table(result)
        if check:
            checks_table(result.checks, result.skipped)


@click.command()
@click.argument("file")
@options.maximize
@options.engine
@click.option(
    "-o",
    "--output",
    metavar="RUN.jsonl|RUN.html",
    default="-",
    help=(
        "A trace for verify, or a page to step through. By default the trace is "
        "printed."
    ),
)
@options.reading
def trace(
    file: str, maximize: bool, engine: str | None, output: str, **flags: Any
) -> None:
    """Record every step of a run, as data or as a page to step through."""
    options.refuse_clashes(file, output)
    graph = options.load(file, flags)
    G = graph._instance(maximize)
    with whole_file(output) as stream, progress(len(G.V) // 2) as advance:
        run = _counting(states(G, engine or "reference"), advance)
        if output.lower().endswith((".html", ".htm")):
            stream.write(page(G, run, graph._edges.positions, file_name(file)))
        else:
            stream.writelines(
                write_trace((Step.of(G, state) for state in run), maximize)
            )
    if output != "-":
        note(f"wrote {output}")


def _counting(run: Iterator[Any], advance: Callable[[], None]) -> Iterator[Any]:
    for step in run:
        if step.kind == "augment":
            advance()
        yield step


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
    try:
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
    except InputError as error:
        if str(error).startswith(("cannot read", f"{file_name(file)}: ")):
            raise
        raise InputError(f"{file_name(evidence)}: {error}") from None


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
        judge = verify_run(G, _counting(steps, advance))
    last = judge.finish()
    weight = readable(-last.weight if maximize else last.weight)
    say(
        f"Verified: a finished run of {counted(last.number, 'step')}, which ends with "
        f"{counted(len(last.M), 'pair')} of total weight {weight}.",
        f"That is the {Objective('max', maximize)}.",
    )
    checks_table(judge.checks, judge.skipped)
