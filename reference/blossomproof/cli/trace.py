"""`blossomproof trace`: every step of a run."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

import blossomproof as bp

from ..wording import counted
from . import options, reading
from .display import note, note_engine, progress
from .files import refuse_clashes, refuse_misnamed, whole_file, whole_folder


@click.command(cls=options.Command)
@click.argument("file")
@options.maximize
@options.engine
@click.option(
    "-o",
    "--output",
    metavar="RUN.jsonl|RUN.html",
    help="Write the run to this file. If its name ends in .html, it is a web page on "
    "which you can step through the run. Otherwise it is a trace that the verify "
    "command can check.",
)
@click.option(
    "--frames",
    "folder",
    metavar="DIR",
    help="Draw each step as an SVG file in this folder, which must be new or empty. "
    "The graph may have up to 120 nodes.",
)
@reading.flags
def trace(
    file: str,
    maximize: bool,
    engine: str | None,
    output: str | None,
    folder: str | None,
    **flags: Any,
) -> None:
    r"""Record every step of a run, as data, a web page or pictures.

    FILE holds the graph, and - stands for standard input. Without -o or --frames, the
    trace is printed, with one line of JSON for each step.

    For example:

        printf 'Ana,Bo,2\nBo,Cy,1\nCy,Di,4\n' > example.csv
        blossomproof trace example.csv -o run.html
    """
    output = "-" if output is None and folder is None else output
    if folder == "-":
        raise bp.InputError("--frames writes many files, so it needs a folder's name")
    refuse_clashes(file, output, folder)
    hint = "use --frames DIR for an SVG of each step"
    refuse_misnamed(output, "-o writes", "JSON Lines or HTML", hint)
    graph, engine = reading.load(file, flags), engine or "reference"
    if engine == "compiled":  # A run to size 0 shows at once which engine takes it.
        note_engine(engine, bp.solve(graph, size=0, maximize=maximize, engine=engine))
    asked: dict[str, Any] = {"maximize": maximize, "engine": engine}
    with ExitStack() as stack:
        # Opened first, so that a bad path does not waste a long run.
        draft = folder and stack.enter_context(whole_folder(folder))
        stream = output and stack.enter_context(whole_file(output))
        with progress() as advance:
            frames = bp.frames(graph, **asked, progress=advance) if draft else []
            if stream:
                html = str(output).lower().endswith((".html", ".htm"))
                stream.writelines(bp.trace(graph, **asked, html=html, progress=advance))
        if draft:
            _write(frames, draft)
    if output not in (None, "-"):
        note(f"wrote {output}")
    if folder:
        note(f"wrote {counted(len(frames), 'frame')} in {folder}")


def _write(frames: list[str], folder: Path) -> None:
    digits = max(3, len(str(len(frames))))
    for number, svg in enumerate(frames, 1):
        (folder / f"step-{number:0{digits}}.svg").write_bytes(svg.encode())
