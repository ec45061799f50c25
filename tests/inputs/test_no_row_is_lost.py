"""Data that looks like a title, a footnote, a header, an ID or a total, but is not."""

import numpy as np
import pytest

import blossomproof as bp
from tests.inputs.reading import parse, weights

UPPER = "A,5,7,9\nB,3,4\nC,8\nD"
SQUARE = "0,5,7,9\n5,0,3,4\n7,3,0,8\n9,4,8,0"
SIX = "5 7 9 3 4 8"
ENDS = {"columns": ["from", "to"]}


@pytest.mark.parametrize(
    ("text", "flags", "order", "meant"),
    [
        (UPPER, {}, 4, SIX),
        (UPPER, {"triangle": "strict-upper"}, 4, SIX),
        (UPPER.replace("D", "Team: D"), {}, 4, SIX),
        (UPPER.replace("D", "the last of all teams"), {}, 4, SIX),
        ("2 2\n8", {"triangle": "strict-upper"}, 3, "2 2 8"),
        (",A,B,C\nA,,30,51\nB,,29\nC,", {}, 3, "30 51 29"),
        ("T: A,0\nT: B,5,0\nT: C,7,3,0\nT: D,9,4,8,0", {}, 4, SIX),
        ("T: A,T: B,4,\nBo,Cy,3,hi\nDi,Ed,9,ho", {}, 6, "4 3 9"),
        (
            ",p,q,r,s\nAl,1,2,3,4\nBo,4,2,6,1\n\n*Cy,3,,5,1",
            {},
            7,
            "1 2 3 4 4 2 6 1 3 5 1",
        ),
        (",p,q\nAl,1,2\nBo,4,3\nMaria de la Cruz Lopez,,", {}, 5, "1 2 4 3"),
        ("from,to,note\na,b,hi\nc,d,\nthe old mill,the new mill,", ENDS, 6, "1 1 1"),
        ("from,to,note\nShell,BP,x1\nEsso,BP,hi\nTotal,Esso,", ENDS, 4, "1 1 1"),
        ("s t 3\n1 2 4\n2 3 5\n3 4 1", {"format": "edgelist"}, 6, "3 4 5 1"),
        (
            "Van,Boise ID,Reno,Elko\nV1,42,25,31\nV2,10,27,16",
            {},
            5,
            "42 25 31 10 27 16",
        ),
        ("(a),(b),(c),(d)\n" + SQUARE, {}, 4, SIX),
        ("No,Bo,Cy,Di\n" + SQUARE, {}, 4, SIX),
        ("1.5,0,22,34\n2.5,22,0,90\n3.5,34,90,0", {}, 3, "22 34 90"),
        ("x,1,2,3\n1,-,72,29\n2,72,-,15\n3,29,15,-", {}, 3, "72 29 15"),
        (",b,c\nA,9,3\nB,5,6", {}, 4, "9 3 5 6"),
        ("Mon,Tue\n101,67,50\n108,6,16\n115,65,64", {}, 5, "67 50 6 16 65 64"),
        ("A,B,C\nNA,74,36,95\nEU,78,57,55", {}, 5, "74 36 95 78 57 55"),
        (
            "p1,p2,score\n1.1,1.2,77\n1.2,2.1,57\n2.1,2.2,52\n1.1,2.2,9",
            {},
            4,
            "77 57 52 9",
        ),
    ],
    ids=lambda x: repr(x)[:30],
)
def test_every_weight_is_read(text, flags, order, meant):
    graph = parse(text, **flags)
    assert len(graph.nodes) == order
    assert [w for *_, w in graph.edges] == list(map(int, meant.split()))


def test_numbers_below_ticks_that_do_not_count_them():
    with pytest.raises(bp.InputError, match="'x' is not a number"):
        parse("w,p,q,r\nAl,x,,x\nBo,,x,\nCy,x,x,\nDi,1,1,1")


def test_a_strict_triangle_of_an_array_is_a_half_of_it():
    square = np.loadtxt(SQUARE.split(), delimiter=",") + np.eye(4)
    assert weights(bp.Graph(square, triangle="strict-lower")) == weights(
        bp.Graph(square)
    )


@pytest.mark.parametrize(
    ("text", "ignore", "meant"),
    [
        (SQUARE, "2", {("1", "3"): 7, ("1", "4"): 9, ("3", "4"): 8}),
        ("4 3\n1 2 5\n2 3 9\n3 4 7", "2", {("3", "4"): 7}),
        ("from,to,km\n1,2,5\n2,3,9\n3,4,7", "4", {("1", "2"): 5, ("2", "3"): 9}),
        (",A,B,C\nA,0,5,7\nB,0,3\nC,0", "B", {("A", "C"): 7}),
        (
            "A,1,5,7,9\nB,5,1,3,4\nC,7,3,1,8\nD,9,4,8,1",
            "B",
            {("A", "C"): 7, ("A", "D"): 9, ("C", "D"): 8},
        ),
        ("a,b,1\nb,c,2\nc,d,4", ["b", "a"], {("c", "d"): 4}),
        ("u,v,w\na,b,1\nmore\nc,d,4,5", ["line 3", "line 4"], {("a", "b"): 1}),
    ],
)
def test_ignoring_a_node_leaves_the_others_their_names(text, ignore, meant):
    assert weights(parse(text, ignore=ignore)) == meant


def test_ignoring_a_node_of_an_array():
    square = np.loadtxt(SQUARE.split(), delimiter=",")
    assert bp.Graph(square, ignore=1).nodes == [0, 2, 3]


def test_a_list_that_names_each_pair_once_is_not_directed():
    assert "reverse is missing" in parse("a,b,1\nb,c,2", directed="sum").doubts[0]
