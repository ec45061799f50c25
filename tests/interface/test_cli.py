"""The command line, as a user meets it."""

import csv
import gzip
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import blossomproof as bp
from blossomplay import examples
from blossomproof.cli import display, program
from blossomproof.solving.solver import Solver
from blossomspec import Step, write_trace
from blossomspec.paper.claims import RUN_CLAIMS
from tests.commands import run

COMMAND = [sys.executable, "-m", "blossomproof"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("path.csv").write_text("a,b,3\nb,c,0.5\nc,d,3\nd,e,9\n")


def test_help_and_version():
    version, engines = run("--version").stdout.splitlines()
    assert version == f"blossomproof {bp.__version__}"
    assert engines in (
        "Engines: reference, fast, compiled",
        "Engines: reference, fast (compiled is not installed)",
    )
    assert ("not" in engines) == ("compiled" not in bp.ENGINES)
    assert re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.M) == [
        "demo",
        "show",
        "solve",
        "curve",
        "explain",
        "trace",
        "verify",
        "stress",
    ]


@pytest.mark.parametrize("name", ["", *program.commands])
def test_the_example_in_the_help_works_as_it_is_printed(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = run(f"{name} --help").stdout.partition("Options:")[0]
    *files, command = map(shlex.split, re.findall(r"^ {6}(\S.*)", text, re.M))
    for tool, content, sign, path in files:
        assert (tool, sign) == ("printf", ">")
        (tmp_path / path).write_text(content.replace(r"\n", "\n"))
    assert command[:2] == ["blossomproof", name or "solve"]
    result = run(command[1:], status=1 if name == "stress" else 0)
    assert result.output and "Warning" not in result.output


def test_the_demo_shrinks_deshrinks_and_checks_every_statement():
    text = run("demo").stdout
    assert " shrink " in text and " deshrink " in text
    assert re.findall(r"^ +(\d) +(\d+)(?: +\d+)?$", text, re.M) == [
        ("0", "0"),
        ("1", "4"),
        ("2", "18"),
        ("3", "36"),
    ]
    for claim in RUN_CLAIMS:
        assert re.search(re.escape(claim.name) + " +[1-9]", text)


@pytest.mark.parametrize(
    ("flags", "objective", "total"),
    [
        (
            "",
            "least total weight, with as many pairs as possible",
            "2 pairs, total weight 6.",
        ),
        (
            "--size 1",
            "least total weight, with exactly 1 pair",
            "1 pair, total weight 0.5.",
        ),
        (
            "--size 0",
            "least total weight, with exactly 0 pairs",
            "0 pairs, total weight 0.",
        ),
        (
            "--size any",
            "least total weight, with any number of pairs",
            "No pair lowers the total.",
        ),
        (
            "--maximize --size any",
            "greatest total weight, with any number",
            "total weight 12.",
        ),
        (
            "--unmatched-cost 1",
            "least total weight plus 1 for each unmatched node",
            "unmatched cost: 3.5.",
        ),
    ],
)
def test_solve_says_which_objective_it_solved(flags, objective, total):
    text = run(f"solve path.csv {flags}").stdout
    assert text.startswith(f"Objective: the {objective}") and total in text


def test_json_is_all_that_goes_to_standard_output():
    assert json.loads(run("solve path.csv --size 1 --json").stdout) == {
        "size": 1,
        "weight": "1/2",
        "pairs": [["b", "c"]],
        "unmatched": ["a", "d", "e"],
    }
    assert json.loads(run("curve path.csv --json").stdout) == {
        "weights": ["0", "1/2", "6"]
    }
    checks = json.loads(run("curve path.csv --json --check --engine fast").stdout)[
        "checks"
    ]
    assert checks["corollary-6"] == 2


def test_a_curve_says_what_was_proved():
    assert "Proved optimal for every size" in run("curve path.csv").stdout
    assert "for every size" in run("curve path.csv --json").stderr
    text = run("curve path.csv --no-certify").stdout
    assert "Only the largest size, 2 pairs, is certified" in text
    assert "Proved" not in text
    answer = json.loads(run("curve path.csv --no-certify --json").stdout)
    assert answer == {"weights": ["0", "1/2", "6"], "certified": False}
    refusal = run("curve path.csv --no-certify --certificate proof.jsonl", 2).stderr
    assert "drop one" in refusal and not Path("proof.jsonl").exists()


@pytest.mark.parametrize(("flag", "best"), [("", "least"), ("--maximize", "greatest")])
def test_a_curve_s_certificate_is_written_and_verified(flag, best):
    table = run(f"curve path.csv {flag} --certificate proof.jsonl").stdout
    verified = run("verify path.csv proof.jsonl").stdout
    assert f"the {best} total weight for each size up to 2 pairs" in verified
    assert verified.split("\n\n")[1] in table
    piped = run(f"curve path.csv {flag} --certificate -").stdout
    assert (
        run("verify path.csv -", input=gzip.compress(piped.encode())).stdout == verified
    )
    Path("path.csv").write_text("a,b,4\nb,c,0.5\nc,d,3\nd,e,9\n")
    assert "The curve certificate fails" in run("verify path.csv proof.jsonl", 1).stderr


def test_skipped_claims_and_edges_set_aside_are_reported():
    edges = "".join(f"n{v},n{v + 1},{v}\n" for v in range(9)) + "n1,n1,4\nn1,n0,7\n"
    result = run("solve - --check", input=gzip.compress(edges.encode()))
    assert re.search("Proposition 5 +skipped", result.stdout)
    assert "set aside 1 loop and 1 parallel edge" in result.stderr


def test_a_certificate_is_written_verified_and_refuted():
    run("solve path.csv --size 1 --certificate proof.json")
    assert "with exactly 1 pair" in run("verify path.csv proof.json").stdout
    text = Path("proof.json").read_text().replace('"size": 1', '"size": "max"')
    Path("proof.json").write_text(text, "utf-16")
    assert 'it says "max"' in run("verify path.csv proof.json", 1).stderr
    assert "standard input: not JSON" in run("verify path.csv -", 2, text[:-9]).stderr


@pytest.mark.parametrize("flags", ["", "--maximize", "--engine fast"])
def test_a_trace_is_written_and_verified(flags):
    run(f"trace path.csv -o run.jsonl {flags}")
    assert "a finished run" in run("verify path.csv run.jsonl").stdout
    *lines, stop = run(f"trace path.csv {flags}").stdout.splitlines(keepends=True)
    assert "ends early" in run("verify path.csv -", 1, "".join(lines)).stderr
    assert (
        f"line {len(lines) + 1}"
        in run("verify path.csv -", 2, "".join(lines) + stop[:9]).stderr
    )


def test_a_faulty_trace_gets_every_claim_that_fails_at_its_first_faulty_step():
    G = examples.FIGURE_2._instance(False)
    Path("figure.csv").write_text(
        "".join(f"{u},{v},{w}\n" for u, v, w in examples.FIGURE_2.edges)
    )
    trace = "".join(write_trace(Step.of(G, s) for s in examples.uneven_run()))
    found = re.findall(
        r"after step (\d+).*\[(.*)\]", run("verify figure.csv -", 1, trace).stderr
    )
    assert found[0] == ("5", "condition-2") and {
        ("5", "corollary-4"),
        ("5", "theorem-7"),
    } < set(found)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("solve path.csv --size perfect", 3, "the most possible is 2 pairs"),
        ("solve path.csv --size -1", 2, "not a number of pairs"),
        ("solve path.csv --size 1 --unmatched-cost 2", 2, "drop --size 1"),
        ("solve path.csv --unmatched-cost 1e999999999", 2, "--max-digits"),
        (
            "solve path.csv --max-edges 3",
            2,
            "path.csv: 4 edges are more than the limit of 3",
        ),
        ("solve path.csv --columns 1,2,7", 2, "no column '7'"),
        ("solve path.csv --format dimacs", 2, "path.csv: line 1: expected 'p edge"),
        ("solve absent.csv", 2, "cannot read absent.csv"),
        ("solve .", 2, "cannot read ."),
        ("solve path.csv -o no/folder.csv", 2, "cannot write no/folder.csv"),
        ("solve path.csv -o .", 2, "cannot write ."),
        ("solve path.csv -o ./path.csv", 2, "named twice"),
        ("solve path.csv -o pairs.xlsx", 2, "writes CSV"),
        ("verify path.csv absent.json", 2, "cannot read absent.json"),
        ("verify path.csv path.csv", 1, "node b is in both a–b and b–c"),
        ("verify - -", 2, "only one"),
    ],
)
def test_a_mistake_gets_a_message_and_a_status(arguments, status, message):
    result = run(arguments, status)
    assert message in result.stderr and result.stdout == ""
    assert os.listdir() == ["path.csv"]


