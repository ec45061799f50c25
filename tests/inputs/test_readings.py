"""A reading can be seen, stated and stored, and then nothing is guessed."""

import json
import shlex
import shutil
import subprocess
import sys
import warnings
from contextlib import suppress
from dataclasses import fields, replace
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import blossomproof as bp
from blossomproof.cli import program
from blossomproof.inputs import guess
from tests.commands import run
from tests.inputs.invented import cases
from tests.inputs.reading import parse, weights
from tests.inputs.test_edge_lists import SAME_PATH
from tests.inputs.test_untidy_tables import SAME

pytestmark = pytest.mark.filterwarnings("ignore::blossomproof.ReadingWarning")

KEPT = sorted(Path(__file__).parent.glob("*/*.*"))
KEPT = [x for x in KEPT if x.suffix not in (".pyc", ".md") and x.stem != "expected"]
JOBS = "Hours\nworker;cut;sew;pack;Total\nAna;3;4,5;NA;7,5\nBo;2,5;7;6;15,5\n"
LAYOUTS = [
    ("A,5,7,9\nB,3,4\nC,8\nD", ""),
    ("0,3,8,5\n0,4,7,\n0,2,,\n0,,,\n", ""),
    ("3\n8 4\n9 7 2\n", "--triangle strict-lower"),
    (",a,b,c\nb,3,,\nc,8,4,\nd,5,7,2\n", ""),
    (",,\n5,,\n7,3,\n", ""),
    ("0,5,7,9\n5,0,3,4\n7,3,0,8\n9,4,8,0", "--ignore 2"),
    ("id,from,to,km\n2,1,2,5\n4,2,3,9\n1,3,4,7", "--ignore 4"),
    (",p,q\nline 3,1,2\nline 9,4,3\nx,5,8", "--ignore 'line 3'"),
    (",Mon,,Tue\nWho,am,pm,am\nAl,1,2,3\nBo,5,4,9", ""),
    ("Given,Family,Mon,Tue\nAl,Orr,1,2\nAl,Pym,3,4\nBo,Orr,5,6", "--format assignment"),
    ("# u v w\na b 1\nb c 2", "--header-lines 1"),
    (
        "Team,Who,p,q\nx,Al,1,2\ny,Bo,5,3\nx,Cy,4,9",
        "--labels Who,Team --format assignment",
    ),
    ("x,arm,name\n1,t,a\n2,c,b\n4,c,c", "--between arm --cutoff 2.5"),
]


def as_seen(graph):
    return graph.nodes, list(graph.edges)


def assert_stated_in_full(path, flags=()):
    """By the flags of `show`, and by a reading that has been through JSON."""
    shown = json.loads(run(["show", str(path), "--json", *flags]).stdout)
    graph = bp.read(path, reading=bp.Reading.from_dict(shown["reading"]))
    guessed, stated = (
        run(["show", str(path), "-o", "-", *x], None).stdout
        for x in (flags, ["--no-guess", *shown["flags"]])
    )
    assert guessed == stated and graph.reading.flags == shown["flags"]
    assert not guessed or guessed == graph.to_json()
    assert (graph.summary, graph.doubts) == (shown["summary"], [])


def test_the_flags_state_the_reading_of_each_kept_table():
    read = [x for x in KEPT if run(["show", str(x)], None).exit_code == 0]
    for path in read:
        assert_stated_in_full(path)
    assert len(read) > 80


@pytest.mark.parametrize(
    ("text", "flags"),
    [*LAYOUTS, *((x, "") for x in (*SAME_PATH.values(), *SAME.values()))],
    ids=lambda x: repr(x)[:20],
)
def test_the_flags_state_each_layout(tmp_path, text, flags):
    (path := tmp_path / "table").write_text(text, "utf-8", newline="")
    assert_stated_in_full(path, shlex.split(flags))


@pytest.mark.slow
def test_the_reading_of_an_invented_table_gives_its_graph_again(tmp_path):
    path, count = tmp_path / "table", 0
    for data, flags, *_ in cases(1500, seed=1):
        make = bp.read if isinstance(data, bytes) else bp.Graph
        if isinstance(data, bytes):
            path.write_bytes(data)
            data = path
        try:
            graph = make(data, **flags)
        except bp.InputError:
            continue
        again = make(data, reading=graph.reading)
        assert (as_seen(again), again.reading) == (as_seen(graph), graph.reading)
        count += 1
    assert count > 1000


