"""Matrices as R, pandas and Excel save them."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

import blossomproof as bp
from tests.inputs.reading import parse, weights

ROWS = [[0, 3, 8, 0], [3, 0, 4, 7], [8, 4, 0, 2], [0, 7, 2, 0]]
NAMES = list("abcd")


def expected(labels, rows=ROWS):
    cells = ((i, j) for i in range(len(rows)) for j in range(i))
    return weights((labels[i], labels[j], rows[i][j]) for i, j in cells)


@pytest.mark.parametrize(("index", "header"), list(product([True, False], repeat=2)))
@pytest.mark.parametrize("sep", [",", ";", "\t", " "])
@pytest.mark.parametrize("half", ["full", "lower", "upper"])
@pytest.mark.parametrize("diagonal", [0, np.nan, np.inf])
def test_what_pandas_saves(index, header, sep, half, diagonal):
    values = np.array(ROWS, float)
    np.fill_diagonal(values, diagonal)
    if half != "full":
        values[np.triu_indices(4, 1) if half == "lower" else np.tril_indices(4, -1)] = (
            np.nan
        )
    text = pd.DataFrame(values, NAMES, NAMES).to_csv(
        sep=sep,
        index=index,
        header=header,
        decimal=".,"[sep == ";"],
        na_rep="NA" * (sep == " "),
    )
    assert weights(parse(text)) == expected(NAMES if index or header else "1234")


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (pd.DataFrame(ROWS).to_csv(), "0123"),
        (pd.DataFrame(ROWS, columns=[7, 5, 9, 6]).to_csv(index=False), "7596"),
        (pd.DataFrame(ROWS, [7, 5, 9, 6]).to_csv(header=False), "7596"),
        (pd.DataFrame(ROWS, NAMES, NAMES).reset_index(names="town").to_csv(), NAMES),
        (pd.DataFrame(ROWS).to_csv(index=False), "0123"),
        (pd.DataFrame(ROWS, columns=NAMES).to_csv(), NAMES),
        (pd.DataFrame(ROWS, NAMES).to_csv(), NAMES),
        (pd.DataFrame(ROWS, NAMES, NAMES).to_csv(index_label="town"), NAMES),
        (pd.DataFrame(ROWS, NAMES, NAMES)[list("cadb")].to_csv(), NAMES),
        (pd.DataFrame(ROWS, [7, 5, 9, 6], [7, 5, 9, 6]).to_csv(), "7596"),
        (
            pd.DataFrame(ROWS, [7, 5, 9, 6], [7, 5, 9, 6]).to_csv(index_label="id"),
            "7596",
        ),
        (pd.DataFrame(ROWS, list("uvwx"), list("uvwx")).to_csv(), "uvwx"),
        (
            pd.DataFrame(ROWS, ["a", "2", "3", "d"], ["a", "2", "3", "d"]).to_csv(),
            "a23d",
        ),
        (
            "Distances in km,,,,\n,,,,\n"
            + pd.DataFrame(ROWS, NAMES, NAMES).to_csv()
            + ",,,,\n",
            NAMES,
        ),
        ("Distances in km\n0 3 8 0\n3 0 4 7\n8 4 0 2\n0 7 2 0\n", "1234"),
        ("4\n0 3 8 0\n3 0 4 7\n8 4 0 2\n0 7 2 0\n", "1234"),
        ("0,3,8,0,\n3,0,4,7,\n,,,,\n8,4,0,2,\n0,7,2,0,\n", "1234"),
        (
            '"","V1","V2","V3","V4"\n"1",0,3,8,0\n"2",3,0,4,7\n"3",8,4,0,2\n"4",0,7,2,0\n',
            "1234",
        ),
        (
            '"a.b" "X2" "c" "d"\n"a b" 0 3 8 0\n"2" 3 0 4 7\n"c" 8 4 0 2\n"d" 0 7 2 '
            "0\n",
            ["a b", "2", "c", "d"],
        ),
        (
            '"1" "2" "3" "4"\n"1" 0 3 8 0\n"2" 3 0 4 7\n"3" 8 4 0 2\n"4" 0 7 2 0\n',
            "1234",
        ),
        ("  a b c\nb 3\nc 8 4\nd 0 7 2\n", NAMES),
        (",a,b,c\nb,3,,\nc,8,4,\nd,0,7,2\n", NAMES),
        (",b,c,d\na,3,8,0\nb,,4,7\nc,,,2\n", NAMES),
        ("a\nb 3\nc 8 4\nd 0 7 2\n", NAMES),
        ("a 0\nb 3 0\nc 8 4 0\nd 0 7 2 0\n", NAMES),
        ("a b c d\n0\n3 0\n8 4 0\n0 7 2 0\n", NAMES),
        ("a b c d\na 0 3 8 0\nb 0 4 7\nc 0 2\nd 0\n", NAMES),
        ("0\n3 0\n8 4 0\n0 7 2 0\n", "1234"),
        ("0\n3,0\n8,4,0\n0,7,2,0\n", "1234"),
        ("0 3 8 0\n0 4 7\n0 2\n0\n", "1234"),
        ("0,3,8,0\n0,4,7,\n0,2,,\n0,,,\n", "1234"),
        (",a,b,c,d\na,-,3,8,0\nb,3,-,4,7\nc,8,4,-,2\nd,0,7,2,-\n", NAMES),
        (",a,b,c,d\na,x,3,8,0\nb,3,x,4,7\nc,8,4,x,2\nd,0,7,2,x\n", NAMES),
    ],
    ids=lambda x: repr(x)[:40],
)
def test_other_layouts(text, labels):
    assert weights(parse(text)) == expected(labels)


@pytest.mark.parametrize("side", ["index", "header"])
@pytest.mark.parametrize("diagonal", [0, np.nan, np.inf])
def test_a_triangle_with_numbers_for_labels_on_one_side(side, diagonal):
    values, labels = np.where(np.tri(4), ROWS, np.nan), [17, 15, 19, 16]
    np.fill_diagonal(values, diagonal)
    text = pd.DataFrame(values, labels, labels).to_csv(
        **{"index": False, "header": False, side: True}
    )
    assert weights(parse(text)) == expected(list(map(str, labels)))


@pytest.mark.parametrize("gap", ["Inf", "inf", "NA", "#N/A", ""])
def test_a_forbidden_pair(gap):
    graph = parse(f",a,b,c\na,0,{gap},0\nb,{gap},0,5\nc,0,5,0\n")
    assert weights(graph) == {("a", "c"): 0, ("b", "c"): 5}
    assert bp.solve(graph).pairs == [("a", "c")]


def test_inf_is_no_prohibition_when_weight_is_maximised():
    assert bp.solve(parse(",a,b\na,Inf,4\nb,4,Inf\n"), maximize=True).weight == 4
    with pytest.raises(
        bp.InputError, match=r"line 2, column 3: .* best total infinite"
    ):
        bp.solve(parse(",a,b\na,0,Inf\nb,Inf,0\n"), maximize=True)


def test_three_by_three_with_labels_is_no_puzzle():
    assert weights(parse("a,b,c\n0,1,2\n1,0,3\n2,3,0\n")) == {
        ("a", "b"): 1,
        ("a", "c"): 2,
        ("b", "c"): 3,
    }


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        (",x,y,z\np,4,1,\nq,2,0,5\n", [("p", "y"), ("q", "x")]),
        ("worker,x,y,z\np,4,1,9\nq,2,0,5\n", [("p", "y"), ("q", "x")]),
        (",x,y\np,4,1\nq,2,0\n", [("p", "y"), ("q", "x")]),
        (",x,y\np,4,1\nq,2,0\nr,7,7\n", [("p", "y"), ("q", "x")]),
        ("p,4,1,9\nq,2,0,5\n", [("p", "column 2"), ("q", "column 1")]),
        ("w,x,y,z\n4,1,9,9\n2,0,5,9\n", [("row 1", "x"), ("row 2", "w")]),
        ("2 4\n4 1 9 9\n2 0 5 9\n", [("row 1", "column 2"), ("row 2", "column 1")]),
        ("worker,7,8,9\np,4,1,9\nq,2,0,5\n", [("p", "8"), ("q", "7")]),
        ("worker,x,y,z\n7,4,1,9\n3,2,0,5\n", [("7", "y"), ("3", "x")]),
        ("worker,7,8,9\n1,4,1,9\n2,2,0,5\n", [("1", "8"), ("2", "7")]),
        ("4 1 9 9\n2 0 5 9\n", [("row 1", "column 2"), ("row 2", "column 1")]),
        ("4.5 1 9\n2 0 5\n", [("row 1", "column 2"), ("row 2", "column 1")]),
        (",0,1,2\n0,4,1,9\n1,2,0,5\n", [("row 0", "column 1"), ("row 1", "column 0")]),
        (",x,y,z\np,,,\nq,2,0,5\n", [("q", "y")]),
    ],
)
def test_a_rectangle_is_an_assignment(text, pairs):
    assert bp.solve(parse(text)).pairs == pairs


@pytest.mark.parametrize("flags", [{}, {"format": "matrix"}])
def test_three_bare_rows_that_are_symmetric_are_a_matrix(flags):
    graph = parse("0 1 2\n1 0 3\n2 3 0\n", **flags)
    assert weights(graph) == {("1", "2"): 1, ("1", "3"): 2, ("2", "3"): 3}
    assert graph.doubts == []


@pytest.mark.parametrize(
    ("text", "flag", "flags", "weight"),
    [
        ("4 1 3\n2 0 5\n3 2 2\n", "--format assignment", {"format": "assignment"}, 5),
        (
            ",a,b\na,0,1\nb,2,0\n",
            "not symmetric.*--directed mean",
            {"directed": "mean"},
            1.5,
        ),
        (
            ",a,b\na,0,1\nb,2,0\n",
            "line 2, column 3 has 1,.*--triangle lower",
            {"triangle": "lower"},
            2,
        ),
        (
            ",a,b\na,4,1\nb,2,0\n",
            "not symmetric.*--format assignment",
            {"format": "assignment"},
            3,
        ),
        (
            "0 3 8 9\n0 0 4 7\n0 0 0 2\n0 0 0 0\n",
            "--triangle upper",
            {"triangle": "upper"},
            5,
        ),
        ("3\n8 4\n9 7 2\n", "--triangle strict-lower", {"triangle": "strict-lower"}, 5),
        ("3 8 9\n4 7\n2\n", "--triangle strict-upper", {"triangle": "strict-upper"}, 5),
        ("crew,7,8,9\np,4,1,9\nq,2,0,5\n", "--header", {"header": True}, 3),
        ("crew,x,y,z\n1,4,1,9\n2,2,0,5\n", "--row-labels", {"row_labels": True}, 3),
        ("3\n8 4\n9 7 2\n", "--triangle lower", {"triangle": "lower"}, 7),
        (",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,\n", "--header", {"header": True}, 4),
        (",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,\n", "--no-header", {"header": False}, 7),
        (
            ",a,b,c\na,0,1,2\nb,1,0,3\n",
            "Is a part missing",
            {"format": "assignment"},
            0,
        ),
        (
            "0 3 8 9\n3 0 4 7\n8 4 0 2\n",
            "Is a part missing",
            {"format": "assignment"},
            0,
        ),
    ],
)
def test_an_ambiguous_table_names_the_flag_that_settles_it(text, flag, flags, weight):
    with pytest.raises(bp.InputError, match=flag):
        parse(text)
    assert bp.solve(parse(text, **flags)).weight == weight


def test_an_empty_row_of_a_square_assignment_keeps_its_place():
    graph = parse("1,2,3\n,,\n4,5,9\n", format="assignment")
    assert bp.solve(graph).unmatched == ["row 2", "column 3"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",a,b,c\na,0,1,2\nb,1,0\nc,2,3,0\n", "line 3: the row is too short"),
        ("0 3 8 0\n3 0 4 7\n8 4 0\n0 7 2 0\n", "line 3: the row is too short"),
        (",a,b,c\na,0,1,2\nb,1,0,3,4\nc,2,3,0\n", "line 3: the row is too long"),
        (",a,b,c\na,0,1,2\nb,1,0,far\nc,2,3,0\n", "line 3, column 4: the weight 'far'"),
        (
            "0 far 8 0\n3 0 4 7\n8 4 0 2\n0 7 2 0\n",
            "line 1, column 2: the weight 'far'",
        ),
        (",a,b\na,0,NaN\nb,NaN,0\n", "line 2, column 3: the weight is NaN"),
        (",a,b,c\na,0,1,2\nb,1,0,\nc,2,3,0\n", "line 3, column 4 has no weight"),
        (",0\n0,0\n1\n", "line 1: the column has no label"),
        (",x,y,z\np,1,2,3\np,4,5,6\n", "2 rows have the same label, 'p'"),
        (",x,y,z\np,1,2,3\n,4,5,6\nq,1,1,1\nr,1,1,1\n", "line 3: the row has no label"),
    ],
)
def test_a_bad_cell_gets_its_place_and_the_cause(text, message):
    with pytest.raises(bp.InputError, match=message):
        parse(text)
