"""Files of pairs, as solvers print them and people save them."""

import csv
import gzip
import json
from pathlib import Path
from random import Random

import openpyxl
import pytest

import blossomproof as bp
from tests.public import ROOT

GRAPH = "from,to,cost\nAna Lí,Bo,4\nCy,Di,4\nAna Lí,Cy,2\nBo,Di,3.5\nDi,Ed,9\n"
VERIFIED = "Verified: 2 pairs of total weight 5.5."


@pytest.fixture
def verify(run):
    Path("graph.csv").write_text(GRAPH, "utf-8")

    def verify(data, status=0, flags=""):
        data = data if isinstance(data, bytes) else data.encode()
        return run(f"verify graph.csv - {flags}", status, data)

    return verify


@pytest.mark.parametrize(
    "data",
    [
        "Ana Lí,Cy\nBo,Di\n",
        "Cy;Ana Lí;2\r\nDi;Bo;3,5",
        "Ana Lí\tCy\n\nBo\tDi\n",
        '"Ana Lí" Cy\nBo   Di\n',
        "Ana Li\u0301, Cy\nBo, Di\n",
        "mentor,mentee\nAna Lí,Cy\nBo,Di\n",
        "Pairs for June\n\nNode,Partner\nAna Lí,Cy\nBo,Di\nEd,\n",
        "# by hand\nAna Lí,Cy\nBo,Di\n",
        ",0,1\n0,Ana Lí,Cy\n1,Bo,Di\n",
        "0,1\nAna Lí,Cy\nBo,Di\n",
        '"","V1","V2"\n"1","Ana Lí","Cy"\n"2","Bo","Di"\n',
        "cost,room,to,from\n2,A,Ana Lí,Cy\n3.5,B,Bo,Di\n",
        '"from" "to"\n"1" "Ana Lí" "Cy"\n"2" "Bo" "Di"\n',
        "p1,p2\nAna\xa0Lí,Cy\nBo,Di\n",
        '[["Ana Lí", "Cy"], ["Bo", "Di"]]',
        '["Ana Lí", "Cy"]\n["Bo", "Di"]\n',
        "('Ana Lí', 'Cy')\n(np.str_('Bo'), 'Di')\n",
        "{'Ana Lí': 'Cy', 'Cy': 'Ana Lí', 'Di': 'Bo'}",
        "{('Ana Lí', 'Cy'), ('Bo', 'Di')}\n",
        "Ana Lí,Cy\nBo,Di\n".encode("utf-16"),
        "Ana Lí,Cy\nBo,Di\n".encode("cp1252"),
        gzip.compress("Ana Lí,Cy\nBo,Di\n".encode(), mtime=0),
    ],
    ids=lambda data: ascii(data)[:30],
)
def test_the_same_pairs_in_many_shapes(verify, data):
    assert verify(data).stdout.startswith(VERIFIED)


def test_a_workbook(verify):
    book = openpyxl.Workbook()
    for row in (("source", "target"), ("Ana Lí", "Cy"), ("Bo", "Di")):
        book.active.append(row)
    book.save("pairs.xlsx")
    assert verify(Path("pairs.xlsx").read_bytes()).stdout.startswith(VERIFIED)


@pytest.mark.parametrize(
    ("data", "status", "message"),
    [
        ("", 1, "too few: 0"),
        ("Ana Lí,Cy\nZed,Yan\nBo,Di\n", 1, "no node 'Zed' or 'Yan'"),
        ("Zed,Yan\nAna Lí,Cy\nBo,Di\n", 2, "if it is a header, write source, target"),
        ("Segmentation fault", 2, "line 1: 'Segmentation' and 'fault' are not two"),
        ("Ana Lí,Cy\nBo,Di\n#N/A,Ed\n", 1, "no node '#N/A'"),
        ("Ana Lí,Cy\nBo,Di\nBo,\n", 2, "line 3 gives its node no partner, but line 2"),
        ("Ana Lí,Cy\nBo,Di\nEd,,Bo\n", 2, "line 3: expected two nodes"),
        ("Bo Cy\nfrom,to\nAna Lí,Cy\nBo,Di\n", 2, "line 1: expected two nodes"),
        ("Ana Lí,Cy\nBo,Di\nEd,Flo\n", 1, "no node 'Flo'"),
        ("Ana Lí,Cy\nBo,Di\nCy,Di\n", 1, "(line 1 and line 3)"),
        ("Ana Lí,Cy\nBo,Di\nEd\n", 2, "line 3: expected two nodes"),
        ("Ana Lí,Cy,Bo,Di\n", 2, "line 1: expected two nodes"),
        ('[["Ana Lí", "Cy"], ["Bo"', 2, "not JSON"),
        ("[" * 500_000, 2, "nests too deeply"),
        # How deep JSON may nest depends on Python's version, and so does the message.
        ("[" * 5000, 2, "Error: "),
        ("[" * 5000 + "]" * 5000, 2, "Error: "),
        (b"\x00\x01\xfe\xff\x80", 2, "text"),
    ],
    ids=lambda x: ascii(x)[:20],
)
def test_no_row_is_passed_over(verify, data, status, message):
    result = verify(data, status)
    assert message in result.stderr and not result.stdout


def test_a_certificate_after_many_blank_lines_is_still_one(run, verify):
    proof = run("solve graph.csv --certificate -").stdout
    assert '"certificate"' in verify("\n" * 20_000 + proof, 0, "--json").stdout


