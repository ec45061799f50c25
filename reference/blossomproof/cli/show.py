"""`blossomproof show`: how a file is read, and the graph that results."""

import json
from itertools import islice
from typing import Any

import click

import blossomproof as bp
from blossomspec.exact import label_text, num

from ..wording import counted, listed, readable, typed
from . import options, reading, rules
from .display import note, say, table
from .files import refuse_clashes, refuse_misnamed, whole_file

EDGES, COLUMNS, CELL = 5, 10, 24  # as many as are printed, and the longest text


@click.command(cls=options.Command)
@click.argument("file")
@click.option(
    "--maximize",
    "--maximise",
    is_flag=True,
    help="With -o, write the graph for a proof of the greatest weight: of parallel "
    "edges, keep the heaviest.",
)
@click.option(
    "-o",
    "--output",
    metavar="GRAPH.json",
    help="Write the whole graph exactly as a proof sees it. Points have all their "
    "pairs listed, within --max-edges. Under rules, it is the reduced graph.",
)
@options.as_json
@rules.flags
@reading.flags
def show(file: str, output: str | None, as_json: bool, **flags: Any) -> None:
    """Show how FILE is read, and the flags that say so. Nothing is solved."""
    refuse_clashes(file, output, "-" if as_json else None)
    refuse_misnamed(output, "-o writes", "JSON")
    asked = rules.asked(flags, output)
    graph = reading.graph_from(file, flags)
    if output is not None:
        reading.tell(graph, says_summary=True)
        with rules.warned(flags["strict"]):
            _write(graph, asked, output)
    elif asked.keys() - {"maximize"}:
        note("rules that name no column bear only on the graph that -o writes")
    if as_json:
        say(json.dumps(_fields(graph)))
    elif output is None:
        _print(file, graph, reading.limit_flags(flags))


def _write(graph: bp.Graph, asked: dict[str, Any], output: str) -> None:
    maximize = asked["maximize"]
    with whole_file(output) as stream:
        stream.write(graph.to_json(**asked))
    if any("the best counts" in text for text in graph.notes):
        kept, best = ("heaviest", "greatest") if maximize else ("lightest", "least")
        note(f"only the {kept} is written, so ask this file only for the {best} weight")
    if output != "-":
        note(f"wrote {output}")


def _first_edges(graph: bp.Graph) -> list[Any]:
    # Among many points that are seldom allowed to pair, even these could take hours.
    said = graph.reading
    is_narrow = said.cutoff is not None or said.same or said.caliper
    is_slow = is_narrow and len(graph.nodes) > 1000
    return [] if is_slow else list(islice(graph.edges, EDGES))


def _fields(graph: bp.Graph) -> dict[str, Any]:
    return {
        "flags": graph.reading.flags,
        "reading": graph.reading.to_dict(),
        "summary": graph.summary,
        "preview": graph.preview,
        "nodes": len(graph.nodes),
        "edges": [
            [label_text(u), label_text(v), num(w)] for u, v, w in _first_edges(graph)
        ],
        "terms": graph.terms,
        "notes": reading.remarks(graph),
        "doubts": graph.doubts,
    }


def _print(file: str, graph: bp.Graph, limits: list[str]) -> None:
    if preview := graph.preview:
        rows = [preview["roles"], *filter(None, [preview["header"]]), *preview["rows"]]
        roles, *rest = map(_shortened, rows)
        table(roles, rest, "<" * len(roles))
        say("")
    say(*reading.read_as(graph), *(f"Note: {text}." for text in reading.remarks(graph)))
    say(*(f"Warning: {doubt}" for doubt in graph.doubts))
    nodes = graph.nodes
    say("", f"{counted(len(nodes), 'node')}: {listed(nodes) or 'none'}")
    if edges := _first_edges(graph):
        say("The first edges:", "")
        cells = ((label_text(u), label_text(v), readable(w)) for u, v, w in edges)
        table(("Node", "Neighbour", "Weight"), cells, "<<>")
    file = f"./{file}" if file.startswith("-") and file != "-" else file
    words = [file, "--no-guess", *graph.reading.flags, *limits]
    say(
        "",
        "This command states the reading in full:",
        f"blossomproof solve {typed(words)}",
    )


def _shortened(row: list[str]) -> list[str]:
    """A wide table keeps its first columns and its last, where totals stand."""
    row = row if len(row) <= COLUMNS else [*row[: COLUMNS - 4], "…", *row[-3:]]
    return [x if len(x) <= CELL else x[: CELL - 1] + "…" for x in row]
