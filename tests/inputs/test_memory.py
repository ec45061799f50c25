"""Other libraries' graphs and tables."""

import subprocess
import sys
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx as rx
import scipy.sparse as sparse
import sympy

import blossomproof as bp
from tests.inputs.reading import weights

pytestmark = pytest.mark.filterwarnings("error::blossomproof.ReadingWarning")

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
    "dict of dicts": ({u: {v: w} for u, v, w in EDGES}, {}),
    "networkx adjacency": (nx.to_dict_of_dicts(networkx()), {}),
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
    "polars edges": (pl.DataFrame({"weight": WS, "to": VS, "from": US}), {}),
    "polars, lazy": (pl.LazyFrame({"u": US, "v": VS, "km": WS}), {"weight": "km"}),
    "numpy records": (np.rec.fromrecords(EDGES, names="u,v,cost"), {}),
    "numpy float32 nodes": (np.array(EDGES, np.float32), {"format": "edgelist"}),
    "pandas float32 nodes": (
        pd.DataFrame({"u": np.float32(US), "v": VS, "weight": WS}),
        {},
    ),
    "pandas NA in Float32": (
        pd.DataFrame(MATRIX).replace(X, np.nan).astype("Float32"),
        {},
    ),
    "NaN said to be missing": (
        np.where(np.isinf(MATRIX), np.nan, MATRIX),
        {"missing": np.nan},
    ),
    "-1 said to be missing": ([*EDGES, (0, 3, -1.0)], {"missing": -1}),
    "networkx, both ways": (networkx().to_directed(), {"directed": "mean"}),
    "networkx edges, name": (networkx(name="km").edges(data=True), {"weight": "km"}),
    "two columns and a weight": (
        pd.DataFrame(EDGES, columns=["p", "q", "km"]),
        {"columns": ["p", "q"], "weight": "km"},
    ),
    "two columns and the usual weight": (
        pd.DataFrame(EDGES, columns=["p", "q", "weight"]),
        {"columns": ["p", "q"], "weight": "weight"},
    ),
    "ends in the index": (
        pd.DataFrame(EDGES, columns=["p", "q", "km"]).set_index(["p", "q"]),
        {"weight": "km"},
    ),
    "one end in the index": (
        pd.DataFrame(EDGES, columns=["u", "v", "km"]).set_index("u"),
        {},
    ),
    "arrays in another column": (
        pd.DataFrame({"u": US, "v": VS, "w": WS, "tags": [np.ones(2)] * 3}),
        {},
    ),
    "NA in an array": (
        pd.DataFrame(MATRIX).replace(X, np.nan).astype("Int64").to_numpy(object),
        {},
    ),
    "NA said to be missing": (
        pd.DataFrame([*EDGES, (0, 3, pd.NA)], columns=list("uvw")),
        {"missing": "NA"},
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
        pd.DataFrame(table, dtype="Float32"),
        pd.DataFrame(table).astype("category"),
        pl.DataFrame(table),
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


@pytest.mark.parametrize(
    ("data", "arguments"),
    [
        (networkx(name="km"), {}),
        (networkx(name="km").edges(data=True), {}),
        (networkx(name="km").edges(), {}),
        (rustworkx(lambda w: {"km": w}), {}),
        (rustworkx(lambda w: None), {}),
        (pd.DataFrame(EDGES, columns=["u", "v", "km"]), {}),
        (pd.DataFrame(EDGES, columns=["p", "q", "km"]), {"columns": ["p", "q"]}),
    ],
)
def test_a_misspelt_weight_is_an_error(data, arguments):
    with pytest.raises(bp.InputError, match=r"(attribute|no column) 'mk'"):
        bp.Graph(data, weight="mk", **arguments)


def test_numbers_that_go_unread_are_a_doubt():
    graph = networkx(name="km")
    for data in (graph, graph.edges(data=True), rustworkx(lambda w: {"km": w})):
        with pytest.warns(bp.ReadingWarning, match="pass weight='km'"):
            assert bp.solve(data).weight == 2
        assert bp.solve(data, weight=None).weight == 2


def test_durations_are_seconds_whatever_their_unit():
    hour, half = np.timedelta64(1, "h"), np.timedelta64(30 * 60 * 10**9, "ns")
    ends, spans = (
        {"u": ["a", "c"], "v": ["b", "d"]},
        [timedelta(hours=x) for x in (1, 0.5)],
    )
    for data in (
        [("a", "b", hour), ("c", "d", half)],
        pd.DataFrame({**ends, "weight": spans}),
        pl.DataFrame({**ends, "weight": spans}),
        np.array([[hour, "NaT", hour], ["NaT", half, "NaT"]], "m8[ns]"),
    ):
        graph = bp.Graph(data)
        assert bp.solve(graph).weight == 5400 and "in seconds" in graph.notes[-1]


@pytest.mark.parametrize("convert", [lambda m: m.tobsr((2, 2)), lambda m: m.todia()])
def test_a_zero_that_may_be_padding_is_a_gap_and_a_doubt(convert):
    matrix = convert(sparse.coo_array(([3, 4, 5], ([0, 2, 0], [1, 3, 3])), (4, 4)))
    meant = {(0, 1): 3, (2, 3): 4, (0, 3): 5}
    with pytest.warns(bp.ReadingWarning, match="pads with zeros"):
        assert weights(bp.Graph(matrix)) == meant
    assert weights(bp.Graph(matrix, missing=0)) == meant
    assert len(weights(bp.Graph(convert(sparse.coo_array(np.ones((2, 4))))))) == 8


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_rounding_leaves_a_matrix_symmetric(kind):
    matrix = np.random.default_rng(0).random((20, 20)).astype(kind)
    upper = np.triu(matrix, 1)
    matrix = np.nextafter(upper.T, kind(1)) * np.tri(20, k=-1, dtype=kind) + upper
    for data in (matrix + np.eye(20, dtype=kind), sparse.csr_array(matrix)):
        assert weights(bp.Graph(data)) == weights(bp.Graph(upper + upper.T))


def test_rows_of_costs_are_not_taken_for_edges_in_silence():
    rows = [[4, 1, 3], [2, 0, 5], [3, 2, 2]]
    with pytest.warns(bp.ReadingWarning, match="may be the rows of a table"):
        bp.Graph(rows)
    assert bp.solve(bp.Graph(rows, format="assignment")).weight == 5
    assert len(list(bp.Graph(rows, format="edgelist").edges)) == 3


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0)])
def test_a_table_without_cells_keeps_its_nodes(shape):
    for data in (np.zeros(shape), pd.DataFrame(np.zeros(shape))):
        assert len(bp.solve(data).unmatched) == sum(shape)


