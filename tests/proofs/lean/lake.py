"""Build the proofs, list what they rest on, and run the proved checker."""

import json
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

from filelock import FileLock

from tests.public import ROOT
from tests.tools import missing

PROJECT, TOOLS = ROOT / "spec/lean", Path(__file__).parent
CHECK = PROJECT / ".lake/build/bin/check"
LIBRARIES = ("Statements", "Proofs", "Check")
STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}
ABSENT = (
    "the Lean proofs were not checked, as lake is not on the path; get it with "
    "`micromamba create -p DIR -c conda-forge lean4=4.33.0` or elan, as the README says"
)


def lake(*arguments, input=None, path=""):
    # In the project's folder, where elan finds the pinned toolchain.
    command = ["lake", *map(str, arguments)]
    done = subprocess.run(
        command,
        cwd=PROJECT,
        env=os.environ | ({"LEAN_PATH": str(path)} if path else {}),
        input=input,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@cache
def _built():
    (PROJECT / ".lake").mkdir(exist_ok=True)
    with FileLock(PROJECT / ".lake/tests.lock"):  # for the workers of pytest -n
        lake("build")
        lake("--dir", TOOLS, "build")


def build():
    if not shutil.which("lake"):
        missing(ABSENT)
    _built()


def modules():
    """Those of all files, so that none can stay out of the build unseen."""
    paths = (x.relative_to(PROJECT).with_suffix("") for x in PROJECT.rglob("*.lean"))
    return sorted(".".join(x.parts) for x in paths if x.parts[0] != ".lake")


def audit(imports, libraries, folder=""):
    """By name: the axioms of each declaration, what it proves, and if it escapes."""
    lines = [f"import {x}" for x in ("Audit", *imports)]
    source = "\n".join([*lines, f"#audit {' '.join(libraries)}"])
    output = lake("--dir", TOOLS, "env", "lean", "--stdin", input=source, path=folder)
    return {x["name"]: x for x in map(json.loads, output.strip().splitlines())}


def judge(cases):
    """The checker's exit status and message for each case."""
    lines = (json.dumps(case._asdict()) + "\n" for case in cases)
    output = lake("env", TOOLS / ".lake/build/bin/batch", input="".join(lines))
    return list(map(json.loads, output.split("\n")[:-1]))
