"""A `Graph`: the caller's nodes and edges, with exact weights."""

import sys
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from typing import Any, cast

from blossomspec import InputError, Instance
from blossomspec.exact import Number, excerpt, label_text, ratio
from blossomspec.rules.rules import Rules
from blossomspec.stored.graph import write_graph

from ..asking.question import Objective, Question
from ..asking.reduction import Reduction, simple_graph
from ..asking.rules import refuse_rules, under
from ..bulk.collector import collector_paused
from ..checking.proofs import checked_name
from ..inputs.edges import AsRead, Cloud, Edges, with_nodes
from ..inputs.formats.source import Path, errors_in
from ..inputs.load import from_file, from_object
from ..inputs.options import SIZE, WEIGHT, Options, Weight
from ..inputs.reading import Reading
from ..limits import DEFAULT_LIMITS, Limits
from ..pictures.diagram import diagram
from ..pictures.scatter import scatter
from ..reports import notebook
from ..reports.cohort import Cohort
from ..wording import counted, printable
from .fixed_pairs import fixed_pairs
from .rules import KEYWORDS, Keywords, checked_seed, is_mapping

# The most that a notebook draws unasked.
_DRAWN_POINTS, _DRAWN_NODES, _DRAWN_EDGES = 2_000, 40, 200


class ReadingWarning(UserWarning):
    """The data was read in one way, and may have been meant in another.

    The message names the doubt, and what settles it. `strict=True` makes it an error.
    """


