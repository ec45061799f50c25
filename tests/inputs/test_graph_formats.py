"""DIMACS and TSPLIB."""

import io

import numpy as np
import pytest
import scipy.io
from scipy import sparse

import blossomproof as bp
from tests.inputs.reading import parse, weights


def test_dimacs():
    graph = parse("c a comment\np edge 4 2\ne 1 2 -5\nc another\ne 3 2 7\n")
    assert (graph.nodes, weights(graph)) == (
        list("1234"),
        {("1", "2"): -5, ("2", "3"): 7},
    )
    assert weights(parse("p edge 2 1\ne 1 2\n")) == {("1", "2"): 1}


def test_dimacs_assignments_arcs_and_lines_about_nodes():
    graph = parse("p asn 4 2\nn 1\nn 2\na 1 3 8\na 2 3 5\n")
    assert list(graph.edges) == [("1", "3", 8), ("2", "3", 5)] and len(graph.nodes) == 4
    graph = parse("p edge 2 1\nn 1 70\ne 1 2 3\n")
    assert weights(graph) == {("1", "2"): 3} and "'n' lines say of 1" in graph.notes[0]
    graph = parse("p sp 3 3\na 1 2 3\na 2 1 4\na 2 3 1\n", directed="sum")
    assert weights(graph) == {("1", "2"): 7}


def market(kind, entries):
    return f"%%MatrixMarket matrix coordinate {kind}\n{entries}\n"


