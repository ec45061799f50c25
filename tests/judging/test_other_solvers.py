"""Answers as other solvers give them. What is not understood is never blamed."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linear_sum_assignment

import blossomproof as bp

NONE = 2**64 - 1
# The best pairs are 0–3 and 1–2, and 4 is left.
EDGES = [(3, 0, 1), (1, 2, 2), (0, 1, 5), (2, 3, 5), (3, 4, 9)]
DIMACS = "p edge 4 4\ne 1 4 1\ne 2 3 2\ne 1 2 5\ne 3 4 5\n"


@pytest.mark.parametrize("seed", range(20))
def test_scipy_gives_positions_whatever_the_labels(seed, recwarn):
    costs = np.random.default_rng(seed).permutation(20).reshape(4, 5) + 1
    frame = pd.DataFrame(costs).sort_values(0)
    graph, (rows, columns) = (
        bp.Graph(frame, format="assignment"),
        linear_sum_assignment(frame),
    )
    recwarn.clear()
    best = frame.to_numpy()[rows, columns].sum()
    assert bp.verify_pairs(graph, (rows, columns)).weight == best
    assert bp.verify_pairs(graph, columns).weight == best
    labels = list(zip(frame.index[rows], frame.columns[columns], strict=True))
    assert bp.verify_pairs(graph, labels).weight == best and not recwarn
    unsorted = linear_sum_assignment(costs)  # which suits the labels, and not the rows
    if frame.to_numpy()[unsorted].sum() > best:
        with pytest.raises(bp.Violation, match="not optimal"):
            bp.verify_pairs(graph, unsorted)


def test_positions_in_a_table_of_names_and_in_a_list_of_pairs():
    frame = pd.DataFrame([[4, 1, 9], [2, 7, 5]], ["p", "q"], ["x", "y", "z"])
    answer = linear_sum_assignment(frame)
    assert bp.verify_pairs(frame, answer).pairs == (("p", "y"), ("q", "x"))
    graph = bp.Graph(pd.DataFrame(frame.to_numpy(), [1, 0]), format="assignment")
    costs = np.array([[9, 1, 9], [9, 9, 1], [1, 9, 9]])
    square, (rows, columns) = (
        bp.Graph(costs, format="assignment"),
        linear_sum_assignment(costs),
    )
    for held in ((rows.tolist(), columns.tolist()), np.array((rows, columns))):
        assert bp.verify_pairs(square, held).weight == 3
    for form in (list(zip(*answer, strict=True)), np.column_stack(answer)):
        with pytest.warns(bp.ReadingWarning, match="read as positions"):
            assert bp.verify_pairs(graph, form).weight == 3


@pytest.mark.parametrize(
    "mates",
    [
        np.array([3, 2, 1, 0, -1]),
        np.array([3, 2, 1, 0, NONE], np.uint64),
        [3, 2, 1, 0, None],
        {0: 3, 1: 2, 2: 1, 3: 0, 4: NONE},
        list(enumerate([3, 2, 1, 0, -1])),
        pd.DataFrame({"id": range(5), "subclass": [1, 2, 2, 1, None], "weights": 1}),
    ],
    ids=lambda x: type(x).__name__,
)
def test_each_node_with_its_mate(mates):
    assert bp.verify_pairs(EDGES, mates).weight == 3


def test_mates_may_count_from_1_and_must_agree():
    assert (
        bp.verify_pairs(
            [(u + 1, v + 1, w) for u, v, w in EDGES], [4, 3, 2, 1, 0]
        ).weight
        == 3
    )
    with pytest.raises(bp.Violation, match="in both"):
        bp.verify_pairs(EDGES, np.array([3, 2, 3, 0, -1]))
    with pytest.raises(bp.InputError, match="needs 5 entries, not 4"):
        bp.verify_pairs(EDGES, np.array([3, 2, 1, 0]))


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        (f"0 3\n1 2\n2 1\n3 0\n4 {NONE}\n", 0, "1 node with no partner"),
        (f"0 3\n1 2\n4 {NONE}\n", 0, "1 node with no partner"),
        ("3\n2\n1\n0\n-1\n", 0, ""),
        ("[3 2 1 0 -1]\n", 0, ""),
        ("2\n0 3\n1 2\n", 0, "left out line 1 ('2'), the counts"),
        ("0 3\n1 2\n0-1\n", 2, "line 3: expected two nodes"),
        ("0 3\n1 2\nand 0 1\n", 0, "Warning: line 3 is left out as a remark"),
        ("id,treat,subclass\n0,1,1\n3,1,1\n1,0,1\n2,0,1\n", 2, "has 4 rows"),
        ("id,age,subclass\n0,7,NA\n3,7,NA\n1,9,NA\n2,9,NA\n", 1, "too few: 0"),
        ("id,couple\n0,a\n3,a\n1,b\n2,b\n", 0, "Warning: couple is read as the ID"),
        ("ID1,ID2,Distance\n0,3,1\n1,2,2\n4,ghost,0\n", 0, "padding"),
        ("The matching is:\n{0, 3}\n{1, 2}\n", 0, "left out line 1"),
        ("0 -- 3\n1 -- 2\ntotal 3\n", 0, "left out line 3 ('total 3'), a remark"),
        (
            "0 3\n1 2\ncost = 3\nDone in 2 ms\n",
            0,
            "in the pairs, left out line 3 to line 4",
        ),
        ("0 3\n1 2\nq 4\n", 0, "Warning: line 3 is left out as a remark"),
        ("Cost: 10\n0 1\n2 3\n", 1, "not optimal, by 7"),
        ("0 3\n3 0\n1 2\n", 1, "listed twice"),
        ("7 0 3\n8 1 2\n", 2, "not understood"),
        ("0 -> 3\n1 -> 2\nEve,Fay\n", 0, "Warning: line 3 is left out as a remark"),
        ("treat,subclass\n1,1\n0,1\n1,2\n0,2\n", 2, "no column holds the nodes"),
        ("No solution found\n", 2, "not understood"),
        (
            "id,treat,subclass\n0,1,1\n3,0,1\n1,1,2\n2,0,2\n4,0,NA\n",
            0,
            "the same 'subclass'",
        ),
        ("id,treat,subclass\n0,1,1\n1,0,1\n2,1,2\n3,0,2\n", 1, "not optimal"),
        ("id,subclass\n0,1\n3,1\n4,1\n1,2\n2,2\n", 2, "the pair '1' has 3 rows"),
        ("id,arm,couple\n0,t,a\n3,c,a\n1,t,b\n2,c,b\n", 2, "each of arm, couple could"),
        ("G1.ID,G1.Row,G2.ID,G2.Row,Distance\n0,1,3,4,1\n1,2,2,3,2\n", 0, "in 'G2.ID'"),
    ],
    ids=lambda x: repr(x)[:20],
)
def test_what_a_solver_prints(run, text, status, said):
    Path("g.txt").write_text("5 5\n" + "".join("{} {} {}\n".format(*e) for e in EDGES))
    result = run("verify g.txt -", status, text)
    assert said in result.stderr and ("weight 3." in result.stdout) == (status == 0)


def test_blossom_v_counts_from_0_though_its_graph_counts_from_1(run):
    Path("g.dimacs").write_text(DIMACS)
    assert "weight 3." in run("verify g.dimacs - --strict", 0, "4 2\n0 3\n1 2\n").stdout
    assert "by 7" in run("verify g.dimacs -", 1, "4 2\n0 1\n2 3\n").stderr
    assert (
        "Warning: there is no node 0" in run("verify g.dimacs -", 0, "0 3\n1 2").stderr
    )
    assert "Warning" not in run("verify g.dimacs -", 0, "4 2\n1 4\n2 3\n").stderr


def test_a_pair_that_looks_like_the_counts_is_still_a_pair(run):
    Path("g.dimacs").write_text("p edge 4 2\ne 4 1 1\ne 2 3 2\n")
    assert "2 pairs" in run("verify g.dimacs -", 0, "4 1\n2 3\n").stdout


@pytest.mark.parametrize("weight", ["1,200.5", "1.200,5", "1,200.5 km", "$1,200.50"])
def test_a_weight_is_read_in_the_pairs_as_it_is_in_the_graph(run, weight):
    Path("g.csv").write_text(table := f'from,to,cost\na,b,"{weight}"\n')
    run("verify g.csv - --strict", 0, table)
    assert (
        "is said to weigh" in run("verify g.csv -", 0, table.replace("20", "30")).stderr
    )


@pytest.mark.parametrize("extra", ["Ana,Bo", "Ana;Bo", "Ana-Bo", "then Ana"])
def test_a_line_that_names_a_node_is_no_remark(run, extra):
    Path("g.csv").write_text("Ana,Bo,4\nCy,Di,4\nAna,Cy,2\nBo,Di,3\n")
    run("verify g.csv - --strict", 0, "Best pairs found\nAna -> Cy\nBo -> Di\n")
    run("verify g.csv -", 2, f"Ana -> Cy\nBo -> Di\n{extra}\n")


@pytest.mark.parametrize("none", [-1, NONE])
def test_a_lone_0_shows_that_the_numbers_are_positions(run, none):
    Path("g.dimacs").write_text("p edge 5 4\ne 1 2 1\ne 3 4 1\ne 2 3 9\ne 4 5 9\n")
    mates = f"0 {none}\n1 2\n2 1\n3 4\n4 3\n"
    assert "their total weight is 18" in run("verify g.dimacs -", 1, mates).stderr
    assert "no node 0" in run("verify g.dimacs - --strict", 2, mates).stderr


def test_the_header_of_the_pairs_may_turn_the_graph_s_columns_round(run):
    rows = (
        f"{i},{j},{1 if j == i % 3 + 1 else 9}" for i in (1, 2, 3) for j in (1, 2, 3)
    )
    Path("g.csv").write_text("\n".join(["Fahrer,Tour,km", *rows]))
    command = "verify g.csv - --format assignment --columns 1,2,3"
    assert "weight 3." in run(command, 0, "Tour,Fahrer\n2,1\n3,2\n1,3").stdout
    assert "weight is 27" in run(command, 1, "Tour,Fahrer\n1,2\n2,3\n3,1").stderr


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("0 1\n1 0\n2 2", 0),
        ("0,1\n1,0\n2,2", 0),
        ("0,1\n0,1\n1,0\n2,2", 0),  # under pandas' header
        ("[1, 0, 2]", 0),
        ("0 1\n1 2\n2 0", 1),
        ("0 1\n0 1\n1 0\n2 2", 2),
    ],
)
def test_row_0_with_column_1_is_no_header(run, text, status):
    Path("g.csv").write_text("4,1,3\n2,0,5\n3,2,2\n")
    said = run("verify g.csv - --format assignment", status, text).stdout
    assert ("3 pairs of total weight 5." in said) == (status == 0)


def test_positions_that_could_be_labels_are_doubted_whatever_the_verdict():
    frame = pd.DataFrame(9 - 8 * np.eye(3, dtype=int), index=[2, 0, 1])
    graph = bp.Graph(frame, format="assignment")
    for form in (list, pd.DataFrame):
        with pytest.warns(bp.ReadingWarning, match="may be positions from 0"):
            assert bp.verify_pairs(graph, form([(0, 1), (1, 2), (2, 0)])).weight == 3
        with (
            pytest.warns(bp.ReadingWarning, match="may be positions from 0"),
            pytest.raises(bp.Violation, match="weight is 27"),
        ):
            bp.verify_pairs(graph, form([(0, 0), (1, 1), (2, 2)]))
    shuffled = [(3, 1, 9), (2, 4, 9), (1, 2, 1), (3, 4, 1)]
    with pytest.warns(bp.ReadingWarning, match="the graph's first node, 3"):
        assert bp.verify_pairs(shuffled, np.array([1, 0, 3, 2])).weight == 2


def test_scipy_s_arrays_in_other_forms(recwarn):
    costs = np.array([[9, 9, 1, 3], [5, 9, 7, 1]])
    rows, columns = answer = linear_sum_assignment(costs)
    for held in (list(answer), np.array(answer)):
        assert bp.verify_pairs(costs, held).weight == 2
    frame = pd.DataFrame(costs, [*"ab"], [*"pqrs"])
    labels = frame.index[rows], frame.columns[columns]
    assert bp.verify_pairs(frame, labels).weight == 2 and not recwarn
    square = np.array([[9, 1, 7], [1, 9, 7], [7, 7, 2]])
    with (
        pytest.warns(bp.ReadingWarning, match='format="assignment"'),
        pytest.raises(bp.Violation, match="paired with itself"),
    ):
        bp.verify_pairs(square, linear_sum_assignment(square))


def test_numbers_that_scipy_cannot_have_given_stay_labels(tmp_path, recwarn):
    frame = pd.DataFrame([[1, 9, 9], [9, 9, 2], [9, 3, 9]], [1, 2, 0])
    graph, path = bp.Graph(frame, format="assignment"), tmp_path / "pairs"
    for one in (np.array([[1, 0]]), (np.array([1]), np.array([0]))):
        assert bp.verify_pairs(graph, one, size=1).weight == 1
    assert bp.verify_pairs(graph, np.array([[0, 1], [1, 0], [2, 2]], str)).weight == 6
    path.write_text("1,0\n2,2\n0,1\n")
    assert bp.verify_pairs(graph, path).weight == 6
    path.write_text("0,1\n2,2\n")  # under pandas' header
    graph = bp.Graph(
        frame.set_axis([2, 3, 4]).set_axis([2, 3, 4], axis=1), format="assignment"
    )
    assert bp.verify_pairs(graph, path, size=1).weight == 1 and not recwarn
