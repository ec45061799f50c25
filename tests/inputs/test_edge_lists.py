"""Edge lists as people save them: each gives the clean graph, or says why not."""

import gzip
from fractions import Fraction

import pytest

import blossomproof as bp
from tests.inputs.reading import parse, weights

PATH = {("a", "b"): Fraction(3, 2), ("b", "c"): 0, ("c", "d"): -1200}
NUMBERED = {("1", "2"): 5, ("2", "3"): 6, ("3", "4"): 7, ("1", "4"): 8}
ROWS = "a,b,1.5\nb,c,0\nc,d,-1200\n"

SAME_PATH = {
    "plain": ROWS,
    "header": "source,target,weight\n" + ROWS,
    "unknown header": "Pilot,Navigator,Hours\n" + ROWS,
    "short names": "u,v,w\n" + ROWS,
    "names that are also labels": "a,b,weight\n" + ROWS,
    "any order": "Cost (EUR),To,From\n1.5,b,a\n0,c,b\n-1200,d,c\n",
    "weight first, unknown ends": "weight,x,y\n1.5,a,b\n0,b,c\n-1200,c,d\n",
    "extra columns": "id,from,year,to,weight,note\n1,a,2020,b,1.5,\n"
    '2,b,2021,c,0,x\n3,c,2022,d,-1200,"y, z"\n',
    "extra column, no header": "a,b,1.5,x\nb,c,0,\nc,d,-1200,y\n",
    "pandas index": ",x,y,km\n0,a,b,1.5\n1,b,c,0\n2,c,d,-1200\n",
    "pandas defaults": ",0,1,2\n0,a,b,1.5\n1,b,c,0\n2,c,d,-1200\n",
    "pandas default header": "0,1,2\na,b,1.5\nb,c,0\nc,d,-1200\n",
    "pandas index, no header": "0,a,b,1.5\n1,b,c,0\n2,c,d,-1200\n",
    "R write.table": '"from" "to" "km"\n"1" "a" "b" 1.5\n'
    '"2" "b" "c" 0\n"3" "c" "d" -1200\n',
    "spaces": "a  b   1.5\n b c 0\nc\td -1200  \n",
    "tabs": ROWS.replace(",", "\t"),
    "aligning tabs": "a\tb\t1.5\nb\t\tc\t0\nc\td\t\t-1200\n",
    "bars": ROWS.replace(",", " | "),
    "padded quotes": '"a" , "b" , "1.5"\n"b" , "c" , "0"\n"c" , "d" , "-1200"\n',
    "decimal commas": "von;nach;Kosten\na;b;1,5\nb;c;0\nc;d;-1.200\n",
    "decimal commas and spaces": "a b 1,5\nb c 0,0\nc d -1200,0\n",
    "grouped": 'a,b,1.50\nb,c,0\nc,d,"-1,200.00"\n',
    "spaced groups": "a;b;1,5\nb;c;0\nc;d;−1\u202f200\n",
    "currency": 'a,b,$1.50\nb,c,$0.00\nc,d,"-$1,200.00"\n',
    "ratio and exponent": "a,b,3/2\nb,c,-0\nc,d,-1.2E+3\n",
    "Excel's hint": "sep=;\n" + ROWS.replace(",", ";"),
    "title": "Costs for 2024,,\n,,\nsource,target,weight\n" + ROWS,
    "title, no header": "Costs for 2024\n\n" + ROWS,
    "title of two cells": "Exported,2024-01-01\nx,y,km\n" + ROWS,
    "title above spaces": "Cost table 2024\nfrom to cost\n" + ROWS.replace(",", " "),
    "long title above spaces": "The costs of our pairs\n" + ROWS.replace(",", " "),
    "empty rows": "\n\na,b,1.5\n,,\n\nb,c,0\nc,d,-1200\n,,\n",
    "margins": ",,,,\n,from,to,km,\n,a,b,1.5,\n,b,c,0,\n,c,d,-1200,\n",
    "trailing commas": ROWS.replace("\n", ",\n"),
    "comments": "# it's \"costs, 1\n% more\na,b,1.5\n# b,d,3\nb,c,0\nc,d,-1200",
    "trailing comment": "a b 1.5 # near\nb c 0\nc d -1200\n",
    "commented header": "# weight source target\n1.5 a b\n0 b c\n-1200 c d\n",
    "networkx": "a b {'weight': 1.5}\nb c {'x': 1, 'weight': 0}\n"
    "c d {'weight': -1200}\n",
    "networkx, numpy": "a b {'km': np.float64(1.5)}\nb c {'km': 0}\nc d {'km': -1200}",
    "counts": "4 3\n" + ROWS.replace(",", " "),
    "counts in a sheet": "4,3,\n" + ROWS,
    "Windows lines": ROWS.replace("\n", "\r\n") + "\x1a",
    "old Mac lines": ROWS.replace("\n", "\r"),
}