@pytest.mark.parametrize(
    ("text", "flags", "flag"),
    [
        (
            "a,b,cost,by\nAl,Bo,1,car\nBo,Cy,2,bus",
            {"format": "matrix"},
            "--format matrix",
        ),
        ("A\nB 3\nC 8 4\nD 5 7 2", {"triangle": "upper"}, "--triangle upper"),
        ("9,1,2\n8,3,4", {"format": "edgelist", "row_labels": True}, "--row-labels"),
    ],
)
def test_a_flag_that_has_no_effect_is_a_doubt(text, flags, flag):
    assert parse(text, **flags).doubts[0].startswith(f"{flag} does not fit")


@pytest.mark.slow
def test_the_guesser_keeps_each_flag_or_says_that_it_has_not():
    stated = [
        *({"format": x} for x in ("edgelist", "matrix", "assignment", "points")),
        *({"triangle": x} for x in ("lower", "upper")),
        *({"decimal": x} for x in ".,"),
        {"directed": "min"},
        {"metric": "manhattan"},
        {"header": False},
    ]
    count = 0
    for path, flags in product(KEPT, stated):
        with suppress(bp.InputError):
            graph, ((name, said),) = bp.read(path, **flags), flags.items()
            used = getattr(graph.reading, name)
            # Formats of their own, and JSON's mappings, have no rows to head.
            if graph.preview and path.suffix != ".json":
                is_kept = used in (said, f"strict-{said}")
                assert is_kept != any("no effect" in x for x in graph.doubts), path
                count += 1
    assert count > 500


@pytest.mark.parametrize("word", ["NA", "-", ""])
def test_a_value_counts_before_the_guess_that_a_word_is_a_gap(word):
    text = f",x,y,z\na,5,{word},4\nb,2,3,4"
    assert weights(parse(text, value={word: 7}))["a", "y"] == 7
    with pytest.raises(bp.InputError, match="--missing and --value both name"):
        parse(text, value={word: 7}, missing=word)


def test_each_field_is_a_flag():
    flags = {option.name for option in program.commands["show"].params}
    assert {x.name for x in fields(bp.Reading)} - flags == {"reset_index"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("jobs.csv").write_text(JOBS)


def calls_into_the_guesser(job):
    called, home = [], str(Path(guess.__file__).parent)
    sys.setprofile(lambda frame, *_: called.append(frame.f_code.co_filename))
    try:
        job()
    finally:
        sys.setprofile(None)
    return sum(name.startswith(home) for name in called)


def test_with_no_guess_nothing_of_the_guesser_runs(folder):
    flags = ["--no-guess", *bp.read("jobs.csv").reading.flags]
    frame = pd.DataFrame({"u": ["a"], "v": ["b"], "w": ["1,5"]})
    reading = bp.Graph(frame).reading
    Path("g.dimacs").write_text("p edge 2 1\ne 1 2 3\n")

    def stated():
        run(["solve", "jobs.csv", *flags, "-o", "p.csv", "--certificate", "c.json"])
        run(["verify", "jobs.csv", "p.csv", *flags])
        run("verify jobs.csv c.json --as-certified")
        run("curve g.dimacs --no-guess")
        assert bp.solve(bp.Graph(frame, reading=reading)).weight == 1.5

    assert calls_into_the_guesser(stated) == 0
    assert calls_into_the_guesser(lambda: run("solve jobs.csv")) > 100


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("a,b,1", "", "also state --delimiter"),
        ("a,b,1", "--delimiter ,", "also state --format, --header, --row-labels"),
        ("a,b,1", "--delimiter , --format edgelist --no-header", "state --columns;"),
        (
            "1,2",
            "--delimiter , --format points --no-header --no-row-labels --columns 1,2",
            "state --metric;",
        ),
        ("a,b,1.200", "LIST", "line 1: in '1.200' the mark could"),
        ("a,b,NA", "LIST", "line 1: the weight 'NA' is not a number"),
        ("a,b,yes", "LIST", "line 1: the weight 'yes' is not a number"),
        ("a,b,3 km", "LIST", "line 1: the weight '3 km' is not a number"),
        ("a,b,1:30", "LIST", "line 1: the weight '1:30' is not a number"),
        ("Costs\na,b,1\nc,d,2", "LIST", "line 1: the row is too short"),
        ("a,b,1\nc,d,2\n# end", "LIST", "line 3: the row is too short"),
        ("a,b,1\nTotal,,1", "LIST", "line 2: a node is missing"),
        ("a,b,1", "LIST --omit 3", 'omit must be a place such as "line 1-2"'),
        ("a,b,1", "LIST --value x", "value must be WORD=NUMBER"),
        ("a,b,1", "LIST --ignore 1", "there is no row or column '1' to ignore"),
        ("a,b,1\nc,d,2", "LIST --header-lines 2", "line 2 cannot be a header"),
        ("a,b,1", "LIST --counts", "line 1: expected the counts"),
        ("é,b,1".encode("cp1252"), "LIST", "line 1 is not UTF-8 text"),
    ],
    ids=lambda x: repr(x)[-20:],
)
def test_what_is_left_open_or_unaccounted_for_is_an_error(text, flags, message):
    whole = "--delimiter , --format edgelist --no-header --columns 1,2,3"
    words = f"solve - --no-guess {flags.replace('LIST', whole)}"
    assert message in run(words, 2, text).stderr


