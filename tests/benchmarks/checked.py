"""Runs in which every claim is asserted after every step."""

import random
import tempfile
from itertools import combinations
from pathlib import Path

from tests.benchmarks.tables import ABSENT, row, table
from tests.benchmarks.timing import fresh_process
from tests.public import DATA


def _best(*arguments):
    runs = (fresh_process("-m", "blossomproof", *arguments) for _ in range(3))
    seconds, peak = min(runs)
    return seconds, round(peak)


def checked_runs():
    table("Task, in a new process", "Seconds", "Peak MB")
    row("`demo`", *_best("demo"))
    with tempfile.TemporaryDirectory() as folder:
        path, rng, worst = Path(folder, "edges.csv"), random.Random(1), (0, 0)
        for _ in range(10):  # the largest graphs on which the polytope is checked
            ends = rng.sample(list(combinations("abcdefgh", 2)), 15)
            path.write_text("".join(f"{u},{v},{rng.randint(1, 99)}\n" for u, v in ends))
            worst = max(worst, _best("curve", path, "--check"))
    row("`curve --check` on 8 nodes and 15 edges, the slowest of 10", *worst)
    for name in ("berlin52", "kroA100"):
        path = DATA / "tsplib" / f"{name}.tsp"
        figures = _best("curve", path, "--check") if path.exists() else (ABSENT, "")
        row(f"`curve {name}.tsp --check`", *figures)
