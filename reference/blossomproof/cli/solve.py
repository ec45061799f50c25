"""`blossomproof solve`: the best pairs for one objective."""

from contextlib import ExitStack
from typing import Any

import click

import blossomproof as bp
from blossomspec.exact import label_text, num
from blossomspec.stored.fields import pairs_json

from ..wording import counted, listed, readable
from . import options, reading
from .display import (
    checks_table,
    complain,
    note,
    note_engine,
    pair_rows,
    print_json,
    progress,
    proved,
    say,
    table,
    terms,
)
from .files import refuse_clashes, refuse_misnamed, whole_file, write_csv


@click.command(cls=options.Command)
@click.argument("file")
@options.size(
    "Exactly K pairs, every node paired, as many pairs as possible (the default), or "
    "whichever number gives the best weight."
)
@options.maximize
@options.unmatched_cost
@options.check
@options.engine
@click.option(
    "--certificate", metavar="OUT.json", help="Write the proof of optimality."
)
@click.option("-o", "--output", metavar="PAIRS.csv", help="Write the pairs as CSV.")
@click.option(
    "--plot",
    "picture",
    metavar="OUT.svg",
    help="For points: draw them and their pairs.",
)
@options.as_json
@reading.flags
def solve(
    file: str,
    check: bool,
    engine: str | None,
    certificate: str | None,
    output: str | None,
    picture: str | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Find the best pairs in FILE (- for standard input)."""
    paths = certificate, output, picture
    refuse_clashes(file, *paths, "-" if as_json else None)
    refuse_misnamed(picture, "--plot draws", "SVG")
    refuse_misnamed(output, "-o writes", "CSV")
    asked = options.objective(flags)
    is_quiet = as_json or "-" in paths
    graph = reading.load(file, flags, says_summary=is_quiet)
    if picture:
        graph.to_svg()  # A graph that has no picture should not wait for its pairs.
    with ExitStack() as stack:
        # Opened first, so that a bad path does not waste a long run.
        proof, pairs, drawing = (
            p and stack.enter_context(whole_file(p)) for p in paths
        )
        with progress() as advance:
            try:
                matching = bp.solve(
                    graph, **asked, check=check, engine=engine, progress=advance
                )
            except bp.InfeasibleError:
                complain(*reading.read_as(graph) * (not is_quiet))
                raise
        note_engine(engine, matching)
        if proof:
            proof.write(matching.certificate.to_json())
        if pairs:
            write_csv(matching.to_csv(), pairs)
        if drawing:
            drawing.write(graph.to_svg(matching))
    if is_quiet:
        note(f"solved for the {matching.objective}")
    if as_json:
        result = {
            "size": len(matching),
            "weight": num(matching.weight),
            "pairs": pairs_json(matching.pairs),
            "unmatched": list(map(label_text, matching.unmatched)),
        }
        print_json(result, matching, graph)
    elif "-" not in paths:
        _print_matching(matching, output, graph)


def _print_matching(matching: bp.Matching, output: str | None, graph: bp.Graph) -> None:
    asked = matching.certificate
    say(f"Objective: the {matching.objective}.", "")
    if output:
        say(f"The pairs are in {output}.")
    elif matching.pairs:
        table(("Node", "Partner", "Weight"), pair_rows(matching), "<<>")
        say("")
    say(f"{counted(len(matching), 'pair')}, total weight {readable(matching.weight)}.")
    if left := matching.unmatched:
        say(f"Unmatched ({len(left):,}): {listed(left, 50)}")
    if asked.unmatched_cost is not None:
        say(f"With the unmatched cost: {readable(matching.total)}.")
    if asked.size == "any" and not matching.pairs and not asked.maximize:
        say("No pair lowers the total. For as many pairs as possible, use --size max.")
    say(*reading.read_as(graph), *terms(graph))
    say(proved(graph.doubts))
    if matching.checks:
        checks_table(matching.checks, matching.skipped)