def test_each_cell_counts_or_is_in_a_place_that_a_note_names(folder):
    graph = bp.read("jobs.csv")
    assert graph.notes[0] == "left out line 1 ('Hours'), a title"
    assert graph.notes[-1] == "left out 'Total', the sum of the others"
    rows = [line.split(";") for line in JOBS.splitlines()]
    for i, j in ((i, j) for i, row in enumerate(rows) for j in range(len(row))):
        changed = [[*row] for row in rows]
        changed[i][j] = "99"
        Path("other.csv").write_text("\n".join(map(";".join, changed)))
        if (i, j) == (1, 4):  # The reading leaves this column out by its name.
            with pytest.raises(bp.InputError, match="Total"):
                bp.read("other.csv", reading=graph.reading)
            continue
        is_same = as_seen(bp.read("other.csv", reading=graph.reading)) == as_seen(graph)
        assert is_same == (i == 0 or j == 4 or (i, j) == (1, 0))  # or the corner


def test_a_reading_fits_a_longer_table_of_its_kind(folder):
    rows = "worker;cut;sew;pack;dye;Total\nAna;3;4,5;NA;9;16,5\nBo;2,5;7;6;9;24,5\n"
    Path("more.csv").write_text(f"Hours\n{rows}Cy;1;NA;2,5;9;12,5\n")
    reading = bp.read("jobs.csv").reading
    assert bp.solve(bp.read("more.csv", reading=reading)).weight == 9.5
    fewer = replace(reading, ignore=["Total", "Bo"])
    assert bp.read("more.csv", reading=fewer).nodes == [
        "Ana",
        "Cy",
        "cut",
        "sew",
        "pack",
        "dye",
    ]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bp.Graph([], reading={}), "must be a Reading"),
        (lambda: bp.Graph([], reading=bp.Reading(), missing=0), "make missing a part"),
        (lambda: bp.Graph(np.eye(3), guess=False), "also state format, header"),
        (lambda: bp.Graph(np.eye(3), delimiter=";"), "delimiter applies only"),
        (lambda: bp.Graph([(1, 2)], omit="row 1"), "omit is for tables"),
        (lambda: bp.Reading.from_dict({"limits": 1}), "knows no 'limits'"),
        (lambda: bp.Reading.from_dict({"columns": "a"}), "columns must be a list"),
    ],
)
def test_a_reading_that_cannot_be(make, message):
    with pytest.raises(bp.InputError, match=message):
        make()


def test_show_prints_the_roles_and_a_command_that_works(folder):
    *lines, command = run("show jobs.csv").stdout.splitlines()
    assert lines[0].split() == ["label", "weight", "weight", "weight", "left", "out"]
    assert lines[2].split() == ["worker", "cut", "sew", "pack", "Total"]
    assert "Note: left out line 1 ('Hours'), a title." in lines
    assert ["Ana", "sew", "4.5"] in map(str.split, lines)
    assert run(shlex.split(command)[1:]).stdout == run("solve jobs.csv").stdout


@pytest.mark.parametrize(
    "command", ["solve", "solve --json", "curve", "curve --json", "trace", "show -o -"]
)
def test_every_answer_says_how_the_table_was_read(folder, command):
    sentence = "Read as: 2 rows (Ana, Bo) against the columns cut, sew, pack."
    assert run(f"{command} jobs.csv").output.count(sentence) == 1
    assert sentence in run("solve jobs.csv --size 3", 3).stderr
    with warnings.catch_warnings(action="error"):
        assert sentence[9:-1] in repr(bp.read("jobs.csv"))


def test_the_printed_command_keeps_a_raised_limit(folder):
    Path("long.csv").write_text("a,b,1e6000\n")
    shown = run(["show", "long.csv", "--max-digits", "7000"]).stdout
    command = shlex.split(shown.splitlines()[-1])
    assert command[-2:] == ["--max-digits", "7000"]
    assert "Proved optimal" in run(command[1:]).stdout


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_the_printed_command_survives_a_shell(folder):
    Path("-a b.csv").write_text(JOBS.replace("Total", '"Total\nAl\'s \\ $x"'))
    command = run(["show", "--", "-a b.csv"]).stdout.splitlines()[-1]
    words = subprocess.check_output(["bash", "-c", f"printf '%s\\0' {command}"])
    assert "weight 7." in run(words.decode().split("\0")[1:-1]).stdout
