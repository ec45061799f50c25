"""Each doubt: a table that raises it, a near twin that does not, and its flags."""

import warnings

import numpy as np
import pandas as pd
import pytest

import blossomproof as bp
from tests.inputs.reading import keywords, offers, parse

STAFF = ["Al,13,25,19", "Bo,14,22,38", "Cy,27,16,35", "Di,32,29,17", "Ed,18,34,26"]
PAIRS = ["Al,Bo,5", "Al,Cy,7", "Bo,Di,6", "Cy,Di,9", "Bo,Cy,8"]


def lines(*rows):
    return "\n".join(rows)


def staff(name=None, cells=(), *more):
    if not name:
        return lines("Name,Mon,Tue,Wed", *STAFF, *more)
    rows = map("{},{}".format, STAFF, cells)
    return lines(f"Name,Mon,Tue,Wed,{name}", *rows)


def pairs(*more):
    return lines("from,to,cost", *PAIRS, *more)


def pairs_with(header, cells):
    return lines(header, *map("{},{}".format, PAIRS, cells))


JOB = staff("Thu", [21, 15, 33, 24, 30])
GRID = ["1,5,4", "1,6,9", "2,5,8", "2,6,3", "3,5,7"]
DOUBTS = {
    "it is the sum": (staff("Razem", [57, 74, 78, 78, 78]), JOB),
    "it is the average": (staff("Gem", [19, 24.7, 26, 26, 26]), JOB),
    "it is the least": (
        staff(None, (), "To beat,13,16,17"),
        staff(None, (), "Flo,13,16,18"),
    ),
    "it is the greatest": (
        staff(None, (), "Max,32,34,38"),
        staff(None, (), "Max,32,34,37"),
    ),
    "named like a total": (staff("Total", [21, 15, 33, 24, 30]), JOB),
    "its values are consecutive": (staff("Badge", range(21, 26)), JOB),
    "suggests an attribute": (staff("Age", [21, 15, 33, 24, 30]), JOB),
    "much larger or smaller": (staff("Pay", [2100, 1500, 3300, 2400, 3000]), JOB),
    "alone has whole": (
        "Who,p,q,r,s\nAl,8.7,7.3,7.8,7.4\nBo,6.4,7.1,5.8,6.8\nAim,8,7,7,6",
        "Who,p,q,r,s\nAl,8.7,7.3,7.8,7.4\nBo,6.4,7.1,5.8,6.8\nCy,8,7,7,6.2",
    ),
    "its values only increase": (
        lines(*map("{},{}".format, (11, 12, 15, 17, 22), (x[3:] for x in STAFF))),
        lines(*map("{},{}".format, (11, 22, 15, 17, 12), (x[3:] for x in STAFF))),
    ),
    "may hold row numbers": (
        "Lp,A,B\n1,Al,Bo\n2,Al,Cy\n3,Bo,Di",
        "km,A,B\n1,Al,Bo\n5,Al,Cy\n3,Bo,Di",
    ),
    "'Mon' is read as a node, but may not be one: it is separated": (
        ",,Wards,,Other\n" + JOB,
        ",Wards,,,Other\n" + JOB,
    ),
    "is separated": (staff(",Thu", [",21", ",15", ",33", ",24", ",30"]), JOB),
    "0 is read as a weight": (pairs("Al,Di,0", "Al,Ed,0"), pairs("Al,Di,0", "Al,Ed,1")),
    "-1 is read": (pairs("Al,Di,-1"), pairs("Al,Di,-1", "Al,Ed,-3")),
    "9999 is read": (pairs("Al,Di,9999"), pairs("Al,Di,9998")),
    "a thousands separator": (pairs("Al,Di,1.200", "Al,Ed,950"), pairs("Al,Di,1.200")),
    "may be directed": (
        lines("a,b,1", "b,a,2", "b,c,3", "c,b,3"),
        "a,b,1\nb,a,1\nb,c,3",
    ),
    "may not belong": (pairs("Bo,Al,6"), pairs("Al,Bo,6")),
    "may be in 'hours'": (
        pairs_with("from,to,cost,hours", "31415"),
        pairs_with("from,to,cost,year", "31415"),
    ),
    "may forbid a pair": (
        pairs_with("from,to,weight,open", "ynyyn"),
        pairs_with("from,to,weight,note", "ynyyn"),
    ),
    "is read as allowed": (
        "a,b,forbidden\nAl,Bo,yes\nBo,Cy,no",
        "a,b,happy\nAl,Bo,yes\nBo,Cy,no",
    ),
    "may hold scores": ("u,v,score\nAl,Bo,21:15", "u,v,time\nAl,Bo,21:15"),
    "may be a total": (pairs("Total,all,35"), pairs("Bo,Total,3", "Total,Al,4")),
    "the nodes are read from": (
        lines(
            "Day,Driver,Van,km",
            "Mon,Al,V1,3",
            "Mon,Bo,V2,4",
            "Tue,Al,V2,5",
            "Tue,Bo,V1,6",
        ),
        lines(
            "Trip,Driver,Van,km", "T1,Al,V1,3", "T2,Bo,V2,4", "T3,Al,V2,5", "T4,Bo,V1,6"
        ),
    ),
    "two different nodes": (
        lines("worker,job,cost", *GRID, "1,2,5"),
        lines("worker,job,cost", *GRID),
    ),
    "may be a header": ("Pupil,Friend\nAl,Bo\nAl,Cy", "Bo,Cy\nAl,Bo\nAl,Cy"),
    "may be an attribute": (
        lines("Name,Team,Goals", "Al,Red,3", "Bo,Red,1", "Cy,Blue,4", "Di,Blue,2"),
        lines("Name,Team,Goals", "Al,Red,3", "Al,Blue,1", "Cy,Blue,4", "Cy,Red,2"),
    ),
    "a survey's questions": (
        lines("Who,p,q,r,s", "Al,1,5,3,2", "Bo,4,2,2,5", "Cy,3,3,1,4", "Di,5,1,4,2"),
        lines("Who,p,q,r,s", "Al,1,8,3,2", "Bo,4,2,2,7", "Cy,3,3,1,4", "Di,5,1,4,2"),
    ),
    "look alike": (pairs("al,Di,4"), "a,b,1\nA,c,2"),
    "coordinates or attributes": (
        lines("Town,N,E", *(f"t{i},5{7 * i % 10}.5,{3 * i % 7}.5" for i in range(6))),
        lines("Name,Early,Late", *(row[:-3] for row in STAFF)),
    ),
    "may be coordinates": ("x,y\n1,2\n2,3\n3,1\n1,4", "from,to\n1,2\n2,3\n3,1\n1,4"),
    "two nodes, but may be one": (staff("Al", [21, 15, 33, 24, 30]), JOB),
    "a triangular matrix": (
        "Who,a,b,c\np,1,2,3\nq,,5,6\nr,,,8\ns,,,",
        "Who,a,b,c\np,1,2,3\nq,,5,6",
    ),
    "may be an assignment": (
        "3,5,9\n4,2,8\n7,6,5\n2,9,7",
        "1,2,9\n1,3,8\n2,4,5\n3,4,7",
    ),
}


