"""Which columns are coordinates, and what is said when one is wrong."""

import json
from fractions import Fraction
from itertools import product
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import polars as pl
import pytest

import blossomproof as bp
from tests.commands import run
from tests.inputs.reading import keywords, offers, parse, weights, with_flags
from tests.inputs.test_graph_formats import tsplib
from tests.inputs.test_workbooks import workbook

POINTS = {"format": "points"}
MAHALANOBIS = {"metric": "mahalanobis"}
TRIANGLE = [3, 4, 5]  # between (0, 0), (3, 0) and (0, 4)
SQUARE = tsplib("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1")


@pytest.mark.parametrize(
    ("text", "flags", "nodes"),
    [
        ("name,x,y\na,0,0\nb,3,0\nc,0,4", {}, "a b c"),
        ("name,x,y,z\na,0,0,7\nb,3,0,7\nc,0,4,7", {}, "a b c"),
        ("id,x,y\n7,0,0\n8,3,0\n5,0,4", {}, "7 8 5"),
        ("x,y\n0.5,0\n3.5,0\n0.5,4", {}, "1 2 3"),
        ("X_coord,Y_coord,Site\n0,0,a\n3,0,b\n0,4,c", {}, "a b c"),
        ("name,kind,x,y\na,p,0,0\nb,q,3,0\nc,p,0,4", {}, "a b c"),
        (",name,x,y\n0,a,0,0\n1,b,3,0\n2,c,0,4", {}, "a b c"),
        ("Trees\n\nname;x;y\na;0,5;0\nb;3,5;0\nc;0,5;4\n\nSource: us", {}, "a b c"),
        ("name,easting,northing\na,500,900\nb,503,900\nc,500,904", {}, "a b c"),
        ("name,x,y\na,0 km,0\nb,3 km,0\nc,0 km,4", {}, "a b c"),
        ("0 0\n3 0\n0 4", POINTS, "1 2 3"),
        ("id,x,y,z\n1,1,1,2\n2,4,1,2\n3,1,5,2", {}, "1 2 3"),
        ("n,age,bmi,Notes\na,30,20,\nb,33,20,late\nc,30,24,", POINTS, "a b c"),
        ("a 0 0\nb 3 0\nc 0 4", POINTS, "a b c"),
        ("# p q\n0 0\n3 0\n0 4", POINTS | {"columns": ["q", "p"]}, "1 2 3"),
        ("9 0 0\n4 3 0\n5 0 4", POINTS | {"row_labels": True}, "9 4 5"),
        ("Patient No,age,bmi\n4,30,20\n9,33,20\n2,30,24", POINTS, "4 9 2"),
        ("n,u,v,k\na,0,0,9\nb,3,0,1\nc,0,4,5", POINTS | {"ignore": "k"}, "a b c"),
        ("name,x,y\n1,0,0\n3,9,9\n2,3,0\n4,0,4", {"ignore": "3"}, "1 2 4"),
        ("c a comment\np geom 3 2\nv 0 0\nv 3 0\nv 0 4", {}, "1 2 3"),
        ("p geom 3 2\nv 0 0\nv 3 0\nv 0 4", POINTS, "1 2 3"),
        (
            workbook(s=[["name", "x", "y"], ["a", 0, 0], ["b", 3, 0], ["c", 0, 4]]),
            {},
            "a b c",
        ),
    ],
    ids=lambda x: repr(x)[:24] if isinstance(x, str) else "",
)
def test_each_shape_of_file(text, flags, nodes):
    graph = parse(text, **flags)
    assert (graph.nodes, graph.doubts) == (nodes.split(), [])
    assert sorted(weights(graph).values()) == TRIANGLE


ROWS = [(0, 0), (3, 0), (0, 4)]
FRAME = {"name": ["a", "b", "c"], "x": [0, 3, 0], "y": [0.0, 0, 4]}


