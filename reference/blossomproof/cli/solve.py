"""`blossomproof solve`: the best pairs for one objective."""

from contextlib import ExitStack
from typing import Any

import click

from blossomspec import InputError
from blossomspec.exact import label_text, num
from blossomspec.stored import pairs_json

from ..objective import Objective
from ..output import whole_file, write_pairs
from ..results import Matching
from ..solver import Solver
from ..wording import counted, listed, readable
from . import options
from .display import as_read, checks_table, note, print_json, progress, say, table


@click.command()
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
    options.refuse_cost_with_size(size, unmatched_cost)
    size = "max" if size is None else size
    objective = Objective.of(size, maximize, unmatched_cost, flags["max_digits"])
    graph = options.load(file, flags)
    G = graph._instance(maximize)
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
        print_json(result, matching, graph.doubts)
    elif "-" not in (certificate, output):
        _print_matching(matching, objective, output, graph.doubts)


def _print_matching(
    matching: Matching, objective: Objective, output: str | None, doubts: list[str]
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
        total = objective.total(matching.weight, len(left))
        say(f"With the unmatched cost: {readable(total)}.")
    if objective.size == "any" and not matching.pairs and not objective.maximize:
        say("No pair lowers the total. For as many pairs as possible, use --size max.")
    say(f"Proved optimal{as_read(doubts)}: its certificate was verified.")
    if matching.checks:
        checks_table(matching.checks, matching.skipped)
