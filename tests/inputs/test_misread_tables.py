"""Tables that are easy to misread: the right value, or the true cause."""

import json
import shlex
from datetime import timedelta
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse
from openpyxl import Workbook
from openpyxl.worksheet.formula import ArrayFormula

import blossomproof as bp
from tests.commands import run
from tests.inputs.reading import offers, parse, weights
from tests.inputs.test_graph_formats import tsplib
from tests.inputs.test_workbooks import saved

FOLDER = Path(__file__).with_name("misread")


def solve(words, status=0):
    name, *flags = shlex.split(words)
    return run(["solve", str(FOLDER / name), "--json", *flags], status)


@pytest.mark.parametrize(
    ("words", "pairs", "weight", "doubt"),
    [
        (
            "index-repeats.csv --between subsidised --metric mahalanobis",
            7,
            "10.353543",
            "",
        ),
        ("quota-column.csv --maximize", 4, "12", "'shifts' looks like a quota"),
        ("quota-column.csv --maximize --ignore shifts", 4, "12", ""),
        ("quota-column.csv --maximize --row-labels", 5, "15", ""),
        ("quota-named.csv", 3, "7", "'max mentees' looks like a quota"),
        ("roster-status.csv", 2, "2", "column 2 may be an attribute of the row"),
        (
            "covariates-no-flags.csv --metric mahalanobis --between enrolled",
            10,
            "13.765676",
            "",
        ),
        ("latlon-one-cell.csv", 3, "211.174003", "may be x and y"),
        ("latlon-one-cell.csv --metric geographic", 3, "211.174003", ""),
        (
            "worded-ratings.csv --value Keen=1 --value 'If needed'=5 --missing Busy",
            4,
            "4",
            "",
        ),
        ("arrow-edges.txt", 3, "84", ""),
        ("nested-mapping.json", 3, "25", ""),
        ("bare-xy.csv --format points", 10, "15.939949", ""),
        ("sparse-unmirrored.mtx --format assignment", 4, "17", ""),
        ("points-thousands.csv --metric mahalanobis", 3, "3.862286", ""),
        ("radians.csv", 2, "1253.867031", ""),
        ("hemispheres.csv", 4, "7324.230713", ""),
        ("list-thousands.csv", 2, "86.2", "95 its ',' may be a thousands"),
        ("list-thousands.csv --decimal .", 2, "155", ""),
        ("utm.csv", 2, "11507.048890", ""),
        ("status-forbidden.csv", 2, "2", "value 'forbidden' may mean that"),
        ("status-forbidden.csv --ignore forbidden", 2, "10", "'forced' may mean"),
        ("long-times.xlsx", 2, "172800.75", ""),
    ],
    ids=lambda x: x if "." in str(x)[3:] else "",
)
def test_the_answer_and_any_doubt(words, pairs, weight, doubt):
    answer = json.loads(solve(words).stdout)
    assert (answer["size"], Fraction(answer["weight"])) == (pairs, Fraction(weight))
    assert [doubt in x for x in answer.get("doubts", [])] == [True] * bool(doubt)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("covariates-no-flags.csv", "--metric mahalanobis --between enrolled"),
        ("worded-ratings.csv", "are ratings in words"),
        ("detector-model.dem", "a detector error model, which is not read"),
        ("sparse-unmirrored.mtx", "could be an assignment (--format assignment)"),
        ("unlike-units.csv", "'x' is in km and 'y' is in m"),
        ("header-only.csv", "there is no data in it"),
        ("array-formula.xlsx", "the formula has no stored value"),
    ],
)
def test_a_refusal_names_its_cause(name, cause):
    message = solve(name, 2).stderr
    assert cause in message and "--columns" not in message


PATH = {("Al", "Bo"): 3, ("Bo", "Cy D"): Fraction(9, 2)}


