"""`blossomproof solve`: the best pairs for one objective."""

from contextlib import ExitStack
from typing import Any

import click

import blossomproof as bp
from blossomspec.exact import num

from ..wording import readable
from . import options, reading, rules
from .display import (
    checks_table,
    complain,
    note,
    note_engine,
    print_json,
    progress,
    proved,
    say,
    terms,
)
from .files import refuse_clashes, refuse_misnamed, whole_file, write_csv
from .matchings import json_fields, print_balance, print_counts, print_pairs

_BALANCE = ("trait", "before", "after")


@click.command(cls=options.Command)
@click.argument("file")
@options.size(
    "Say how many pairs you want. A number K asks for exactly K pairs, perfect pairs "
    "every node, max finds as many pairs as possible, and any takes the number that "
    "gives the best weight. The default is max."
)
@options.maximize
@click.option(
    "--roster",
    metavar="OUT.csv|OUT.xlsx",
    help="Write a table that has every row of FILE, with its partners and the number "
    "of its group.",
)
@click.option(
    "-o",
    "--output",
    metavar="PAIRS.csv",
    help="Write the pairs to a CSV file, with one row for each pair.",
)
@click.option(
    "--certificate",
    metavar="OUT.json",
    help="Write the proof that these pairs are the best. The verify command can check "
    "it later.",
)
@click.option(
    "--plot",
    "picture",
    metavar="OUT.svg",
    help="Draw the graph and its pairs as an SVG file. Points are drawn at their "
    "coordinates. Any other graph may have up to 120 nodes.",
)
@click.option(
    "--balance",
    is_flag=True,
    help="Print how much two groups differ in each trait before and after pairing, as "
    "standardised mean differences. Name the groups' column with --between.",
)
@options.as_json
@options.check
@options.engine
@options.solver_s_checker
@rules.flags
@reading.flags
def solve(
    file: str,
    check: bool,
    engine: str | None,
    checker: str | None,
    certificate: str | None,
    output: str | None,
    roster: str | None,
    picture: str | None,
    balance: bool,
    as_json: bool,
    **flags: Any,
) -> None:
    r"""Find the best pairs in FILE, and prove that they are the best.

    FILE holds a list of edges, a matrix of costs, or a table of points or people, and -
    stands for standard input. By default you get as many pairs as possible, at the
    least total weight.

    For example:

        printf 'Ana,Bo,2\nBo,Cy,1\nCy,Di,4\n' > example.csv
        blossomproof solve example.csv --size 1
    """
    paths = certificate, output, picture, roster
    refuse_clashes(file, *paths, "-" if as_json or balance else None)
    refuse_misnamed(picture, "--plot draws", "SVG", "convert the SVG afterwards")
    refuse_misnamed(output, "-o writes", "CSV", "use --roster OUT.xlsx or --json")
    refuse_misnamed(certificate, "--certificate writes", "JSON")
    refuse_misnamed(roster, "--roster writes", "CSV or XLSX")
    asked = rules.asked(flags, *paths)
    is_quiet = as_json or "-" in paths
    graph = reading.load(file, flags, says_summary=is_quiet)
    # What cannot be shown should not wait for the pairs.
    if picture:
        graph.to_svg()
    if balance and not graph.groups:
        raise bp.InputError("--balance needs --between a column of just two values")
    with ExitStack() as stack:
        # Opened first, so that a bad path does not waste a long run.
        proof, pairs, drawing, sheet = (
            p and stack.enter_context(whole_file(p)) for p in paths
        )
        with progress() as advance, rules.warned(flags["strict"]) as doubts:
            try:
                matching = bp.solve(
                    graph,
                    **asked,
                    check=check,
                    engine=engine,
                    checker=checker,
                    progress=advance,
                )
            except bp.InfeasibleError:
                complain(*reading.read_as(graph) * (not is_quiet))
                raise
        note_engine(engine, matching)
        doubts[:0] = graph.doubts
        differences = matching.balance() if balance else []
        if proof:
            proof.write(matching.certificate.to_json())
        if pairs:
            write_csv(matching.to_csv(), pairs)
        if drawing:
            drawing.write(graph.to_svg(matching))
        if sheet and str(roster).lower().endswith(".xlsx"):
            sheet.buffer.write(matching.to_workbook())
        elif sheet:
            write_csv(matching.to_roster(), sheet)
    if (output or as_json) and not roster and graph.groups:
        note(
            "either group may come first in these pairs, so do not subtract one column "
            "from the other; --roster writes each row with its own group"
        )
    if is_quiet:
        note(f"solved for the {matching.objective}")
    has_costs = "unmatched_cost" in asked or graph.reading.unmatched_cost is not None
    if as_json:
        result = json_fields(matching)
        if balance:
            result["balance"] = [
                dict(zip(_BALANCE, x, strict=True)) for x in differences
            ]
        is_ruled = has_costs and matching.certificate.unmatched_cost is None
        result |= {"total": num(matching.total)} if is_ruled else {}
        print_json(result, matching, graph, doubts)
    elif "-" not in paths:
        written = {"pairs are": output, "roster is": roster}
        _print_matching(matching, written, graph, has_costs, doubts)
        if balance:
            print_balance(differences, graph)


def _print_matching(
    matching: bp.Matching,
    written: dict[str, str | None],
    graph: bp.Graph,
    has_costs: bool,
    doubts: list[str],
) -> None:
    say(f"Objective: the {matching.objective}.", "")
    if matching.pairs and not any(written.values()):
        print_pairs(matching, graph)
    say(*(f"The {what} in {path}." for what, path in written.items() if path))
    print_counts(matching, graph)
    if has_costs:
        say(f"With the unmatched cost: {readable(matching.total)}.")
    asked = None if matching.pairs else matching.certificate
    if asked and asked.size == "any" and not asked.maximize:
        say("No pair lowers the total. For as many pairs as possible, use --size max.")
    say(*reading.read_as(graph), *terms(graph))
    say(proved(doubts, matching.checker))
    if matching.checks:
        checks_table(matching.checks, matching.skipped)
