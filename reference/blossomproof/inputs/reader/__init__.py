"""The reader: it applies a `Reading` to the cells of a table, and guesses nothing.

Each cell is read, or left out with a note, or else it is an error that names its place.
`cut` finds the header and the columns, and `roles` says what each column is for. Then
`lists`, `grids` or `points` makes the graph, or `pairs` someone's answer. They all
share `labels` and `numbers`.
"""

from blossomspec.exact import excerpt

from ...wording import listed
from ..edges import AsRead
from .grids import read_assignment, read_matrix
from .lists import read_edge_list
from .points import read_points
from .roles import assigned, preview
from .rules import add_own_rules
from .table import AnyTable


def read_table(whole: AnyTable) -> AsRead:
    options = whole.options
    graph: AsRead
    table, roles = assigned(whole)
    if options.are_points:
        graph = read_points(whole, table, roles)
    elif options.columns:
        graph = read_edge_list(table, roles)
    elif options.format == "matrix":
        graph = read_matrix(table, roles)
    else:
        graph = read_assignment(table, roles)
    if not (options.are_points or options.columns):
        add_own_rules(graph, table, roles)
    if not options.are_points and (words := [excerpt(x) for x in options.missing if x]):
        graph.notes.insert(0, f"a pair is forbidden by {listed(words, 5)} in its cell")
    graph.notes[:0] = [*table.sheet.notes, f"read as {graph.summary}"]
    graph.notes += table.notes
    graph.preview = preview(whole, roles)
    return graph