def test_a_damaged_certificate_is_not_taken_for_its_pairs(run, verify):
    proof = json.loads(run("solve graph.csv --certificate -").stdout)
    del proof["format"]
    assert '"format" is missing' in verify(json.dumps(proof), 2).stderr


def test_another_weight_than_the_graph_s_is_a_doubt(verify):
    data = "Ana Lí,Cy,2\nBo,Di,1\n"
    result = verify(data)
    assert "line 2 is said to weigh '1', but in the graph weighs 3.5" in result.stderr
    assert "see the warning" in result.stdout
    assert "line 2" in verify(data, 2, "--strict").stderr
    Path("pairs.csv").write_text(data, "utf-8")
    with pytest.warns(bp.ReadingWarning, match="line 2"):
        assert bp.verify_pairs(bp.read("graph.csv"), "pairs.csv").weight == 5.5


@pytest.mark.parametrize(
    ("data", "status", "message"),
    [
        ('"from" "to"\n"1" 2 3\n', 1, "not optimal, by 2"),
        ("a,b\n1,2\n", 0, "read line 1 as the header"),
        ("0,1\n1,2\n", 2, "if it is a header"),
        ("NA,NA\n1,2\n", 2, "'NA' and 'NA' are not two nodes"),
        ("7,8\n1,2\n", 1, "no node '7'"),
        ("7,8\nu,v\n1,2\n", 0, "Warning: everything above line 2 is read as a title"),
        (
            '{"weight": "4", "pairs": [["1", "2"]], "unmatched": []}',
            0,
            "Warning: the whole",
        ),
    ],
)
def test_among_numbered_nodes(run, data, status, message):
    Path("graph.csv").write_text("from,to,cost\n1,2,3\n2,3,5\n")
    assert message in run("verify graph.csv -", status, data).stderr


def test_the_certificate_is_for_those_very_pairs(run):
    Path("tie.csv").write_text("a,b,1\nb,c,1\n")
    for pair in ("a,b", "c,b"):
        run("verify tie.csv - --certificate proof.json", input=pair)
        assert json.loads(Path("proof.json").read_text())["pairs"] == [pair.split(",")]
        run("verify tie.csv proof.json --size max --minimize")
    run("verify tie.csv - --certificate none.json", 1, "a,c")
    assert not Path("none.json").exists()
    assert "named twice" in run("verify tie.csv p.csv --certificate p.csv", 2).stderr


AWKWARD = [
    "=a",
    "'=a",
    "''=a",
    "-1",
    "+x",
    "#1",
    "%",
    'a"b',
    "a,b",
    "a;b",
    "a\nb",
    "{x",
]
AWKWARD += ["source", "target", "1", "01", "é", "[[", "NA", "'q"]


def test_what_solve_writes_is_read_back_whatever_the_labels(run):
    with open("graph.csv", "w", encoding="utf-8", newline="") as stream:
        rows = zip(AWKWARD, AWKWARD[1:], ["1/3", "2.5"] * 10, strict=False)
        csv.writer(stream).writerows([("from", "to", "cost"), *rows])
    graph = "graph.csv --comment none --format edgelist"
    for objective in ("", "--size 3 --maximize", "--size any"):
        run(f"solve {graph} {objective} -o pairs.csv")
        printed = run(f"solve {graph} {objective} --json").stdout
        for source in ("pairs.csv", "-"):
            result = run(f"verify {graph} {source} {objective} --json", input=printed)
            verdict = json.loads(result.stdout)
            assert verdict["weight"] == json.loads(printed)["weight"]
            assert "doubts" not in verdict


def test_what_solve_writes_is_read_back_whatever_the_table(run):
    read = 0
    for path in sorted((ROOT / "tests/inputs").glob("*tables/*.*")):
        if path.name.startswith(("README", "expected")):
            continue
        try:
            doubts = bp.read(path, strict=True).doubts
        except bp.InputError:
            continue
        run(["solve", str(path), "-o", "pairs.csv"])
        assert run(["verify", str(path), "pairs.csv"]).stdout.startswith("Verified:")
        read += not doubts
    assert read > 40


def test_an_assignment_s_rows_and_columns_go_by_bare_names(run):
    Path("jobs.csv").write_text("worker,job,cost\n1,1,5\n1,2,1\n2,1,1\n2,2,5\n")
    run("verify jobs.csv -", input="1,2\n2,1\n")
    assert "by 8" in run("verify jobs.csv -", 1, "1,1\n2,2\n").stderr


PIECES = [
    "a",
    "b",
    "c",
    "d",
    "0",
    "1",
    "2.0",
    "source",
    "target",
    "weight",
    "u",
    "#",
    "'",
]
PIECES += [
    *',;\t |"\n\n\n[](){}:',
    "sep=",
    "-1",
    "None",
    "V1",
    "\x00",
    "1e999",
    "np.x(",
]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::blossomproof.ReadingWarning")
def test_any_text_gets_a_verdict_or_an_input_error(tmp_path):
    rng, path, outcomes = Random(0), tmp_path / "pairs", set()
    graph = bp.Graph([("a", "b", 1), ("b", 0, 2), (0, 1, 1)])
    for _ in range(3000):
        path.write_text("".join(rng.choices(PIECES, k=rng.randint(0, 9))), "utf-8")
        try:
            outcomes.add(type(bp.verify_pairs(graph, path, size="any")))
        except (bp.InputError, bp.Violation) as error:
            outcomes.add(type(error))
    assert {bp.Certificate, bp.InputError, bp.Violation} <= outcomes