@pytest.mark.parametrize("name", SAME_PATH)
def test_the_same_path(name):
    assert weights(parse(SAME_PATH[name])) == PATH


@pytest.mark.parametrize(
    "text",
    [
        "1 2 5\n2 3 6\n3 4 7\n4 1 8\n",
        "x,y,z\n1,2,5\n2,3,6\n3,4,7\n4,1,8\n",
        ",city1,city2,km\n0,1,2,5\n1,2,3,6\n2,3,4,7\n3,4,1,8\n",
        "Our costs of May\nu v w\n1 2 5\n2 3 6\n3 4 7\n4 1 8\n",
        "city1,city2,km\n1,2,5\n2,3,6\n3,4,7\n4,1,8\n",
        ",source,target,weight\n0,1,2,5\n1,2,3,6\n2,3,4,7\n3,4,1,8\n",
        ",a,b,cost\n0,1,2,5\n1,2,3,6\n2,3,4,7\n3,4,1,8\n",
        "i,j,km\n1,2,5\n2.0,3,6\n3.0,4,7\n4.0,1,8\n",
    ],
)
def test_numbered_nodes(text):
    assert weights(parse(text)) == NUMBERED


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("a b\nb c\n", "ab bc"),
        ("source,target\na,b\nb,c\n", "ab bc"),
        ("u,v\nv,w\n", "uv vw"),
        ("1,2\n2,3\n3,1\n", "12 23 13"),
        ("1 2\n3 4\n", "12 34"),
        ("x,y\n1,2\n2,3\n3,4\n", "12 23 34"),
        ("4 2\n1 2\n2 3\n", "12 23"),
        ("a b\n", "ab"),
        ("1,2\n2,3\n", "12 23"),
        ("city1,city2\na,b\n", "ab"),
        (",x,y\n0,a,b\n1,b,c\n", "ab bc"),
        ("3 2\na b\nb c\n", "ab bc"),
    ],
)
def test_no_weights_means_weight_1(text, pairs):
    assert weights(parse(text)) == dict.fromkeys(map(tuple, pairs.split()), 1)


def test_labels_that_look_like_a_header_are_kept():
    assert len(weights(parse("node1,node2\nnode3,node4\n"))) == 2
    assert weights(parse("source,target,4\n")) == {("source", "target"): 4}


def test_counts_keep_nodes_that_have_no_edge():
    assert parse("4 1\n0 2 7\n").nodes == ["0", "1", "2", "3"]
    assert parse("3 1\n1 3 7\n").nodes == ["1", "2", "3"]
    assert parse("2 0\n").nodes == ["0", "1"]


def test_labels_stay_as_they_are_written():
    text = 'NA,007,1\n"Doe, J","say ""hi""\nagain",2\n=1+1,New York,3\n'
    assert parse(text).nodes == [
        "NA",
        "007",
        "Doe, J",
        'say "hi"\nagain',
        "=1+1",
        "New York",
    ]


