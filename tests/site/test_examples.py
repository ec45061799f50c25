"""The examples in the README and the docs, run as a reader would run them.

A block with a title is a file. A `console` block is typed into a shell, and a `pycon`
block into Python. `...` stands for any output.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.public import ROOT

BLOCK = re.compile(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```$', re.M | re.S)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    if "node_modules" not in page.parts
    and re.search("```(console|pycon)", page.read_text("utf-8"))
]
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)


def status(output):
    """The exit status that goes with what a page shows."""
    if "There is no matching" in output:
        return 3
    return int(bool(re.search(r' fails\b|not optimal|not prove |"failed"', output)))


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, expected in COMMAND.findall(block):
        result = subprocess.run(
            command,
            shell=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,  # as a terminal shows them
            encoding="utf-8",
            env=os.environ | {"PATH": path},
        )
        assert result.returncode == status(expected), result.stdout
        assert doctest.OutputChecker().check_output(
            expected, result.stdout, doctest.ELLIPSIS
        ), result.stdout


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    shutil.copy(ROOT / "spec/check.py", tmp_path)  # as a reader would download it
    names = {}
    for language, title, text in BLOCK.findall(page.read_text("utf-8")):
        if title:
            Path(title).write_text(text, "utf-8")
        elif language == "console":
            run_console(text)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            assert language in ("sh", "text"), "set-up commands, or what those print"