@pytest.mark.parametrize(
    "text",
    [
        "Al -> Bo 3\nBo -> Cy D 4.5",
        "Al->Bo: 3\nBo <-> Cy D: 4,5",
        "Al -> Bo 3\nBo <- Cy D 4.5",
        "Al -> Bo € 3\nBo -> Cy D € 4.5",
        "Al → Bo (3)\nBo → Cy D (4.5)",
        "Our walks\n\nAl - Bo: 3 min\nBo - Cy D: 4.5 min",
        '  Al -- Bo [weight=3];\n  Bo -- "Cy D" [weight=4.5];\n',
        "(Al, Bo) 3\n(Bo, Cy D) 4.5",
        "Al,->,Bo,3\nBo,->,Cy D,4.5",
        '{"Al": {"Bo": 3}, "Bo": {"Al": 3, "Cy D": 4.5}}',
        '{"Al": {"Bo": {"weight": 3}}, "Cy D": {"Bo": {"weight": 4.5}}}',
        '[["Al", "Bo", 3], ["Bo", "Cy D", 4.5]]',
        '[{"cost": 3, "from": "Al", "to": "Bo"}, \n'
        '{"from": "Bo", "to": "Cy D", "cost": 4.5}]',
    ],
    ids=lambda x: x[:12],
)
def test_arrows_and_json(text):
    graph = parse(text)
    assert (weights(graph), graph.doubts) == (PATH, [])


@pytest.mark.parametrize(
    "text", ["route,p,q\na->b,3,5\nc->d,4,1\ne->f,2,9", "a - 3 8\nb 3 - 4\nc 8 4 -"]
)
def test_an_arrow_in_a_label_or_a_dash_for_a_gap_is_no_separator(text):
    assert parse(text).reading.delimiter != "arrow"


@pytest.mark.parametrize("format", [None, "assignment"])
def test_arrows_between_numbers_are_edges(format):
    graph = parse("1 -> 2 5\n3 -> 4 −2\n5 -> 6 3", format=format)
    assert weights(graph) == {("1", "2"): 5, ("3", "4"): -2, ("5", "6"): 3}


@pytest.mark.parametrize(
    ("text", "allowed"),
    [
        ('{"Al": {"Bo": true, "Cy": false}, "Di": {"Bo": true}}', 2),
        ('{"Al": {"p": true, "q": false}, "Bo": {"p": false, "q": false}}', 1),
        ("[[true, false, true], [false, false, true]]", 3),
        ("yes,no,yes\nno,no,yes", 3),
    ],
)
def test_a_no_forbids_its_pair(text, allowed):
    assert [*weights(parse(text)).values()] == [1] * allowed


def test_one_unit_for_all_weights_is_no_doubt():
    assert not parse("from,to,cost,unit\na,b,5,km\nc,d,9,km").doubts
    assert not parse(",cut,sew,pack\n,h,h,h\nAl,1,3,2\nBo,2,4,1").doubts


def test_the_same_number_on_both_levels_of_a_mapping_is_a_doubt():
    costs = {1: {1: 5, 2: 3}, 2: {1: 4}}
    with pytest.warns(bp.ReadingWarning, match="may be rows and columns"):
        bp.Graph(costs)
    assert bp.solve(bp.Graph(costs, format="assignment")).weight == 7


