"""Other libraries' graphs and tables."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse as sparse
import sympy

import blossomproof as bp
from tests.inputs.reading import weights

EDGES = [(0, 1, 3), (1, 2, 0), (2, 3, 4)]
X = np.inf
MATRIX = [[0, 3, X, X], [3, 0, 0, X], [X, 0, 0, 4], [X, X, 4, 0]]
US, VS, WS = zip(*EDGES, strict=True)


def networkx(kind=nx.Graph, name="weight"):
    return kind([(u, v, {name: w}) for u, v, w in EDGES])


def rustworkx(payload=lambda w: w):
    graph = rx.PyGraph()
    graph.extend_from_weighted_edge_list([(u, v, payload(w)) for u, v, w in EDGES])
    return graph


SAME_GRAPH = {
    "generator": (iter(EDGES), {}),
    "lists": (list(map(list, EDGES)), {}),
    "dict": ({(u, v): w for u, v, w in EDGES}, {}),
    "series": (pd.Series({(u, v): w for u, v, w in EDGES}), {}),
    "networkx": (networkx(), {}),
    "networkx edges": (networkx().edges(data=True), {}),
    "networkx edge view": (networkx().edges, {}),
    "networkx name": (networkx(name="km"), {"weight": "km"}),
    "networkx function": (networkx(name="km"), {"weight": lambda u, v, d: d["km"]}),
    "networkx multigraph": (networkx(nx.MultiGraph), {}),
    "rustworkx": (rustworkx(), {}),
    "rustworkx dicts": (rustworkx(lambda w: {"weight": w}), {}),
    "rustworkx function": (rustworkx(lambda w: [w]), {"weight": lambda x: x[0]}),
    "numpy": (np.array(MATRIX), {}),
    "numpy float32": (np.array(MATRIX, np.float32), {}),
    "numpy masked": (np.ma.masked_invalid(MATRIX), {}),
    "numpy half": (np.triu(MATRIX), {"triangle": "upper"}),
    "numpy edges": (np.array(EDGES), {"format": "edgelist"}),
    "nested lists": (MATRIX, {"format": "matrix"}),
    "scipy half": (sparse.coo_array((WS, (US, VS)), (4, 4)), {}),
    "scipy both": (sparse.csr_matrix((WS * 2, (US + VS, VS + US))), {}),
    "pandas matrix": (pd.DataFrame(MATRIX), {}),
    "pandas NA": (pd.DataFrame(MATRIX).replace(X, np.nan).astype("Int64"), {}),
    "pandas edges": (pd.DataFrame({"weight": WS, "target": VS, "source": US}), {}),
    "pandas column": (
        pd.DataFrame({"u": US, "v": VS, "weight": 9, "km": WS}),
        {"weight": "km"},
    ),
    "pandas columns": (
        pd.DataFrame(EDGES, columns=list("xyz")),
        {"columns": list("xyz")},
    ),
}


@pytest.mark.parametrize("name", SAME_GRAPH)
def test_the_same_graph(name):
    data, arguments = SAME_GRAPH[name]
    assert weights(bp.Graph(data, **arguments)) == weights(EDGES)


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        np.float64(0.1),
        np.float32(0.1),
        np.float16(0.1),
        Decimal("0.10"),
        Fraction(1, 10),
        sympy.Rational(1, 10),
        sympy.Float("0.1"),
        "0.1",
    ],
    ids=lambda x: type(x).__name__,
)
def test_a_tenth_of_any_type(tenth):
    assert bp.solve([("a", "b", tenth)]).weight == Fraction(1, 10)


def test_a_narrow_float_in_a_table_is_the_decimal_that_it_prints():
    table = np.array([[0, 0.1], [0.1, 0]], np.float32)
    for data in (
        table,
        np.ma.array(table),
        pd.DataFrame(table),
        sparse.csr_array(table),
    ):
        assert bp.solve(data).weight == Fraction(1, 10)


@pytest.mark.parametrize("kind", [np.int8, np.int64, np.uint64])
def test_numpy_integers_never_overflow(kind):
    top = np.iinfo(kind).max
    for data in (np.full((4, 4), top, kind), [(0, 1, kind(top)), (2, 3, kind(top))]):
        assert bp.solve(data, maximize=True).weight == 2 * top
    twice = sparse.coo_array((np.full(2, top, kind), ([0, 0], [1, 1])), (2, 2))
    assert bp.solve(twice).weight == 2 * top


def test_nodes_without_edges_are_kept():
    graph, indexed = networkx(nx.MultiGraph), rustworkx()
    graph.add_node("alone")
    graph.add_edge(1, 0, weight=1)
    indexed.add_node(None)
    assert (bp.solve(graph).weight, bp.solve(graph).unmatched) == (5, ["alone"])
    assert bp.solve(indexed).unmatched == [4]


def test_a_missing_attribute_is_1_and_a_function_can_hide_an_edge():
    assert bp.solve(nx.path_graph(4)).weight == bp.solve([(0, 1), (2, 3)]).weight == 2
    assert (
        bp.solve(networkx(), weight=lambda u, v, d: 7 if u == 1 else None).weight == 7
    )


def test_a_misspelt_attribute_is_an_error():
    with pytest.raises(bp.InputError, match="no edge has the attribute 'mk'"):
        bp.solve(networkx(name="km"), weight="mk")


def test_an_array_of_names_and_weights_is_an_edge_list():
    assert bp.solve(np.array([("a", "b", 2), ("c", "d", 3)], object)).weight == 5


def test_a_rectangle_is_an_assignment():
    costs = [[4, 1, 9], [2, 0, 5]]
    by_position = [(("row", 0), ("column", 1)), (("row", 1), ("column", 0))]
    assert bp.solve(np.array(costs)).pairs == by_position
    assert bp.solve(sparse.csr_array(costs)).pairs == by_position
    frame = pd.DataFrame(costs, ["p", "q"], ["x", "y", "z"])
    for data in (frame, frame.reset_index(names="worker")):
        assert bp.solve(data).pairs == [("p", "y"), ("q", "x")]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (networkx(nx.DiGraph), "directed"),
        (networkx(nx.MultiDiGraph), "directed"),
        (rx.PyDiGraph(), "directed"),
        (
            np.array([[0, 1], [2, 0]]),
            r'not symmetric: entry \[0, 1\].*format="assignment"',
        ),
        (sparse.csr_array([[0, 1], [2, 0]]), "not symmetric"),
        (np.array([[0, np.nan], [np.nan, 0]]), r"entry \[0, 1\]: the weight is NaN"),
        (np.array([*EDGES, (3, 0, 1)]), "edge list or an assignment"),
        (np.zeros((2, 2, 2)), "2 dimensions"),
        (MATRIX, 'format="matrix"'),
        (
            pd.DataFrame({"source": ["a", None], "target": "b", "weight": 1}),
            "row 1: a node is missing",
        ),
        ([(0, 1, 2), "ab3"], "edge 2 is not"),
        ([(0, 1, 2), (2, 3)], "edge 2 has no weight"),
        ([([0], 1, 2)], "a list cannot be a node"),
        ([(0, 1, None)], "the weight is missing"),
        ([(0, 1, 1j)], "not a rational number"),
        ([(0, 1, sympy.sqrt(2))], "not a rational number"),
        ({0: {1: 2}}, "not a pair"),
        ("edges.csv", "blossomproof.read"),
        (7, "cannot be made from int"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_clear_error(data, message):
    with pytest.raises(bp.InputError, match=message):
        bp.solve(data)


def test_no_other_library_is_loaded_until_it_is_needed():
    script = """
import sys, networkx
assert "blossomproof" not in sys.modules
del sys.modules["networkx"]
import blossomproof.cli, blossomproof.networkx
blossomproof.solve([(0, 1, 0.5)], check=True)
heavy = {"sympy", "numpy", "scipy", "pandas", "networkx", "rustworkx", "openpyxl"}
print(*heavy & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b""