@pytest.mark.parametrize("cause", DOUBTS)
def test_a_doubt_is_raised_and_each_of_its_flags_settles_it(cause):
    doubtful, plain = DOUBTS[cause]
    assert parse(plain).doubts == []
    (doubt,) = (x for x in parse(doubtful).doubts if cause in x)
    assert offers(doubt)
    for offer in offers(doubt):
        graph = parse(doubtful, **keywords(offer))
        assert doubt not in graph.doubts and len(bp.solve(graph)) > 0


def test_one_missing_value_does_not_vouch_for_another():
    graph = parse(pairs("Al,Di,shut", "Al,Ed,9999"), missing="shut")
    assert graph.doubts[0].startswith("9999 is read as a weight")


def test_in_python_a_doubt_is_a_warning_at_the_caller_s_line(tmp_path):
    (path := tmp_path / "costs.csv").write_text(DOUBTS["suggests an attribute"][0])
    frame = pd.read_csv(path)
    for make in (
        lambda: bp.read(path),
        lambda: bp.Graph(frame),
        lambda: bp.solve(frame),
    ):
        with pytest.warns(bp.ReadingWarning, match="column 'Age'") as caught:
            make()
        assert [x.filename for x in caught] == [__file__]
    assert 'Graph(..., ignore="Age")' in str(caught[0].message)
    for make, data in ((bp.read, path), (bp.Graph, frame)):
        with pytest.raises(bp.InputError, match="column 'Age'"):
            make(data, strict=True)
        assert make(data, ignore="Age", strict=True).doubts == []


def test_a_graph_warns_once_and_keeps_its_doubts():
    with pytest.warns(bp.ReadingWarning, match=r"Graph\(..., missing=0\)"):
        graph = bp.Graph(np.array([[0, 1, 0], [1, 0, 0], [0, 0, 0]]))
    with warnings.catch_warnings(action="error"):
        assert bp.solve(graph).weight == 0
        assert len(bp.Graph(graph, nodes="x").doubts) == 1
