"""Nothing is lost to a redirection, a stream that fails, or a flag given twice."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.commands import run

TABLE = "from,to,cost\na,b,3\nb,c,1\nc,d,3\n"
shell = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs Linux")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("e.csv").write_text(TABLE)


def in_a_shell(words):
    command = f'"{sys.executable}" -m blossomproof {words}'
    return subprocess.run(command, shell=True, capture_output=True, text=True)


@shell
@pytest.mark.parametrize("words", ["/dev/stdout >> log", "/dev/fd/3 3>> log"])
def test_a_log_is_added_to(words):
    Path("log").write_text("earlier\n")
    assert in_a_shell(f"solve e.csv -o {words}").returncode == 0
    assert Path("log").read_text().startswith("earlier\nsource,target,weight\na,b,3\n")


@shell
@pytest.mark.parametrize("words", ["- -o e.csv < e.csv", "e.csv -o link.csv"])
def test_the_input_is_never_replaced(words):
    os.link("e.csv", "link.csv")
    result = in_a_shell(f"solve {words}")
    assert result.returncode == 2 and "named twice" in result.stderr
    assert Path("e.csv").read_text() == TABLE


@shell
@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("solve e.csv >&-", 2, "cannot write the result"),
        ("solve e.csv > /dev/full", 2, "No space left"),
        ("--help > /dev/full", 2, "No space left"),
        ("solve - <&-", 2, "cannot read"),
        ("solve e.csv --json 2>&-", 0, '"weight": "6"'),
        ("solve e.csv --json 2> /dev/full", 0, '"weight": "6"'),
        ("solve none.csv 2> /dev/full", 2, ""),
    ],
)
def test_a_closed_or_full_stream(words, status, message):
    result = in_a_shell(words)
    said = result.stdout + result.stderr
    assert result.returncode == status and message in said and "Traceback" not in said


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve e.csv --split from --split=to", "as 'from' and 'to'"),
        ("solve e.csv -o p.csv --output q.csv", "as 'p.csv' and 'q.csv'"),
        ("curve e.csv --header --no-header", "as --header and --no-header"),
        ("stress --seed 1 --seed 2 -- true", "--seed is given more than once"),
    ],
)
def test_no_value_of_a_flag_is_dropped(words, message):
    assert message in run(words, 2).stderr


def test_a_flag_may_be_repeated_if_nothing_is_lost():
    flags = "--size 1 --size 1 --maximize --maximise --missing 3 --missing 9"
    assert "1 pair, total weight 1." in run(f"solve e.csv {flags}").stdout