@pytest.mark.parametrize(
    ("data", "flags", "nodes"),
    [
        (pd.DataFrame(FRAME), {}, "abc"),
        (pd.DataFrame(FRAME).set_index("name"), POINTS, "abc"),
        (pd.DataFrame(ROWS, index=[5, 6, 9]), POINTS, [5, 6, 9]),
        (pl.DataFrame(FRAME), {}, "abc"),
        (np.array(ROWS), POINTS, range(3)),
        (np.pad(np.array(ROWS, "f4"), [(0, 0), (0, 30)]), POINTS, range(3)),
        (ROWS, {"metric": "euclidean"}, range(3)),
        (dict(zip("abc", ROWS, strict=True)), POINTS, "abc"),
        (dict(zip([7, 3, 5], ROWS, strict=True)), POINTS, [7, 3, 5]),
        (pd.DataFrame(FRAME).to_dict("records"), POINTS, "abc"),
        (pd.DataFrame(FRAME).set_index("name").to_dict("index"), POINTS, "abc"),
        (pd.DataFrame([(9, *x) for x in ROWS]), POINTS | {"columns": [1, 2]}, range(3)),
        (list(zip(*FRAME.values(), strict=True)), POINTS, "abc"),
    ],
)
def test_each_kind_of_object(data, flags, nodes):
    graph = bp.Graph(data, **flags)
    assert graph.nodes == list(nodes) and repr(graph).startswith(
        "<Graph with 3 points,"
    )
    assert sorted(weights(graph).values()) == TRIANGLE


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, pl.Series])
def test_a_single_column_is_a_line(kind):
    assert bp.solve(bp.Graph(kind([0, 9, 1, 11]), **POINTS)).weight == 3


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("town,lat,lon,people\na,0,0,70\nb,0,90,20", {}),
        ("Longitude,Latitude\n10,45\n190,45", {}),
        ("town,lon,lat,lat2\na,90,0,1\nb,0,0,5", {"columns": ["lon", "lat"]}),
        ("0,90\n0,180", {"metric": "geographic"}),
        ("name,POINT_X,POINT_Y,pop\na,10,45,3\nb,190,45,9", {"metric": "geographic"}),
        ("INTPTLON,INTPTLAT\n10,45\n190,45", {"metric": "geographic"}),
    ],
)
def test_degrees_are_found_in_either_order(text, flags):
    (quarter,) = weights(parse(text, **flags)).values()
    assert quarter == Fraction("10007.557221")


@pytest.mark.parametrize(
    "header", ["id,x,y", "id,x,y,z", "name,lat,lon", "name,x,y,size"]
)
def test_a_plain_header_holds_whatever_the_cells_look_like(header):
    rng = np.random.default_rng(0)
    for n, most in product([2, 3, 4, 9, 60], [1, 3, 80]):
        cells = rng.integers(0, most + 1, (n, header.count(",")))
        lines = (",".join(map(str, [v + 1, *row])) for v, row in enumerate(cells))
        graph = parse("\n".join([header, *lines]))
        assert graph.terms and len(graph.nodes) == n


def test_jobs_and_nodes_called_x_and_y_stay_what_they_were():
    for text in ("worker,x,y\na,1,2\nb,3,4\nc,5,7", "x,y,weight\na,b,1\nb,c,2\nc,a,4"):
        assert not parse(text).terms


def test_no_row_is_lost_for_its_name():
    graph = parse("name,x,y\na,0,0\na,0,0\n,5,5\nb,5,5")
    assert graph.nodes == ["a (line 2)", "a (line 3)", "line 4", "b"]
    assert "are called 'a (line 2)'" in graph.notes[1] and bp.solve(graph).weight == 0


def test_each_column_that_is_left_out_is_named():
    notes = parse("town,land,lat,lon,people\na,p,1,2,70\nb,p,3,4,20").notes
    assert "left out 'land', 'people'" in notes


def test_groups_and_a_cutoff_forbid_pairs():
    text = "name,arm,x\na,1,0\nb,1.0,1\nc,0,3\nd,0,9"
    assert weights(parse(text, between="arm", cutoff=8)) == {
        ("a", "c"): 3,
        ("b", "c"): 2,
        ("b", "d"): 8,
    }


def test_a_tsplib_file_takes_another_rounding_or_metric():
    assert [*weights(parse(SQUARE)).values()] == [1]
    assert [*weights(parse(SQUARE, decimals=2)).values()] == [Fraction("1.41")]
    assert [*weights(parse(SQUARE, metric="manhattan")).values()] == [2]


def test_more_nodes_can_join_points():
    graph = bp.Graph(ROWS, nodes=["lone"], **POINTS)
    assert bp.solve(graph).unmatched == [2, "lone"] and "Euclidean" in graph.notes[-1]


