"""Every figure of the site's page on speed, as Markdown tables.

It stops if two solvers disagree on a weight.
"""

import argparse
import os
import platform
from importlib.metadata import version
from pathlib import Path

import blossomproof as bp
from tests.benchmarks import (
    checked,
    lean,
    libraries,
    matrices,
    native,
    points,
    reading,
    rules,
)

parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
parser.add_argument("--blossom-vi", type=Path, metavar="PATH", help="its executable")
SECTIONS = {
    "native": lambda: native.cpp_peers(arguments.blossom_vi),
    "tails": native.heavy_tails,
    "matrices": matrices.matrices,
    "points": points.points,
    "rules": rules.rules,
    "libraries": libraries.python_peers,
    "checked": checked.checked_runs,
    "lean": lean.proved_checker,
    "files": reading.files,
}
parser.add_argument("sections", nargs="*", help=f"some of {', '.join(SECTIONS)}")
arguments = parser.parse_args()
if unknown := set(arguments.sections) - set(SECTIONS):
    parser.error(f"no section {', '.join(unknown)}; there are {', '.join(SECTIONS)}")
if arguments.blossom_vi and not arguments.blossom_vi.is_file():
    parser.error(f"there is no file {arguments.blossom_vi}")
if "compiled" not in bp.ENGINES:
    parser.error("the compiled engine is not installed")

names = ("networkx", "rustworkx", "numpy", "scipy")
print(
    f"{os.cpu_count()} cores, {platform.machine()};",
    f"Python {platform.python_version()},",
    ", ".join(f"{name} {version(name)}" for name in names),
)
for name in arguments.sections or SECTIONS:
    SECTIONS[name]()
