"""A file's name must not promise another format than the one that is written."""

import os
import sys
from pathlib import Path

import pytest

from blossomproof.cli import program
from tests.commands import run

# For each flag that writes a file: names that are refused, warned of, and taken.
OUTPUTS = {
    "solve g.csv --output": ("p.html p.json", "p.tsv p.csv.gz", "p.csv p.txt p"),
    "solve g.csv --roster": ("r.ods r.pdf r.xlsm", "r.tsv", "r.csv r.XLSX r.out"),
    "solve g.csv --certificate": ("c.pdf", "c.csv c.json.gz", "c.json c.jsonl c.cert"),
    "solve g.csv --plot": ("x.png x.eps x.svgz", "x.csv", "x.svg x.html x.png.svg"),
    "curve g.csv --certificate": ("c.svg c.xlsx", "c.gz", "c.jsonl c.json c.proof"),
    "curve g.csv --plot": ("x.PDF x.gif", "x.json", "x.svg x.xml"),
    "trace g.csv --output": ("r.svg r.pdf r.xhtml", "r.csv", "r.json r.htm r.log"),
    "show g.csv --output": ("h.svg h.csv h.gz", "h.graphml", "h.json h.graph"),
    "verify g.csv ab.txt --certificate": ("c.pdf", "c.csv", "c.json c.txt"),
    "stress --output": ("f.pdf f.png", "", ""),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text("name,x,y\na,0,0\nb,1,0\nc,5,5\n")
    Path("ab.txt").write_text("a b\n")


@pytest.mark.parametrize("command", OUTPUTS)
def test_an_ending_that_names_another_format_never_passes_in_silence(command):
    refused, warned, taken = map(str.split, OUTPUTS[command])
    solver = ["--", sys.executable, "-c", ""] * command.startswith("stress")
    for name in refused:
        error = run([*command.split(), name, *solver], 2).stderr
        assert f"so {name} would be misnamed; end it in ." in error
    assert sorted(os.listdir()) == ["ab.txt", "g.csv"]
    for name in warned + taken:
        notes = run([*command.split(), name]).stderr
        assert (f"so {name} is misnamed; end it in ." in notes) == (name in warned)
        assert Path(name).stat().st_size


def test_no_flag_that_writes_a_file_is_left_out():
    writers = {
        (name, flag.opts[-1])
        for name, command in program.commands.items()
        for flag in command.params
        if "." in (flag.metavar or "")
    }
    assert writers == {(x.split()[0], x.split()[-1]) for x in OUTPUTS}