def test_a_column_of_truth_values_is_a_doubt():
    frame = pd.DataFrame({"u": US, "v": VS, "weight": WS, "ok": [True, False, True]})
    with pytest.warns(bp.ReadingWarning, match="ignore=False"):
        bp.Graph(frame)
    assert weights(bp.Graph(frame, ignore=False)) == {(0, 1): 3, (2, 3): 4}


def test_nan_beside_ticks_is_a_gap():
    frame = pd.DataFrame(
        {"Mon": ["x", np.nan, "x"], "Tue": [np.nan, "x", np.nan]}, list("abc")
    )
    assert weights(bp.Graph(frame)).keys() == {("Mon", "a"), ("Tue", "b"), ("Mon", "c")}


def test_an_array_of_names_and_weights_is_an_edge_list():
    assert bp.solve(np.array([("a", "b", 2), ("c", "d", 3)], object)).weight == 5


def test_a_rectangle_is_an_assignment():
    costs = [[4, 1, 9], [2, 0, 5]]
    by_position = [(("row", 0), ("column", 1)), (("row", 1), ("column", 0))]
    assert bp.solve(np.array(costs)).pairs == by_position
    assert bp.solve(sparse.csr_array(costs)).pairs == by_position
    frame = pd.DataFrame(costs, ["p", "q"], ["x", "y", "z"])
    named = frame.reset_index(names="worker")
    for data in (frame, named, pl.DataFrame(named.to_dict("list"))):
        assert bp.solve(data).pairs == [("p", "y"), ("q", "x")]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (networkx(nx.DiGraph), "directed"),
        (networkx(nx.MultiDiGraph), "directed"),
        (rx.PyDiGraph(), "directed"),
        (
            np.array([[0, 1], [2, 0]]),
            r'not symmetric: entry \[0, 1\].*directed="mean"',
        ),
        (sparse.csr_array([[0, 1], [2, 0]]), "not symmetric"),
        (np.array([[0, np.nan], [np.nan, 0]]), r"entry \[0, 1\]: the weight is NaN"),
        (np.array([*EDGES, (3, 0, 1)]), "an edge list .* or an assignment"),
        (np.zeros((2, 2, 2)), "2 dimensions"),
        (MATRIX, 'format="matrix"'),
        ([[6, X, 2], [X, 5, 3]], "inf cannot be a node"),
        ([(0, 1, timedelta(1)), (2, 3, 5)], "among durations, the weight '5'"),
        ([(0, 1, np.timedelta64("NaT", "s"))], "the weight is missing"),
        (np.array([[1, 2, 3], [4, 5, 6]], "M8[ns]"), "not a rational number"),
        (pd.DataFrame({"n": list("abc"), "lat": 200, "lon": 2.5}), "latitude 200"),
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
        ({0: [1, 2]}, "not a pair"),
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
heavy.add("polars")
print(*heavy & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b""