TRAITS = "id,a,b,c\n1,1,2,{}\n2,3,3,{}\n3,4,5,{}\n4,1,1,{}\n5,7,1,{}"


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("name,x,y\na,1,2\nb,3,\nc,4,5", {}, "line 3, column 3: .* 'y' is missing"),
        ("name,x,y\na,1,2\nb,NA,1\nc,4,5", {}, "line 3, column 2: .* 'x' is missing"),
        ("name,x,y\na,1,2\nb,3\nc,4,5", {}, "line 3: the row is too short"),
        ("1,2\n-99,3", POINTS | {"missing": -99}, "line 2, column 1: .* missing"),
        ("name,x,y\na,1,2\nb,3,far\nc,4,5", {}, "line 3, column 3: .*'far' is not a"),
        ("name,x,y\na,1,2\nb,3,inf\nc,4,5", {}, "line 3, column 3: .* is infinite"),
        ("n,lat,lon\na,50,1 W\nb,2,2 E", {}, "line 2, column 3: .*'1 W' is not a"),
        ("lat,lon\n50.5,1\n200,2", {}, "line 3, column 1: the latitude 200 is not"),
        ("lat,lon\n50.5,1\n20,-181", {}, "line 3, column 2: the longitude -181"),
        ("lat,lon,lat2,lon2\n1.5,2,3,4", {}, "more than one set of coordinates"),
        ("1,2,3\n4,5,6", {"metric": "geographic"}, "needs a latitude and a longitude"),
        ("n,age,sex\na,1,m\nb,2,f\nc,5,f", POINTS, "column 'sex' holds text"),
        ("sex,age\nm,1\nf,2\nf,5\nm,2", POINTS, "column 'sex' holds text"),
        (TRAITS.format(4, 4, 4, 4, 4), MAHALANOBIS, "column 'c' is constant"),
        (TRAITS.format(3, 6, 9, 2, 8), MAHALANOBIS, "'c' depends linearly on a, b"),
        ("1,2,3\n4,5,7\n1,1,1", MAHALANOBIS, "needs at least 4 rows, not 3"),
        ("n,x,arm\na,1,t\nb,2,t", {"between": "arm"}, "every row has 't'"),
        ("n,x,arm\na,1,t\nb,2,", {"between": "arm"}, "line 3, column 3: .* missing"),
        ("n,x,arm\na,1,t\nb,2,c", {"between": "leg"}, "no column 'leg'"),
        ("n,x\na,1", {"between": "x", "columns": ["x"]}, "chosen twice"),
        ("a,b,1", {"cutoff": 3}, "--cutoff is for points"),
        ("a,b,1", {"format": "edgelist", "metric": "manhattan"}, "is for points"),
        ("p edge 2 1\ne 1 2 3", POINTS, "holds weights of pairs"),
        ("1,2", POINTS | {"cutoff": -1}, "the cutoff must be a distance"),
        ("1,2", POINTS | {"decimals": 16}, "decimals must be a count from 0 to 15"),
        ("1,2", POINTS | {"directed": "sum"}, "--directed has no meaning"),
        ("p geom 3 2\nv 0 0", {}, "line 1 announces 3 points, but the file has 1"),
        ("p geom 1 2\nv 0", {}, "line 2: expected 'v X X'"),
        ("p geom 1 2\nv 0 x", {}, "line 2: 'x' is not a coordinate"),
        (SQUARE, {"between": "arm"}, "--between is for tables"),
        (SQUARE.replace("EUC_2D", "GEO"), {"decimals": 2}, "keeps its own metric"),
    ],
    ids=lambda x: repr(x)[-30:],
)
def test_a_fault_gets_its_place_and_cause(text, flags, message):
    with pytest.raises(bp.InputError, match=message):
        parse(text, **flags)


def test_a_sum_of_floats_is_dependent_though_it_is_not_exact():
    frame = pd.DataFrame(np.random.default_rng(0).random((50, 2)), columns=["a", "b"])
    with pytest.raises(bp.InputError, match="column 'both' depends linearly on a, b"):
        bp.Graph(frame.assign(both=frame.a + frame.b / 3), **MAHALANOBIS)
    with pytest.raises(bp.InputError, match=r"row 0, column b: .* is missing"):
        bp.Graph(frame.assign(b=frame.b.shift()), **MAHALANOBIS)


ROUNDED = "a,b,c\n" + "".join(f"{i * i},{i % 5},{i * i // 3}\n" for i in range(20))


