"""Doubts that need only the graph, whether it came from a table or not."""

from collections.abc import Iterator
from math import inf
from numbers import Number

from ...cloud import DECIMALS
from ...edges import AsRead, Cloud, Edges
from ...options import Ambiguity, Options
from .doubt import AS_ASSIGNMENT, AS_LIST, Doubt, Doubts, worded
from .weights import placeholders


def doubts_about(graph: AsRead, options: Options) -> Iterator[str]:
    found = _of_points(graph) if isinstance(graph, Cloud) else _of_edges(graph, options)
    return worded(found, options)


def _of_points(cloud: Cloud) -> Doubts:
    is_spread = any(len(set(x)) > 1 for x, _ in cloud.coordinates)
    if is_spread and cloud.points.cutoff is None and cloud.points.heaviest < 1000:
        text = f"the points lie so close that {DECIMALS} decimal places may be too few"
        yield Doubt(text, {"decimals": 12}, {"decimals": DECIMALS})


def _of_edges(edges: Edges, options: Options) -> Doubts:
    remarks = edges.remarks
    if remarks.get("one-way", 0) > 2 * len(edges.weights):
        text = "most edges are left out, as their reverse is missing; if each entry "
        yield Doubt(
            text + "holds for both directions, do not read the edges as directed",
            {},
            {},
        )
    if key := remarks.get("unread"):
        text = f"each edge is read with weight 1, but its weight may be {key!r}; if "
        yield Doubt(f"{text}so, pass weight={key!r}; if not, pass weight=None", {}, {})
    if "padding" in remarks:
        text = (
            "the 0 in entry {} is read as no edge, since {} pads with zeros, but may "
        )
        text += "be a weight; if so, build the matrix as COO or CSR"
        yield Doubt(text.format(*remarks["padding"]), {}, {"missing": 0})
    if "dense" in remarks:  # There, 0 is as often a gap as it is in any table.
        yield from placeholders(edges)
    if "neighbours" in remarks and (edges.loops or edges.parallel):
        text = "the outer and inner keys are read as the same nodes, which gives loops "
        text += "or pairs with two weights; they may be rows and columns"
        yield Doubt(text, AS_ASSIGNMENT, AS_LIST)
    if not options.format:
        yield from _unmirrored(edges, options)
        yield from _rows_of_a_table(edges, options)


def _unmirrored(edges: Edges, options: Options) -> Doubts:
    """A graph has no use for its diagonal. Programs store edges on either side."""
    has_diagonal, as_matrix = edges.remarks.get("unmirrored"), {"format": "matrix"}
    text = "the matrix has entries on both sides of its diagonal, and none is mirrored"
    if has_diagonal and not options.in_memory:
        raise Ambiguity(
            f"{text}, so it could be an assignment ({options.offer(**AS_ASSIGNMENT)}) "
            f"or a graph with loops ({options.offer(**as_matrix)})"
        )
    if has_diagonal or (has_diagonal is not None and not options.in_memory):
        text += "; it is read as a graph, but may be an assignment"
        yield Doubt(text, AS_ASSIGNMENT, as_matrix)


def _rows_of_a_table(edges: Edges, options: Options) -> Doubts:
    """Rows of two or three numbers look like edges, above all in a list of lists."""
    first, nodes = edges.remarks.get("first row", ()), edges.labels
    is_nested, text = isinstance(first, list), "these are read as edges, but may be "
    has_floats = first and any(issubclass(x, float) for x in set(map(type, nodes)))
    if not (is_nested or has_floats) or not all(isinstance(x, Number) for x in nodes):
        return
    floats = [x for x in nodes if isinstance(x, float)]
    count = len(edges.tails) + edges.loops
    is_infinite, has_fractions = inf in map(abs, floats), any(x % 1 for x in floats)
    is_square = count == 3 and (len(nodes) > 4 or edges.loops)
    if is_infinite and is_nested:
        so, other = (options.offer(**x) for x in (AS_ASSIGNMENT, AS_LIST))
        raise Ambiguity(
            "inf cannot be a node, so these may be the rows of a table; if so, pass "
            f"{so}; if not, pass {other}"
        )
    if len(first) == 2 and has_fractions and len(nodes) > count > 2:
        yield Doubt(text + "points", {"format": "points"}, AS_LIST)
    elif is_infinite or (is_nested and (has_fractions or is_square)):
        yield Doubt(text + "the rows of a table", AS_ASSIGNMENT, AS_LIST)