QUARTER = Fraction("10007.557221")


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("name,lat_rad,lonRad\na,0,0\nb,0,1.570796326794897", QUARTER),
        ("name,lat,lon\n,rad,rad\na,0,0\nb,0,1.570796326794897", QUARTER),
        ("name,lat,lon\na,45°,10°\nb,-45°,10°", QUARTER),
        ("name,lat,lat_hem,lon\na,45,N,10\nb,45,S,10", QUARTER),
        ("ort,lat,NS,lon,OW\na,0,N,45,O\nb,0,S,45,W", QUARTER),
        ("name,geometry\na,POINT (10.5 45.0)\nb,POINT (190.5 45.0)", 180),
        ("name,lon lat\na,(10.5 45.0)\nb,(-169.5 45.0)", QUARTER),
        ('name,"lat, lon"\na,"45.0,10.5"\nb,"45.0,-169.5"', QUARTER),
        ('name,xy\na,"(0, 0)"\nb,"(3, 4)"', 5),
        ("name,x,y\n,m,m\na,0,0\nb,3,4", 5),
        ("name,x,y\n-,(m),(m)\na,0,0\nb,3,4\n", 5),
        ("name;x;y\na;0.5;1,000\nb;3.5;1,004", 5),
        ("name,lat,lon,region\na,45,10,North\nb,45,190,South", QUARTER),
        ("name,x,y,where\na,0,0,(1.5 2.5)\nb,3,4,(7.5 2.5)", 5),
    ],
    ids=lambda x: repr(x)[:24],
)
def test_the_distance_of_two_points(text, weight):
    graph = parse(text)
    assert (list(weights(graph).values()), graph.doubts) == ([weight], [])


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("name,lat,lon\na,0.91,0.1\nb,0.5,3.1", "may be radians"),
        ("name,lat,side,lon\na,55.9,N,3.1\nb,51.5,S,0.1", "may give the hemisphere"),
        ("name;x;y\na;1,200;85\nb;950;60\nc;870;70", "a thousands separator"),
        ("site,E,N\nA,4312,5310\nB,4319,5380\nC,4390,5330\nD,4370,5370", "coordinates"),
        (
            "Who,turns,Mon am,Mon pm,Tue am,Tue pm\nAl,2,3,1,4,2\nBo,1,1,3,2,5",
            "a quota",
        ),
        ("Al -> Room 1\nBo -> Room 2", "a number after it may belong to it"),
        ("Al -> Bo\nBo -> Cy\nCy -> Al", "its arrow may mean"),
        ("Al -> Bo 1 200\nBo -> Cy 900", "its end may belong to the weight"),
        (",cut,sew,pack\n,h,min,h\nAl,1,30,2\nBo,2,45,1", "may be in h and min"),
        ("from,to,cost,unit\na,b,5,km\nc,d,900,m", "may be in km and m"),
        (",cut,sew,pack\nAl,3,4,5*\nBo,2,7,<6\nCy,1,2,(3)", "may hold weights"),
    ],
    ids=lambda x: repr(x)[:24],
)
def test_a_doubt_and_the_flags_that_settle_it(text, doubt):
    (found,) = parse(text).doubts
    assert doubt in found and offers(found)
    for offer in offers(found):
        assert doubt not in run(["solve", "-", *offer], 0, text).stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,x (km),y (m)\na,0,0\nb,3,4", "a distance needs one unit"),
        ("name,x,y\n,km,m\na,0,0\nb,3,4", "a distance needs one unit"),
        ("name,lat (rad),lon\na,0,0\nb,1,4", r"only 'lat \(rad\)' is in radians"),
        ("name;x;y\na;0.5;1,5\nb;3.5;2,5", "does not fit the decimal mark"),
        ('name,gps\na,"1.5, 2.5"\nb,"1.5, 2.5, 3"', "line 3, column 2: .* not 2 coord"),
        ("Name,Mon,Tue\nAl,good,good\nBo,poor,good\nCy,fair,poor", "ratings in words"),
        (
            "Name,Email,House\nAl,a@x,Red\nBo,b@x,Red\nCy,c@x,Blue",
            "describe one item, not a pair$",
        ),
        ("a b 1\nNew York c 2\nc d 3\n", "a cell with ' ' in it needs quotes"),
        ("digraph G {\n a -> b\n}", "but DOT"),
        ("a -> b 1\nb -> c -> d 3\nd -> e 2", "line 2: the row is too short"),
        ('{"Al": 3}', "the entry 'Al' is not a row"),
        ('{"Al": {"Bo": 1}, "Cy": 3}', "the entry 'Cy' is not a row"),
        ("from,to,cost\na,b,1\n\nfrom,to,time\na,b,0", "line 4 repeats the header"),
        (
            "Name,Town,Role\nAl,Ely,cook\nBo,Ely,host\nCy,Rye,cook",
            "describe one item, not a pair$",
        ),
        (
            "Baza;T1;T2\nA;5 zł;-\nB;-;7 zł\nC;-;-\nD;8 zł;9 zł".encode("cp1250"),
            "^(?!.*ratings).* so read as cp1252; --encoding chooses another$",
        ),
    ],
    ids=lambda x: repr(x)[:24],
)
def test_a_true_cause(text, cause):
    with pytest.raises(bp.InputError, match=cause):
        parse(text)


def test_coordinates_in_memory_get_the_doubt_that_their_file_gets():
    cells = np.loadtxt(FOLDER / "bare-xy.csv", delimiter=",")
    for data in (cells, pd.DataFrame(cells), cells.tolist(), [*map(tuple, cells)]):
        with pytest.warns(bp.ReadingWarning, match='format="points"'):
            bp.Graph(data)


def test_a_sparse_square_that_is_not_mirrored(recwarn):
    rows, columns = [0, 1, 2, 3, 3], [1, 2, 3, 0, 3]
    bp.Graph(scipy.sparse.coo_array(([5, 2, 7, 3], (rows[:4], columns[:4]))))
    assert not recwarn
    with pytest.warns(bp.ReadingWarning, match="may be an assignment"):
        bp.Graph(scipy.sparse.coo_array(([5, 2, 7, 3, 6], (rows, columns))))


