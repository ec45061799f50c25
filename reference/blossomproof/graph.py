"""A `Graph`: the caller's nodes and edges, with exact weights."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from blossomspec import InputError, Instance
from blossomspec.exact import Number, ratio

from .collector import collector_paused
from .inputs.edges import Edges
from .inputs.files import edges_from_file
from .inputs.memory import Weight, edges_from_memory
from .inputs.options import Options
from .inputs.source import Path
from .limits import DEFAULT_LIMITS, Limits
from .wording import counted


class Graph:
    """An undirected graph, converted once so that many calls can share it.

    `data` is an iterable of `(u, v, weight)`, a dict `{(u, v): weight}`, a networkx or
    rustworkx graph, a numpy or scipy matrix, or a pandas frame. `nodes` adds nodes
    that may have no edge. `weight` names the attribute or column that holds the
    weights, or is a function. `format`, `columns` and `triangle` settle what a table
    means, as they do for `read`.
    """

    def __init__(
        self,
        data: object = (),
        *,
        nodes: Iterable[Hashable] = (),
        weight: Weight = "weight",
        format: str | None = None,
        columns: Sequence[str | int] | None = None,
        triangle: str | None = None,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        options = Options(format, columns=columns, triangle=triangle, limits=limits)
        with collector_paused():
            if isinstance(data, Graph):
                data = data._edges
            if not isinstance(data, Edges):
                data = edges_from_memory(data, weight, options)
            self._edges: Edges = data.with_nodes(nodes, limits)
        self.limits = limits
        self._instances: dict[bool, Instance] = {}

    @property
    def nodes(self) -> list[Hashable]:
        """The labels, in the order in which they were met."""
        return list(self._edges.labels)

    @property
    def edges(self) -> Iterator[tuple[Hashable, Hashable, Number]]:
        """Each edge of finite weight, loops aside. Parallel edges are all here."""
        e = self._edges
        for u, v, w in zip(e.tails, e.heads, e.weights, strict=True):
            yield e.labels[u], e.labels[v], ratio(w, e.scale)

    @property
    def notes(self) -> list[str]:
        """How the input was understood, and what was set aside."""
        e = self._edges
        notes = list(e.notes)
        if e.loops or e.parallel:
            notes.append(
                f"set aside {counted(e.loops, 'loop')} and "
                f"{counted(e.parallel, 'parallel edge')}"
                + " (of parallel edges, the best counts)"
                * bool(e.parallel)
            )
        return notes

    def __repr__(self) -> str:
        nodes, edges = len(self._edges.labels), len(self._edges.weights)
        return f"<Graph with {counted(nodes, 'node')} and {counted(edges, 'edge')}>"

    def _instance(self, maximize: bool) -> Instance:
        """The simple graph to be minimised, as the spec and the engines take it."""
        maximize, e = bool(maximize), self._edges
        if place := e.infinite.get(1 if maximize else -1):
            bad, goal = ("-Inf", "maximised") if maximize else ("Inf", "minimised")
            raise InputError(
                f"{place}: the weight is infinitely good when weight is {goal}; to "
                f"forbid a pair, write {bad} or leave the pair out"
            )
        if maximize not in self._instances:
            columns = e.cheapest([-w for w in e.weights] if maximize else e.weights)
            self._instances[maximize] = Instance(e.labels, *columns, e.scale, maximize)
        return self._instances[maximize]


def as_graph(data: object, weight: Weight) -> Graph:
    if not isinstance(data, Graph):
        return Graph(data, weight=weight)
    if weight != "weight":
        raise InputError("a Graph has its weights already; give `weight` to Graph()")
    return data


def read(
    path: Path,
    format: str | None = None,
    *,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    row_labels: bool | None = None,
    triangle: str | None = None,
    skip: int = 0,
    delimiter: str | None = None,
    decimal: str | None = None,
    comment: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Graph:
    """Read an edge list, a matrix, a DIMACS or a TSPLIB file. `"-"` is standard input.

    Each keyword does what the command line's flag of that name does, and is needed
    only where an error asks for it. Labels are text. `Graph.notes` says how the file
    was understood.
    """
    options = Options(
        format=format,
        columns=columns,
        header=header,
        row_labels=row_labels,
        triangle=triangle,
        skip=skip,
        delimiter=delimiter,
        decimal=decimal,
        comment=comment,
        encoding=encoding,
        sheet=sheet,
        limits=limits,
    )
    with collector_paused():
        return Graph(edges_from_file(path, options), limits=limits)
