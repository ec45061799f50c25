"""Runs in which every claim is asserted after every step."""

from tests.benchmarks.tables import ABSENT, row, table
from tests.benchmarks.timing import fresh_process
from tests.public import DATA


def _best(*arguments):
    runs = (fresh_process("-m", "blossomproof", *arguments) for _ in range(2))
    seconds, peak = min(runs)
    return seconds, round(peak)


def checked_runs():
    table("Task, in a new process", "Seconds", "Peak MB")
    for name in ("berlin52", "kroA100"):
        path = DATA / "tsplib" / f"{name}.tsp"
        figures = _best("curve", path, "--check") if path.exists() else (ABSENT, "")
        row(f"`curve {name}.tsp --check`", *figures)
