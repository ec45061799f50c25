"""`blossomproof show`: the graph as it was read."""

from itertools import islice
from typing import Any

import click

import blossomproof as bp
from blossomspec.exact import label_text

from ..wording import counted, listed, readable
from . import options
from .display import note, say, table
from .files import refuse_clashes, refuse_misnamed, whole_file

SHOWN = 10  # edges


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
    "pairs listed, within --max-edges.",
)
@options.reading
def show(file: str, maximize: bool, output: str | None, **flags: Any) -> None:
    """Show the graph that FILE is read as, and solve nothing."""
    refuse_clashes(file, output)
    refuse_misnamed(output, "-o writes", "JSON")
    graph = options.load(file, flags)
    if output is None:
        _print_graph(graph)
        return
    with whole_file(output) as stream:
        stream.write(graph.to_json(maximize))
    if any("the best counts" in text for text in graph.notes):
        kept, best = ("heaviest", "greatest") if maximize else ("lightest", "least")
        note(f"only the {kept} is written, so ask this file only for the {best} weight")
    if output != "-":
        note(f"wrote {output}")


def _print_graph(graph: bp.Graph) -> None:
    nodes = graph.nodes
    say(f"{counted(len(nodes), 'node')}: {listed(nodes) or 'none'}", "")
    if graph.terms:  # With a cutoff, even the first edges could take hours to find.
        say(f"The weights of their pairs: {graph.terms}.")
    else:
        say("Its first edges of finite weight, with any that are parallel:", "")
        edges = list(islice(graph.edges, SHOWN + 1))
        rows = ((label_text(u), label_text(v), readable(w)) for u, v, w in edges)
        table(("Node", "Neighbour", "Weight"), islice(rows, SHOWN), "<<>")
        say(*["…"] * (len(edges) > SHOWN))
    say("", "With -o GRAPH.json you get the whole graph, as a proof sees it.")