@pytest.mark.parametrize(
    ("text", "flags", "doubt"),
    [
        ("name,x,y,age\na,0,0,1\nb,3,0,5\nc,0,4,2", {}, "'age' is left out"),
        ("name,x,y,age\na,0,0,1\nb,3,0,5\nc,0,4,2", POINTS, "'age' is read as a"),
        ("n,age,zip code\na,1,7\nb,2,7\nc,4,9", POINTS, "'zip code' is read as a"),
        ("1,5,5\n2,3,1\n3,4,4\n4,9,9\n5,1,7", POINTS, "may label the rows"),
        ("X,age,bmi\n1,5,5\n2,3,1\n3,4,4\n4,9,9\n5,1,7", MAHALANOBIS, "'X' is read"),
        ("MRN,age\n871,5\n302,3\n355,4\n419,9\n500,1", MAHALANOBIS, "'MRN' is read"),
        ("id,age,treat\n1,30,0\n2,31,1\n3,35,1", POINTS, "may hold groups"),
        ("n,bmi\na,22\nb,25\nc,999\nd,31", POINTS, "line 4, column 2: 999 is read"),
        ("lat,lon\n52,1\n0,0\n53,2\n51.5,1", {}, "0 is read as a coordinate"),
        ("x,arm\n1,t\n2,c\n3,.", {"between": "arm"}, "'.' is read as a group"),
        ("n,a\np,1\nq,3\nSD,1.4", POINTS, "'SD' is read as a point"),
        ("land,2019,2020\na,5,6\nb,3,8\nc,9,2\nd,4,4", POINTS, "may be a header"),
        ("age bmi\n9 48 24\n3 50 29\n15 62 27", POINTS, "one cell too few"),
        ("n,age,bp\na,44,128\nb,52,139", {"columns": ["age", "bp"]}, "be coordinates"),
        ("id,treat,p\n1,0,.3\n2,1,.31\n3,0,.5\n4,1,.52", {}, "be coordinates"),
        ("name,x,y\na,0,0\nb,3,0\nMean,1.5,0", {}, "'Mean' is read as a point"),
        ("n,age,pay\na,30,9000\nb,35,72000", POINTS, "different scales"),
        ("name,x,y\na,0,0\nb,1e-7,0\nc,0,3e-7", {}, "lie so close"),
        ("Teil,Länge,Breite\na,30,20\nb,40,10", {}, "may be a length and a width"),
        (ROUNDED, MAHALANOBIS, "'c' depends almost linearly on a, b"),
    ],
    ids=lambda x: repr(x)[-20:],
)
def test_each_doubt_is_settled_by_its_flags(text, flags, doubt):
    (found,) = (x for x in parse(text, **flags).doubts if doubt in x)
    assert offers(found)
    for offer in offers(found):
        try:
            settled = parse(text, **with_flags(flags, keywords(offer))).doubts
        except bp.InputError as error:
            settled = [str(error)]
        assert found not in settled


def test_a_dict_of_columns_is_doubted():
    with pytest.warns(bp.ReadingWarning, match="may name a column"):
        bp.Graph({"age": [30, 31, 40], "bmi": [20, 25, 22]}, **POINTS)


def test_the_groups_are_counted():
    graph = parse("x,arm\n1,t\n2,c\n3,c\n5,c", between="arm")
    assert "the groups under 'arm' are 't' (1), 'c' (3)" in graph.notes


def test_groups_that_differ_in_case_are_doubted():
    (doubt,) = parse("x,arm\n1,T\n2,t\n3,c", between="arm").doubts
    assert "'T' and 't' are read as two groups" in doubt


def test_each_command_says_what_the_proof_is_about(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text("name,x,y\na,0,0\nb,1,1\nc,5,5")
    terms = "Euclidean distance on x, y, rounded to 2 decimal places"
    for command in (
        "solve in.csv --certificate proof.json",
        "curve in.csv",
        "verify in.csv proof.json",
    ):
        words = [*command.split(), "--decimals", "2"]
        assert f"The proof is about these weights: {terms}." in run(words).stdout
        assert json.loads(run([*words, "--json"]).stdout)["terms"] == terms
    refusal = run(["verify", "in.csv", "proof.json"], 1).stderr
    assert "It was made with --decimals 2 in place of --decimals 6." in refusal


@pytest.mark.parametrize(
    ("text", "flags", "pairs", "left"),
    [
        ("name,x,y\n<b>&,0,0\n\x07b,1,1\n</svg>,5,5", [], 1, 1),
        ("name,x,y\na,2,2\nb,2,2\nc,2,2", [], 1, 1),
        ("name,x,y\na,1e300,0\nb,-1e300,1e-300\nc,0,0", [], 1, 1),
        ("lat,lon\n-17.5,179\n-17,-179\n-14,-171\n-20,170", [], 2, 0),
        ("<u>\n1\n2\n9\n4", ["--format", "points", "--size", "1"], 1, 2),
        ("a,b,c,g\n1,2,3,<t>\n2,2,2,c\n5,5,9,c", ["--between", "g"], 1, 1),
        ("name,x,y", ["--format", "points"], 0, 0),
        (SQUARE, [], 1, 0),
    ],
    ids=lambda x: repr(x)[-20:],
)
def test_the_picture_has_each_pair_and_rings_the_rest(text, flags, pairs, left):
    svg = ElementTree.fromstring(
        run(["solve", "-", "--plot", "-", *flags], 0, text).stdout
    )
    lines = svg.find("{*}path[@class='pairs']").get("d").split("M")[1:]
    assert (len(lines), len(svg.findall("{*}circle")) - 1) == (pairs, left)
    assert {x.tag.split("}")[1] for x in svg.iter()} <= {
        *("svg", "title", "style", "rect", "text", "path", "circle")
    }
    for line in lines:
        x, y, x2, y2 = map(float, line.replace("L", " ").split())
        assert (
            84 < min(x, x2) <= max(x, x2) < 724 and 68 < min(y, y2) <= max(y, y2) < 668
        )
