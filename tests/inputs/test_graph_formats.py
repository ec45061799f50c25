"""DIMACS and TSPLIB."""

import pytest

import blossomproof as bp
from tests.inputs.reading import parse, weights


def test_dimacs():
    graph = parse("c a comment\np edge 4 2\ne 1 2 -5\nc another\ne 3 2 7\n")
    assert (graph.nodes, weights(graph)) == (
        list("1234"),
        {("1", "2"): -5, ("2", "3"): 7},
    )
    assert weights(parse("p edge 2 1\ne 1 2\n")) == {("1", "2"): 1}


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
        ("p sp 3 1\na 1 2 5\n", "line 1: expected 'p edge NODES EDGES'"),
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
