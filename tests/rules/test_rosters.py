"""Results that can be sent out, and read back as next time's rules."""

import csv
import json
import pickle
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import blossomproof as bp
from tests.commands import run
from tests.rules.questions import as_set

ROUND = "people.csv --format roster --between team"


def pairs_of(words):
    return as_set(json.loads(run(f"solve {words} --json").stdout)["pairs"])


def test_a_roster_has_every_row_with_its_own_columns(files):
    flags = "--between team --columns age --capacity slots --ignore Di"
    run(f"solve people.csv {flags} --roster r.csv")
    assert Path("r.csv").read_text().splitlines() == [
        "name,team,age,slots,bye,partner,group",
        "Ann,red,30,2,9,Cy,1",
        "Bo,red,41,1,9,Ed,2",
        "Cy,blue,33,1,9,Ann,1",
        "Di,blue,52,,9,,",
        "Ed,green,38,1,1,Bo,2",
    ]


@pytest.mark.parametrize("name", ["r.csv", "r.xlsx"])
@pytest.mark.parametrize("more", ["", "--capacity 2"])
def test_a_roster_is_read_back_as_its_pairs(files, name, more):
    first = pairs_of(f"{ROUND} {more} --roster {name}")
    assert "Verified" in run(f"verify {ROUND} {name} {more}").stdout
    assert first.isdisjoint(pairs_of(f"{ROUND} {more} --forbid {name}"))
    assert first == pairs_of(f"{ROUND} {more} --force {name} --seed 5")
    assert (
        "named twice" in run(f"solve {ROUND} --forbid {name} --roster {name}", 2).stderr
    )


TEXTS = [
    "=1+1",
    "@x",
    "007",
    "1.10",
    "#N/A",
    "a\x01b",
    "_x0041_",
    "-2+3",
    "1e5",
    "é, “q”",
]


def test_text_stays_text(files):
    with open("t.csv", "w", newline="", encoding="utf-8") as stream:
        rows = [(x, x, i, f"{i}.50", 10**20 + i) for i, x in enumerate(TEXTS)]
        csv.writer(stream).writerows([("name", "=h", "group", "x", "card"), *rows])
    flags = "t.csv --format points --columns x --labels name --comment none"
    run(f"solve {flags} --roster r.xlsx")
    header, *cells = openpyxl.load_workbook("r.xlsx").active.iter_rows()
    titles = ["name", "=h", "group", "x", "card", "matched partner", "matched group"]
    assert [(c.value, c.data_type) for c in header] == [(x, "s") for x in titles]
    for row, text in zip(cells, TEXTS, strict=True):
        assert "".join(c.data_type for c in row) == "ssnnssn"
        assert openpyxl.utils.escape.unescape(row[1].value) in (text, "A")
    run(f"solve {flags} --roster r.csv")
    with open("r.csv", newline="", encoding="utf-8-sig") as stream:
        assert not any(
            x.startswith(tuple("=@-")) for row in csv.reader(stream) for x in row
        )
    run(f"verify {flags} r.csv")


def test_a_frame_keeps_its_index_and_its_types():
    frame = pd.DataFrame({"x": [1.5, 9.0, 2.0], "code": ["01", "02", "03"]}, [7, 8, 9])
    found = bp.solve(
        graph := bp.Graph(frame, format="points", columns=["x"], row_labels=False)
    )
    roster = pickle.loads(pickle.dumps(found)).to_frame()
    assert list(roster) == ["node", "x", "code", "partner", "group"]
    assert roster[["x", "code"]].equals(frame)
    assert roster.partner.tolist() == [9, pd.NA, 7] and roster.group.dtype == "Int64"
    assert found.partners == {7: [9], 8: [], 9: [7]}
    assert (7, 9) not in bp.solve(graph, forbid=roster).pairs


def test_a_graph_with_no_table_has_a_row_for_each_node():
    found = bp.solve(
        [("a", "b", 1), ("b", "c", 1), ("c", "d", 9)], capacity={"b": 2}, size=2
    )
    assert found.to_roster().splitlines() == [
        "node,partner 1,partner 2,group",
        "a,b,,1",
        "b,a,c,1",
        "c,b,,1",
        "d,,,",
    ]
    assert found.to_frame().to_csv(index=False).split() == found.to_roster().split()


def test_two_groups_each_have_a_column(files):
    files(
        "s.csv",
        "id,arm,x\nc1,control,1\nt1,treated,2\nt2,treated,8\nc2,control,7\nc3,control,30\n",
    )
    lines = run("solve s.csv --between arm").stdout.splitlines()
    assert [x.split()[:2] for x in (lines[2], *lines[4:6])] == [
        ["treated", "control"],
        ["t1", "c1"],
        ["t2", "c2"],
    ]
    assert "Matched 2 of 3 control rows. Unmatched: c3" in lines
    written = run("solve s.csv --between arm -o -")
    assert written.stdout.split()[1:] == ["c1,t1,1", "t2,c2,1"]
    assert "--roster" in written.stderr


