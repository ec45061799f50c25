"""`blossomproof curve`: the best weight of every size."""

from contextlib import ExitStack
from typing import Any

import click

from blossomspec import InputError
from blossomspec.exact import num

from ..output import whole_file
from ..pictures.plot import plot
from ..solver import Solver
from . import options
from .display import checks_table, curve_table, note, print_json, progress, say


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
        print_json({"weights": list(map(num, result.weights))}, result)
    elif picture != "-":
        say(f"Objective: {objective}.", "")
        curve_table(result)
        if check:
            checks_table(result.checks, result.skipped)