def test_two_spellings_of_one_label_are_one_node_and_lookalikes_are_pointed_out():
    assert parse("u,v,w\n1e+05,1.10,1\n100000,1.1,2\n").nodes == [
        "1e+05",
        "1.10",
        "1.1",
    ]
    assert parse("Zoë,a,1\nZoe\u0308,b,2\n").nodes == ["Zoë", "a", "b"]
    assert (
        "'Ana' and 'ANA' look alike, but are read as two nodes"
        in parse("Ana,b,1\nANA,c,2").doubts[0]
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    graph = parse(
        "from;to;weight\r\nZoë;José;1,5\r\nMüller;Šárka;2\r\n".encode(encoding)
    )
    assert weights(graph) == {("José", "Zoë"): Fraction(3, 2), ("Müller", "Šárka"): 2}
    assert any("cp1252" in note for note in graph.notes) == (encoding == "cp1252")


def test_another_code_page_is_detected_or_named():
    text = "Москва,Санкт-Петербург,700\nНовосибирск,Екатеринбург,1600\n"
    assert parse(text.encode("cp1251")).nodes == parse(text).nodes
    assert parse("Łódź,b,1".encode("cp1250"), encoding="cp1250").nodes[0] == "Łódź"


def test_a_file_is_read_where_there_is_no_standard_input(tmp_path, monkeypatch):
    (tmp_path / "edges").write_text(ROWS)
    monkeypatch.setattr("sys.stdin", None)
    assert weights(bp.read(tmp_path / "edges")) == PATH


def test_gzip_is_known_by_its_content(tmp_path):
    (tmp_path / "edges").write_bytes(packed := gzip.compress(ROWS.encode("utf-16")))
    assert weights(bp.read(tmp_path / "edges")) == PATH
    (tmp_path / "edges").write_bytes(packed[:-9])
    with pytest.raises(bp.InputError, match="edges: the gzip data is damaged"):
        bp.read(tmp_path / "edges")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b,1\nb,c,NaN\n", "line 2: the weight is NaN"),
        ("a,b,1\nb,c,1/0\n", "line 2: the weight '1/0' divides by zero"),
        ("a,b,1\n\nb,c,ten\nc,d,2\n", "line 3: the weight 'ten' is not a number"),
        ("a,b,ten\nb,c,1\nc,d,2\n", "line 1: the weight 'ten' is not a number"),
        ("a b ten\nb c 1\nc d 2\n", "line 1: the weight 'ten' is not a number"),
        ("a,b,NA\nc,d,1\nd,e,2\n", "line 1: the weight 'NA' is not a number"),
        ("a,b,1O\nc,d,1\nd,e,2\n", "line 1: the weight '1O' is not a number"),
        ("a,b,\nc,d,6\n", "line 1: the weight is missing"),
        ("Ana Maria Bo 5\nc d 3\nd e 1\n", "line 1: the row is too long"),
        ("a,b,3,5\nb,c,2,5\nc,d,4\n", "line 1: the fourth cell could be the decimals"),
        (
            "%%MatrixMarket matrix\n2 2 1\n1 2 5\n",
            "line 1: expected coordinate or array",
        ),
        ("0 1\n1 2 5\n2 3 6\n3 4 7\n", "line 1: the row is too short"),
        ("a,b,1\nb,c,1_0\n", "line 2: the weight '1_0' is not a number"),
        ("a,b,1\nb,c,NA\n", "line 2: the weight 'NA' is not a number"),
        ("a,b,1\nb,c,\nc,d,2\n", "line 2: the weight is missing"),
        ("a,b,1\n,c,3\n", "line 2: a node is missing"),
        ("u,v,w\n1,2,1\nNA,3,3\n", r"line 3: a node is missing \(NA\)"),
        ("a,b,1\nb,c\nc,d,2\n", "line 2: the row is too short"),
        ("a,b,1\nb,c\n", "line 2: the row is too short"),
        ("a,b\nb,c,1\nc,d,2\n", "line 1: the row is too short"),
        ("a b 1\nb c 2\nc\n", "line 3: the row is too short"),
        ("1 2 5\n2 3\n3 4 7\n4 1 8\n", "line 2: the row is too short"),
        ("a,b,1\nb,c,2,5\nc,d,3\n", "line 2: the row is too long"),
        ("from,to,weight\na,b,1,5\nb,c,2,5\n", "line 2: the row is too long"),
        ("a b 1\nNew York c 2\nc d 3\n", "line 2: the row is too long"),
        ("a,b,1\n" * 300 + "b,c,x\n", "line 301: the weight 'x'"),
        ("a b\n" * 300 + "b c 2\n", "line 301: the row is too long"),
        ("4 3\n0 1 5\n1 2 6\n", "line 1 announces 3 edges, but the file has 2"),
        ("2 2\n0 1 5\n1 7 6\n", "line 1 announces 2 nodes, but the edges name 3"),
        ('a,b,1\n"b,c,2\nc,d,3\n', "line 2: a quote is opened and not closed"),
        (
            "a;b;1,5\nb;c;2.5\n",
            "line 2: the weight '2.5' does not fit the decimal mark",
        ),
        ("a,b,$1\nb,c,€2\n", r"line 2: the weights mix \$ and €"),
        ("é,ü,1\nö,b,2\n".encode() + b"c,\xff,3", "line 3 is not UTF-8 text"),
        ("a,b,1\nb,\0,2\n", "line 2 holds a zero byte"),
        ("", "there is no data"),
        ("7", "only one column"),
        ("a:b:1\nb:c:2\n", "--delimiter"),
    ],
    ids=lambda x: repr(x)[:40],
)
def test_a_bad_line_gets_its_number_and_the_cause(text, message):
    with pytest.raises(bp.InputError, match=message):
        parse(text)