class Graph:
    """An undirected graph, converted once so that many calls can share it.

    `data` is an iterable of `(u, v, weight)`, a dict `{(u, v): weight}` or
    `{u: {v: weight}}`, a networkx or rustworkx graph, a numpy or scipy matrix, or a
    pandas or polars frame. `nodes` adds nodes that may have no edge. `weight` names the
    attribute or column that holds the weights, or is a function. The other keywords
    settle what the data means, as they do for `read`. With `format="points"`, each row
    of a frame, array or list is a point, and so is each value of a dict.
    """

    def __init__(
        self,
        data: object = (),
        *,
        nodes: Iterable[Hashable] = (),
        weight: Weight = WEIGHT,
        format: str | None = None,
        columns: Sequence[str | int] | None = None,
        header: bool | None = None,
        row_labels: bool | None = None,
        triangle: str | None = None,
        decimal: str | None = None,
        ignore: object = (),
        missing: object = (),
        directed: str | None = None,
        metric: str | None = None,
        decimals: int | None = None,
        cutoff: object = None,
        between: str | int | Sequence[str | int] | None = None,
        strict: bool = False,
        limits: Limits = DEFAULT_LIMITS,
        guess: bool = True,
        reading: Reading | None = None,
        **more: Any,
    ) -> None:
        options = Options.among(locals(), in_memory=True)
        with collector_paused():
            if isinstance(data, Graph):
                is_new = options.are_points or (decimals, cutoff) != (None, None)
                if (
                    options.ignore
                    or options.missing
                    or directed
                    or is_new
                    or more
                    or reading
                ):
                    raise InputError("this is already a Graph; pass the data itself")
                data = data._read
                if strict:  # its warnings were given when it was read
                    raise_doubts(data.doubts, strict)
            if not isinstance(data, AsRead):
                data = from_object(data, options)
                raise_doubts(data.doubts, strict)
            extra = list(nodes)
            self._read: AsRead = with_nodes(data, extra, limits) if extra else data
        self.limits = limits
        self._file: Path | None = None

    @property
    def nodes(self) -> list[Hashable]:
        """The labels, in the order in which they were met."""
        return list(self._read.labels)

    @property
    def edges(self) -> Iterator[tuple[Hashable, Hashable, Number]]:
        """Each edge of finite weight, loops aside. Parallel edges are all here."""
        e = self._read
        for u, v, w in e.rows():
            yield e.labels[u], e.labels[v], ratio(w, e.scale)

    @property
    def reading(self) -> Reading:
        """The reading that was applied, with all that was guessed filled in."""
        return self._read.reading

    @property
    def summary(self) -> str:
        """That in words, with the table's own names. Without a table it is empty."""
        return self._read.summary

    @property
    def preview(self) -> dict[str, list[Any]]:
        """A table's `"header"` and first `"rows"`, and the `"roles"` of its columns."""
        return deepcopy(self._read.preview)

    @property
    def notes(self) -> list[str]:
        """How the input was understood, and what was set aside."""
        e = self._read
        notes = list(e.notes)
        if isinstance(e, Edges) and (e.loops or e.parallel):
            notes.append(
                f"set aside {counted(e.loops, 'loop')} and "
                f"{counted(e.parallel, 'parallel edge')}"
                + " (of parallel edges, the best counts)"
                * bool(e.parallel)
            )
        return notes

    @property
    def doubts(self) -> list[str]:
        """What else the input may have meant. Any proof is about the graph as read."""
        return list(self._read.doubts)

    @property
    def terms(self) -> str:
        """For points, the distance, rounding and rules that a proof is about.

        It is empty where the input itself defines the weights, as TSPLIB does.
        """
        e = self._read
        return e.terms if isinstance(e, Cloud) and not e.is_tsplib else ""

    @property
    def groups(self) -> dict[str, list[Hashable]]:
        """For points in just two groups, the nodes of each. Otherwise it is empty.

        The treated come first, if the names say who they are, and otherwise the fewer.
        """
        if not (sides := Cohort.of(self._read).sides):
            return {}
        labels, titles = self._read.labels, enumerate(sides.titles)
        return {title: [labels[v] for v in sides.nodes(k)] for k, title in titles}

    def to_svg(self, pairs: Iterable[tuple[Hashable, Hashable]] = ()) -> str:
        """A picture of the graph, with these pairs, such as a `Matching`'s.

        Any number of points are drawn at their coordinates. Any other graph may have
        up to 120 nodes, and its picture also shows a `Matching`'s rules.
        """
        draw = diagram if self._read.positions is None else scatter
        return draw(self._read, pairs)

    def to_json(
        self, maximize: bool = False, *, unmatched_cost: object = None, **rules: Any
    ) -> str:
        """The graph exactly as a proof sees it, as text for a file that `read` takes.

        Points have all their pairs listed. Of parallel edges only the best is left,
        which depends on `maximize`. Under rules, as for `solve`, it is the graph to
        which they reduce the question.
        """
        question = ask(self, WEIGHT, SIZE, maximize, unmatched_cost, rules=rules)
        plain = Reduction(question, lists_pairs=True)
        return "".join(write_graph(cast(Instance, plain.graph), plain.rules))

    def __repr__(self) -> str:
        e, nodes = self._read, len(self._read.labels)
        edges = e.pairs if isinstance(e, Cloud) else len(e.weights)
        size = f"{counted(nodes, 'node')} and {counted(edges, 'edge')}"
        size = counted(nodes, "point") if self.terms else size
        how = f", read as {printable(e.summary)}" if e.summary else ""
        return f"<Graph with {size}{how}>"

    @notebook.html_display
    def _repr_html_(self) -> list[str]:
        e = self._read
        says = [f"{repr(self)[1:-1]}.", *(f"Warning: {x}" for x in e.doubts)]
        return [*map(notebook.paragraph, says), _shown(e)]

    def _instance(self, maximize: bool) -> Instance:
        refuse_rules(question := ask(self, WEIGHT, maximize=maximize))
        return simple_graph(question)


def _shown(e: AsRead) -> str:
    """A picture if that is quick and legible, and otherwise some rows."""
    n, at = len(e.labels), e.positions
    if at and n <= _DRAWN_POINTS:
        return notebook.picture(scatter(e, None), "A plot of the points")
    if isinstance(e, Cloud):
        return notebook.table(["Node"], n, lambda v: ([e.labels[v]], []), "node")
    if n <= _DRAWN_NODES and len(e.weights) <= _DRAWN_EDGES:
        return notebook.picture(diagram(e, ()), "A drawing of the graph") if n else ""

    def row(i: int) -> notebook.Row:
        ends = e.labels[e.tails[i]], e.labels[e.heads[i]]
        return ends, [ratio(e.weights[i], e.scale)]

    return notebook.table(["Node", "Node", "Weight"], len(e.weights), row, "edge")


