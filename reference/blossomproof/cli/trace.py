"""`blossomproof trace`: every step of a run."""

from typing import Any

import click

import blossomproof as bp

from . import options, reading
from .display import note, note_engine, progress
from .files import refuse_clashes, refuse_misnamed, whole_file


@click.command(cls=options.Command)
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
@reading.flags
def trace(
    file: str, maximize: bool, engine: str | None, output: str, **flags: Any
) -> None:
    """Record every step of a run, as data or as a page to step through."""
    refuse_clashes(file, output)
    refuse_misnamed(output, "-o writes", "JSON Lines or HTML")
    graph = reading.load(file, flags)
    html, engine = output.lower().endswith((".html", ".htm")), engine or "reference"
    if engine == "compiled":  # A run to size 0 shows at once which engine takes it.
        note_engine(engine, bp.solve(graph, size=0, maximize=maximize, engine=engine))
    with whole_file(output) as stream, progress() as advance:
        stream.writelines(
            bp.trace(
                graph, maximize=maximize, engine=engine, html=html, progress=advance
            )
        )
    if output != "-":
        note(f"wrote {output}")