@pytest.mark.parametrize("units", [",km,km", ",-,-", "unit,km,km", "-,[km],[km]"])
def test_a_matrix_may_have_a_row_of_units(units):
    assert weights(parse(f",a,b\n{units}\na,0,4\nb,4,0")) == {("a", "b"): 4}
    assert len(weights(parse("a,b,c\nkm,km,km\n0,4,5\n4,0,7\n5,7,0"))) == 3


@pytest.mark.parametrize(("kind", "weight"), [("ATT", "1.26"), ("MAX_2D", "3.25")])
def test_more_decimals_keep_a_tsplib_file_s_own_distance(kind, weight):
    text = tsplib(kind, "NODE_COORD_SECTION\n1 0 0\n2 2.3 3.25")
    assert [*weights(parse(text, decimals=2)).values()] == [Fraction(weight)]


@pytest.mark.parametrize("style", ["h:mm", "[h]:mm:ss", 'h:mm:ss "daily"'])
@pytest.mark.parametrize("days", [1, 59, 60, 61, 400])
def test_a_long_time_in_a_workbook_is_whole(style, days):
    book = Workbook()
    book.active.append(["a", "b", days + 0.25 / 86_400])
    book.active["C1"].number_format = style
    graph = parse(saved(book))
    assert weights(graph) == {("a", "b"): days * 86_400 + Fraction(1, 4)}
    assert graph.reading.times == "h:mm:ss"


def test_no_cell_of_an_array_formula_is_a_gap_for_lack_of_a_value():
    book = Workbook()
    for row in (["", *"abc"], "a", "b", "c"):
        book.active.append(list(row))
    book.active["B2"] = ArrayFormula("B2:D4", "=ABS({1;2;9}-{1,2,9})")
    with pytest.raises(bp.InputError, match="the formula has no stored value"):
        parse(saved(book))


def test_polars_keeps_its_nanoseconds():
    ticks = pl.Series([1_500, 0, 10**9 + 1])
    ends = {"u": ["a", "c", "e"], "v": ticks.cast(pl.Datetime("ns"))}
    graph = bp.Graph(pl.DataFrame(ends | {"w": ticks.cast(pl.Duration("ns"))}))
    assert [w * 10**9 for *_, w in graph.edges] == list(ticks)
    assert "1970-01-01 00:00:01.000000001" in graph.nodes
    coarse = pl.DataFrame({"u": ["a"], "v": ["b"], "w": [timedelta(seconds=2)]})
    assert bp.solve(coarse).weight == 2


@pytest.mark.parametrize(
    "name", ["counts-line", "prose-lines", "wide-pairs", "pair-number"]
)
def test_another_solver_s_answer_is_understood(name):
    files = sorted(FOLDER.glob(f"verify-{name}.*"), key=lambda path: len(path.name))
    assert run(["verify", *map(str, files), "--strict"]).stdout.startswith(
        "Verified: 3"
    )


def test_a_word_that_has_no_value_is_never_passed_over():
    text, value = (
        ",p,q,r\nAl,good,ok,top\nBo,ok,ok,top\nCy,ok,good,{}",
        ["good=3", "ok=2"],
    )
    (doubt,) = parse(text.format("bad"), value=value).doubts
    assert doubt.startswith("'r' is left out, but its words may be weights that need")
    with pytest.raises(bp.InputError, match=r"'top' is not a number.*--value"):
        parse(text.format("ok"), value=value)
    with pytest.raises(bp.InputError, match="gives one word two numbers"):
        parse(text, value=[*value, "Good=1"])


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"signs": ["NS"]}, "one column, or none, for each coordinate"),
        (
            {"value": {"N": 2, "S": -1, "E": 1, "W": -1}},
            "a sign must stand for 1 or -1",
        ),
        ({"metric": "euclidean", "radians": True}, "is for the geographic metric"),
    ],
)
def test_signs_and_radians_that_make_no_sense(flags, message):
    with pytest.raises(bp.InputError, match=message):
        parse(
            (FOLDER / "hemispheres.csv").read_bytes(),
            **flags | {"columns": ["lat", "lon"]},
        )
