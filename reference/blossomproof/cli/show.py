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
    help="With -o, write the graph for a maximum-weight problem. Of several edges "
    "between the same two nodes, the heaviest is then kept instead of the lightest.",
)
@click.option(
    "-o",
    "--output",
    metavar="GRAPH.json",
    help="Write the graph to a JSON file, which the independent checkers can read. For "
    "points it lists all allowed pairs, and with rules it is the plain graph to which "
    "the rules are reduced.",
)
@options.as_json
@rules.flags
@reading.flags
def show(file: str, output: str | None, as_json: bool, **flags: Any) -> None:
    r"""Show how a file is read, without solving anything.

    Use this to check a new table. It prints what each column of FILE is taken for, the
    first nodes and edges, any warnings, and a solve command whose flags state the same
    reading with no guessing. FILE may be - for standard input. For example:

        printf 'Ana,Bo,2\nBo,Cy,1\nCy,Di,4\n' > example.csv
        blossomproof show example.csv
    """
    refuse_clashes(file, output, "-" if as_json else None)
    refuse_misnamed(output, "-o writes", "a graph in JSON")
    asked = rules.asked(flags, output)
    graph = reading.graph_from(file, flags)
    if output is not None:
        reading.tell(graph, says_summary=True)
        with rules.warned(flags["strict"]):
            _write(graph, asked, output)
    elif asked.keys() - {"maximize"}:
        note("show applies these rules only to the graph that it writes with -o")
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
        note(
            f"of parallel edges only the {kept} is written, so use this file only to "
            f"find the {best} weight"
        )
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