def raise_doubts(doubts: list[str], strict: bool = False) -> None:
    if strict and doubts:
        raise InputError(". Also, ".join(doubts))
    # The warning belongs to the caller's line, however deep our own calls go.
    frame, level, ours = sys._getframe(), 1, "blossomproof."
    while frame.f_back and str(frame.f_globals.get("__name__")).startswith(ours):
        frame, level = frame.f_back, level + 1
    for doubt in doubts:
        warnings.warn(doubt, ReadingWarning, stacklevel=level)


def as_graph(data: object, weight: Weight) -> Graph:
    if not isinstance(data, Graph):
        return Graph(data, weight=weight)
    if weight != "weight":
        raise InputError("a Graph has its weights already; give `weight` to Graph()")
    return data


def ask(
    graph: object,
    weight: Weight,
    size: Any = SIZE,
    maximize: object = False,
    cost: Any = None,
    is_open: bool = False,
    rules: Mapping[str, Any] | None = None,
    checker: object = "spec",
) -> Question:
    """The arguments as one value. If it `is_open`, None leaves a part unstated."""
    for name in (rules := rules or {}).keys() - KEYWORDS:
        raise TypeError(f"there is no keyword {name!r}")
    checker = checked_name(checker)
    given = as_graph(graph, weight)
    read, limits = given._read, given.limits
    said = Keywords(read, limits)
    if is_open and isinstance(cost, bool):  # more likely meant for `maximize`
        raise InputError("the unmatched cost must be a number, not True or False")
    capacity = said.capacities(*map(rules.get, ("capacity", "capacities", "ratio")))
    doubts: list[str] = []
    fixed = {
        field: fixed_pairs(rules[name], name, said.names, limits, doubts)
        for name, field in (("force", "forced"), ("forbid", "forbidden"))
        if name in rules
    }
    raise_doubts(doubts)
    # One cost for all is part of the goal, unless nodes may have several partners.
    has_costs = read.unmatched_costs is not None
    if cost is not None:
        has_costs = is_mapping(cost) or capacity is not None
    own = None
    if has_costs:
        own, cost = said.costs(cost), None
    elif cost is not None:
        cost = said.number(cost, "the unmatched cost")
    has_size = not is_open or size is not None or cost is not None
    has_direction = not is_open or maximize is not None
    default = None if is_open else "max"  # which gives way to a cost
    if isinstance(size, str | None) and size == default:
        is_free = cost is not None or (has_costs and (size is SIZE or is_open))
        size = "any" if is_free else "max"
    objective = Objective(size, cost, bool(maximize), has_costs=has_costs)
    seed, n = checked_seed(rules.get("seed")), len(read.labels)
    question = Question(
        read, objective, limits, has_size, has_direction, seed=seed, checker=checker
    )
    if not (capacity or own or fixed or seed is not None):
        return question
    whole = Rules(capacity or [1] * n, own or [0] * n, **fixed)
    _refuse_rewards(read, whole)
    return under(question, whole, stated=said.stated)


def _refuse_rewards(graph: AsRead, rules: Rules) -> None:
    nodes = zip(graph.labels, rules.capacity, rules.unmatched_cost, strict=True)
    for label in (label for label, most, cost in nodes if most > 1 and cost < 0):
        raise InputError(
            f"{excerpt(label_text(label))} takes several partners, so its unmatched "
            "cost must not be negative: that cannot be expressed as a matching problem"
        )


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
    ignore: object = (),
    missing: object = (),
    directed: str | None = None,
    metric: str | None = None,
    decimals: int | None = None,
    cutoff: object = None,
    between: str | int | Sequence[str | int] | None = None,
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    guess: bool = True,
    reading: Reading | None = None,
    **more: Any,
) -> Graph:
    """Read a table, a stored graph, or a DIMACS, TSPLIB or Matrix Market file.

    `"-"` is standard input. Each keyword does what the command line's flag of that name
    does, and `more` stands for the other fields of a `Reading`, such as `same` and
    `caliper={column: D}`. A flag that may be repeated takes one value or a list.
    `capacity` and `unmatched_cost` name columns here. Labels are text.

    What you leave open is guessed, unless `guess` is False. `Graph.reading` says how
    the file was understood, and `Graph.doubts` what else it may mean. Pass such a
    `reading`, and it is applied as it is.
    """
    options = Options.among(locals())
    with collector_paused():
        edges = from_file(path, options)
        with errors_in(path):
            raise_doubts(edges.doubts, strict)
            graph = Graph(edges, limits=limits)
    graph._file = path
    return graph