def test_pairs_open_in_a_spreadsheet_as_text():
    Path("odd.csv").write_text('=1+1,@x,-2.5\n"Zoë, J",-7,1/3\n+a,-b,1\n', "utf-8")
    run("solve odd.csv -o pairs.csv")
    with open("pairs.csv", encoding="utf-8", newline="") as stream:
        assert list(csv.reader(stream)) == [
            ["\ufeffsource", "target", "weight"],
            ["'=1+1", "'@x", "-2.5"],
            ["Zoë, J", "-7", " 1/3"],
            ["'+a", "'-b", "1"],
        ]
    assert bp.solve(bp.read("pairs.csv")).weight == bp.solve(bp.read("odd.csv")).weight


def test_labels_are_not_terminal_markup():
    text = run("solve -", input="[bold]a[/],\x1b[31m:smile:,1\n").stdout
    assert "[bold]a[/]  \\x1b[31m:smile:" in text


def test_an_interrupted_run_leaves_the_old_files(monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    Path("pairs.csv").write_text("old")
    monkeypatch.setattr(Solver, "solve", interrupt)
    run("solve path.csv -o pairs.csv --certificate proof.json", 130)
    assert (sorted(os.listdir()), Path("pairs.csv").read_text()) == (
        ["pairs.csv", "path.csv"],
        "old",
    )


@pytest.mark.parametrize("arguments", ["demo", "trace path.csv", "solve path.csv -o -"])
def test_a_closed_pipe_is_no_traceback(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run(
        [*COMMAND, *arguments.split()], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert result.returncode == 141
    assert all(line.startswith(b"Read as:") for line in result.stderr.splitlines())


def test_a_terminal_that_knows_only_ascii():
    text = subprocess.check_output(
        [*COMMAND, "demo"], env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert b"Theorem 7" in text


def test_a_long_run_in_a_terminal_shows_a_bar(monkeypatch, capsys):
    monkeypatch.setattr(display, "PROGRESS_AFTER", -1)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    with display.progress() as advance:
        advance(1, 4)
    assert "1/4" in capsys.readouterr().err


@pytest.mark.parametrize(
    "edges", ["a,b,3\nb,c,-1\nc,d,3", "a,a,1", "a,b,1e900\nc,d,1e-900", "a,b,0"]
)
def test_the_plot_has_a_point_for_each_weight_and_each_marginal(edges):
    sizes = len(
        json.loads(run("curve - --json --plot out.svg", input=edges).stdout)["weights"]
    )
    points = ElementTree.parse("out.svg").findall("{*}circle")
    assert len(points) == 2 * sizes - 1
    assert all(
        0 < float(p.get("cx")) < 720 and 0 < float(p.get("cy")) < 500 for p in points
    )


def test_a_graph_too_large_to_draw_is_refused():
    edges = "".join(f"n{v},n{v + 1},1\n" for v in range(120))
    assert (
        "121 nodes, and the limit for drawing is 120"
        in run("trace - -o run.html", 2, edges).stderr
    )
    assert os.listdir() == ["path.csv"]


def test_standard_output_gets_utf_8_and_single_line_ends_under_any_code_page():
    Path("poles.csv").write_text("Łukasz,Zoë,1\n", "utf-8")
    script = (
        "import io, sys; from blossomproof.cli import main;"
        "sys.stdout = io.TextIOWrapper(sys.stdout.buffer, 'cp1252', newline='\\r\\n');"
        "main(['solve', 'poles.csv', '-o', '-'])"
    )
    printed = subprocess.check_output([sys.executable, "-c", script])
    assert printed == "source,target,weight\r\nŁukasz,Zoë,1\r\n".encode()


def test_every_verdict_on_a_doubtful_table_says_so():
    Path("case.csv").write_text("Ann,Bo,1\nann,Cy,2\n")
    for command in (
        "solve case.csv --certificate proof.json",
        "curve case.csv --certificate proof.jsonl",
        "curve case.csv --no-certify",
        "verify case.csv proof.json",
        "verify case.csv proof.jsonl",
    ):
        result = run(command)
        assert "for the table as read" in result.stdout and "Warning: " in result.stderr
    assert json.loads(run("curve case.csv --json").stdout)["doubts"]
    run("solve case.csv --strict -o pairs.csv", 2)
    assert not Path("pairs.csv").exists()


def test_flags_for_reading_may_be_repeated():
    Path("odd.csv").write_text("u,v,km,min\na,b,-1,1\nb,c,4,1\nc,d,x,1\nd,e,2,1\n")
    flags = "--missing -1 --missing x --ignore min --ignore e --json"
    assert json.loads(run(f"solve odd.csv {flags}").stdout)["pairs"] == [["b", "c"]]