@pytest.mark.parametrize(
    ("text", "flag", "flags", "expected"),
    [
        ("1 2 5\n2 3 6\n3 4 7\n", "--format", {"format": "edgelist"}, [5, 6, 7]),
        (
            "p,q,r\n9,2,5\n2,3,6\n3,4,7\n4,5,8\n",
            "--format",
            {"format": "edgelist"},
            [5, 6, 7, 8],
        ),
        (
            "3,9,2\n4,8,5\n8,,2\n1,6,7\n",
            "or this may be an assignment",
            {"format": "assignment"},
            [3, 9, 2, 4, 8, 5, 8, 2, 1, 6, 7],
        ),
        ("ann,1,5\nbob,2,6\n", "--format", {"format": "edgelist"}, [5, 6]),
        (
            "from,to,km,min\na,b,1,2\n",
            "--columns",
            {"columns": ["from", "to", "min"]},
            [2],
        ),
        ("from,to,colour\na,b,red\n", "--columns", {"columns": [1, 2]}, [1]),
        ("5,a,b\n6,b,c\n", "--columns", {"columns": ["2", "3", "1"]}, [5, 6]),
        ('a,b,"1,234"\n', "--decimal", {"decimal": "."}, [1234]),
        ("a;b;1.250\n", "--decimal", {"decimal": ","}, [1250]),
        ("a,b,1\n#c,d,2\n", "--comment", {"comment": "none"}, [1, 2]),
        ("a,b,1\n#c,d,2\n", "--comment", {"comment": "#"}, [1]),
        ("5 9\n1 2\n3 4\n", "--no-header", {"header": False}, [1, 1, 1]),
        ("My costs\na b 1\nb c 2\n", "--skip", {"skip": 1}, [1, 2]),
        ("A,x B,y 1\nC,x D,y 2\n", "--delimiter", {"delimiter": "space"}, [1, 2]),
    ],
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(text, flag, flags, expected):
    with pytest.raises(bp.InputError, match=flag):
        parse(text)
    assert [w for *_, w in parse(text, **flags).edges] == expected


def test_an_assignment_as_a_list_keeps_its_two_sides_apart():
    text = "worker,job,cost\n1,1,5\n1,2,3\n2,1,4\n2,2,9\n"
    assert list(parse(text).edges) == list(parse(text, format="assignment").edges)
    graph = parse(text, format="assignment", columns=["worker", "job", "cost"])
    assert bp.solve(graph).pairs == [("row 1", "column 2"), ("row 2", "column 1")]


@pytest.mark.parametrize(
    "flags",
    [{"skip": "1"}, {"columns": 3}, {"limits": 5}, {"delimiter": 9}, {"format": "csv"}],
)
def test_a_flag_of_the_wrong_kind(flags):
    with pytest.raises(bp.InputError, match=f"{next(iter(flags))} must"):
        parse(ROWS, **flags)


def test_what_is_passed_over_is_said():
    assert parse("My costs\nx,y,km\na,b,1\nb,a,2\n").notes == [
        "left out line 1 ('My costs'), a title",
        "read as 2 edges with nodes in 'x' (a, b) and 'y' (b, a), and weights in 'km'",
        "set aside 0 loops and 1 parallel edge (of parallel edges, the best counts)",
    ]