@pytest.mark.parametrize("kind", [np.array, sparse.coo_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("format", [None, "assignment"])
def test_matrix_market_as_scipy_writes_it(kind, symmetry, format):
    rows = [[7, 1.5, 2], [1.5, 8, 4], [2, 4, 9]]
    scipy.io.mmwrite(data := io.BytesIO(), kind(rows), symmetry=symmetry)
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    meant = parse(text, format=format or "matrix")
    assert weights(parse(data.getvalue(), format=format)) == weights(meant)


def test_matrix_market_rectangles_patterns_and_zeros():
    scipy.io.mmwrite(data := io.BytesIO(), np.array([[4, 1, 9], [2, 3, 5]]))
    assert sorted(bp.solve(parse(data.getvalue())).pairs) == [
        ("row 1", "column 2"),
        ("row 2", "column 1"),
    ]
    graph = parse(market("pattern symmetric", "3 3 1\n2 1"))
    assert (graph.nodes, weights(graph)) == (list("123"), {("1", "2"): 1})
    scipy.io.mmwrite(data := io.BytesIO(), np.array([[4, 0, 9], [0, 3, 0]]))
    assert "--missing 0" in parse(data.getvalue()).doubts[0]


def tsplib(kind, section, n=2, extra=""):
    return (
        f"NAME: t\nTYPE : TSP (by us)\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: {kind}\n"
        f"{extra}{section}"
    )


@pytest.mark.parametrize(
    ("kind", "point", "distance"),
    [
        ("EUC_2D", "1.5 2", 3),  # 2.5 rounds up
        ("EUC_3D", "1 2 2e0", 3),
        ("CEIL_2D", "1 1", 2),
        ("MAN_2D", "1.2 -2.4", 4),
        ("MAN_3D", "1 2 3", 6),
        ("MAX_2D", "1 -2.6", 3),
        ("MAX_3D", "1 2 5", 5),
        ("ATT", "10 0", 4),  # √10 rounds up
        ("GEO", "0 1.30", 167),  # 1.5 degrees of the equator
        ("GEO", "-0.30 0", 56),
        ("XRAY1", "359 2 0.5", 200),
        ("XRAY2", "350 3 1", 800),
    ],
)
def test_each_distance(kind, point, distance):
    origin = " 0" * len(point.split())
    graph = parse(tsplib(kind, f"NODE_COORD_SECTION\n1{origin}\n2 {point}\nEOF\n"))
    assert weights(graph) == {("1", "2"): distance}


LAYOUTS = {
    "FULL_MATRIX": "0 12 13 14 12 0 23 24\n13 23 0 34 14 24 34 0",
    "UPPER_ROW": "12 13 14 23 24 34",
    "LOWER_COL": "12 13 14 23 24 34",
    "LOWER_ROW": "12 13 23 14 24 34",
    "UPPER_COL": "12 13 23 14 24 34",
    "UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
    "UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
}


def explicit(layout, numbers, n=4):
    return tsplib(
        "EXPLICIT",
        f"EDGE_WEIGHT_SECTION\n{numbers}",
        n,
        f"EDGE_WEIGHT_FORMAT: {layout}\n",
    )


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_matrix_layout(layout):
    found = weights(parse(explicit(layout, LAYOUTS[layout])))
    assert found == {tuple(x): int(x) for x in LAYOUTS["UPPER_ROW"].split()}


POINTS = "NODE_COORD_SECTION\n1 0 0\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 3 2\ne 1 2 5\n", "line 1 announces 2 edges, but the file has 1"),
        ("p edge 3 1\ne 1 4 5\n", "line 2: node '4' is not from 1 to 3"),
        ("p edge 3 2\ne 1 2 5\ne 2 3\n", "line 3: expected 'e U V WEIGHT'"),
        ("p edge 3 1\ne 1 2 x\n", "line 2: the weight 'x' is not a number"),
        ("p edge 3 x\ne 1 2 5\n", "line 1: expected 'p edge NODES EDGES'"),
        (
            "p sp 3 1\na 1 2 5\n",
            "line 1: the edges of this file are directed.*--directed",
        ),
        ("p min 3 1\na 1 2 0 1 5\n", "line 1: expected 'p edge NODES EDGES'"),
        ("p asn 3 1\nn 1\na 2 3 5\n", "line 3: an arc of an assignment must start at"),
        ("p asn 3 1\nn 4\na 1 3 5\n", "line 2: node '4' is not from 1 to 3"),
        (market("complex general", "2 2 1\n1 2 5 1"), "line 1: expected real or"),
        (market("real skew-symmetric", "2 2 1\n2 1 5"), "line 1: expected general"),
        (market("real general", "2 2 2\n1 2 5"), "line 2 announces 2 entries, but 1"),
        (market("real general", "2 2 1\n1 3 5"), "line 3: column '3' is not from"),
        (market("real general", "2 2 1\n1 2"), "line 3: expected 'ROW COLUMN WEIGHT'"),
        (market("real general", "2 2 2\n1 2 5\n2 1 6"), "line 3 has 5, but line 4"),
        (
            tsplib("EUC_2D", POINTS),
            "line 5: DIMENSION announces 2 points, but there are 1",
        ),
        (tsplib("EUC_2D", POINTS + "1 2 3"), "line 7: node '1' is repeated"),
        (tsplib("EUC_2D", POINTS + "2 3"), "line 7: expected 2 coordinates"),
        (tsplib("EUC_2D", POINTS + "2 nan 1"), "line 7: 'nan' is not a coordinate"),
        (tsplib("EUC_2D", POINTS + "2 1e400 1"), "line 7: '1e400' is not a coordinate"),
        (tsplib("EUC_2D", ""), "has no NODE_COORD_SECTION"),
        (tsplib("SPECIAL", POINTS), "line 4: EDGE_WEIGHT_TYPE 'SPECIAL'"),
        (tsplib("EUC_2D", POINTS).replace("TSP", "ATSP"), "line 2: only the symmetric"),
        (explicit("UPPER_ROW", "1 2 3"), "needs 6 weights, but there are 3"),
        (explicit("FULL_MATRIX", "0 1\n2 0", 2), "line 8: the matrix is not symmetric"),
    ],
    ids=lambda x: repr(x)[-30:],
)
def test_a_bad_line_gets_its_number_and_the_cause(text, message):
    with pytest.raises(bp.InputError, match=message):
        parse(text)


def test_manhattan_adds_from_left_to_right_on_every_python():
    text = tsplib("MAN_3D", "NODE_COORD_SECTION\n1 0 0 0\n2 0.3 1.9 0.3")
    assert [*weights(parse(text)).values()] == [2]