def test_past_pairs_may_name_someone_who_has_left(files):
    files("old.csv", "mentor,mentee\nAnn,Cy\nBo,Zed\n")
    said = run(f"solve {ROUND} --forbid old.csv")
    assert "lacks ('Zed')" in said.stderr and "1 forbidden pair" in said.stdout
    run(f"solve {ROUND} --forbid old.csv --strict", 2)
    assert (
        "line 3: the graph has no node 'Zed'"
        in run(f"solve {ROUND} --force old.csv", 2).stderr
    )


def test_a_long_list_of_forbidden_pairs_is_read_to_its_end(files):
    edges = [(u, v, 1) for u in range(9) for v in range(u)]
    assert bp.solve(edges, forbid=(e for e in edges[:-1])).pairs == [(8, 7)]
    files("f.csv", "\n".join(f"{u},{v}" for u, v, _ in edges[:-1]))
    assert bp.solve(edges, forbid="f.csv").pairs == [(8, 7)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("node,most\nb,2\nc;2\n", "line 3: expected a node and its capacity"),
        ("", "there is no data in it"),
        ("b,2\nz,2\n", "line 2: the graph has no node 'z'"),
        ("b,2\nc,two\n", "line 2: the capacity of 'c'"),
        ("b,2\nb,3\n", "line 2: 'b' has another capacity already"),
        ("b,two\nc,2\n", "line 1: the capacity of 'b'"),
    ],
)
def test_a_fault_in_a_file_of_capacities_has_its_place(files, text, message):
    files("c.csv", text)
    assert message in run("solve e.csv --capacities c.csv", 2).stderr


FOUR = "name,team,email\nAna,a,a@x\nBo,b,b@x\nCy,a,c@x\nDi,b,d@x\n"
QUARTET = "q.csv --format roster --between team"


def test_three_names_on_a_line_are_three_pairs(files):
    files("q.csv", FOUR)
    files("trio.csv", "Old,Gone\nAna,Di,Bo\n")
    assert "3 forbidden pairs" in run(f"solve {QUARTET} --forbid trio.csv").stdout
    edges = [(u, v, 1) for u, v in ("ab", "bc", "ac")]
    assert not bp.solve(edges, forbid=[("a", "b", "c")]).pairs
    files("numbers.csv", "1,2,3\n")
    with pytest.warns(bp.ReadingWarning, match="may name a node"):
        bp.solve([(1, 2, 1), (2, 3, 1)], forbid="numbers.csv")


def test_a_third_column_of_nodes_is_refused(files):
    files("q.csv", FOUR)
    files("wide.csv", "name,week 1,week 2\nAna,Bo,Di\nCy,Di,Bo\n")
    assert "all hold nodes" in run(f"solve {QUARTET} --forbid wide.csv", 2).stderr


def test_a_roster_outlasts_a_namesake_and_a_further_column(files):
    files("q.csv", FOUR)
    run(f"solve {QUARTET} --roster w1.csv")
    files("w1.csv", Path("w1.csv").read_text().replace("\n", ",met\n"))
    files("q.csv", FOUR + "Ana,b,a2@x\n")
    assert (
        "2 forbidden pairs" in run(f"solve {QUARTET} --forbid w1.csv --strict").stdout
    )


def test_a_name_made_from_a_line_is_doubted_in_a_rule(files):
    files("q.csv", "name,team\nAnn,a\nAnn,b\nBo,a\nCy,b\n")
    run(f"solve {QUARTET} --roster w1.csv")
    assert "on that line now" in run(f"solve {QUARTET} --forbid w1.csv").stderr


def test_past_answers_may_be_given_as_they_are():
    edges = [(u, v, 1) for u in range(4) for v in range(u)]
    first = bp.solve(edges)
    second = bp.solve(edges, forbid=first.partners)
    third = bp.solve(edges, forbid=[first, second])
    assert len(as_set([*first, *second, *third])) == 6


def test_decimal_commas_stay_numbers(files):
    files("d.csv", "id;arm;age;change\nA;treated;40,5;-1,5\nB;control;41,25;2\n")
    flags = "d.csv --between arm --columns age"
    run(f"solve {flags} --roster r.csv")
    assert Path("r.csv").read_text().split()[1] == "A;treated;40,5;-1,5;B;1"
    run(f"verify {flags} r.csv")
    found = bp.solve(bp.read("d.csv", between="arm", columns=["age"]))
    assert found.to_frame().change.tolist() == [-1.5, 2]
