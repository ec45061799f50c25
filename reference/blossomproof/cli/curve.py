"""`blossomproof curve`: the best weight of every size."""

from contextlib import ExitStack
from typing import Any

import click

import blossomproof as bp
from blossomspec.exact import num

from ..wording import counted
from . import options, reading, rules
from .display import (
    as_read,
    by_whom,
    checks_table,
    complain,
    curve_table,
    note,
    note_engine,
    print_json,
    progress,
    say,
    terms,
)
from .files import refuse_clashes, refuse_misnamed, whole_file


@click.command(cls=options.Command)
@click.argument("file")
@options.maximize
@options.check
@options.engine
@options.solver_s_checker
@click.option(
    "--plot",
    "picture",
    metavar="OUT.svg",
    help="Draw an SVG file that plots the best weight for each number of pairs, and "
    "how much the last pair adds.",
)
@click.option(
    "--certificate",
    metavar="OUT.jsonl",
    help="Write the proof for every number of pairs. The verify command can check it "
    "later.",
)
@click.option(
    "--no-certify",
    is_flag=True,
    help="Prove only the weight for the largest number of pairs, which saves time. "
    "The other weights are still printed.",
)
@options.as_json
@rules.flags
@reading.flags
def curve(
    file: str,
    check: bool,
    engine: str | None,
    checker: str | None,
    picture: str | None,
    certificate: str | None,
    no_certify: bool,
    as_json: bool,
    **flags: Any,
) -> None:
    r"""Find the best total weight for every number of pairs, in one run.

    FILE holds the graph, and - stands for standard input. The result shows what each
    further pair costs. To get the pairs for one number K, use solve --size K.

    For example:

        printf 'Ana,Bo,2\nBo,Cy,1\nCy,Di,4\n' > example.csv
        blossomproof curve example.csv
    """
    refuse_clashes(file, picture, certificate, "-" if as_json else None)
    if certificate and no_certify:
        raise bp.InputError(
            "--no-certify makes no certificate, so drop one of the flags"
        )
    refuse_misnamed(picture, "--plot draws", "SVG", "convert the SVG afterwards")
    refuse_misnamed(certificate, "--certificate writes", "JSON Lines")
    asked = rules.asked(flags, picture, certificate)
    is_quiet = as_json or "-" in (picture, certificate)
    graph = reading.load(file, flags, says_summary=is_quiet)
    with ExitStack() as stack:
        # Opened first, so that a bad path does not waste a long run.
        drawing, proof = (
            p and stack.enter_context(whole_file(p)) for p in (picture, certificate)
        )
        with progress() as advance, rules.warned(flags["strict"]) as doubts:
            result = bp.curve(
                graph,
                **asked,
                check=check,
                engine=engine,
                checker=checker,
                certify=not no_certify,
                progress=advance,
            )
        note_engine(engine, result)
        if drawing:
            drawing.write(result.to_svg())
        if proof and result.certificate:
            proof.writelines(result.certificate.lines())
    objective, doubts = f"the {result.objective}", graph.doubts + doubts
    verdict = _verdict(result, doubts, not no_certify)
    if is_quiet:
        note(f"solved for {objective}")
        complain(verdict)
    else:
        say(f"Objective: {objective}.", "")
        curve_table(result.weights)
        say("", *reading.read_as(graph), *terms(graph), verdict)
        if check:
            checks_table(result.checks, result.skipped)
    if as_json:
        answer: dict[str, Any] = {
            "weights": [x if x is None else num(x) for x in result.weights]
        }
        answer |= {"certified": False} if no_certify else {}
        print_json(answer, result, graph, doubts)


def _verdict(result: bp.Curve, doubts: list[str], is_certified: bool) -> str:
    by = by_whom(result.checker)
    if is_certified:
        return (
            f"Proved optimal for every size{',' * bool(doubts)}{as_read(doubts)}: "
            f"the curve's certificate was verified{by}."
        )
    largest = counted(len(result.weights) - 1, "pair")
    others = "were checked step by step" if result.checks else "were not verified"
    return (
        f"Only the largest size, {largest}, is certified{by}{as_read(doubts)}. "
        f"The others {others}."
    )
