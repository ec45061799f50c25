"""How long large files take to read."""

import random
import signal
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import blossomproof as bp
from tests.benchmarks.tables import agree, row, table
from tests.benchmarks.timing import fresh_process, timed


def files():
    _edge_lists()
    _matrices()


def _edge_lists():
    table("CSV", "Nodes", "`read`, s", "New process, s", "Peak MB")
    with tempfile.TemporaryDirectory() as folder:
        path, rng = Path(folder, "edges.csv"), random.Random(1)
        for m, n in ((10**5, 20_000), (10**6, 20_000), (10**6, 200_000)):
            ends = (rng.sample(range(n), 2) for _ in range(m))
            lines = (f"n{u},n{v},{rng.randint(1, 10**6) / 100}\n" for u, v in ends)
            path.write_text("source,target,weight\n" + "".join(lines))
            script = "import blossomproof, sys; blossomproof.read(sys.argv[1]).notes"
            whole, peak = fresh_process("-c", script, path)
            with warnings.catch_warnings(action="ignore"):  # some pairs come twice
                _, call = timed(lambda: bp.read(path).notes)
            row(f"{m:,} edges", n, call, whole, round(peak))
        print(
            "\nCtrl-C while the last is solved ends the process in "
            f"{_interrupt(path):.2f} s."
        )


def _matrices():
    table("CSV of 1,000 × 1,000", "New process, s", "Peak MB", "pandas, s", "Peak MB")
    costs = np.random.default_rng(1).random((1000, 1000)) * 1000
    both_ways, names = costs + costs.T, [f"n{i}" for i in range(1000)]
    ours = "import blossomproof, sys; blossomproof.read(sys.argv[1]).notes"
    peer = "import pandas, sys; pandas.read_csv(sys.argv[1], index_col=0)"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "matrix.csv")
        for name, cells, columns in (
            ("symmetric, 2 decimals", both_ways.round(2), names),
            ("symmetric, 17 digits", both_ways, names),
            ("symmetric but for rounding", both_ways + costs * 1e-15, names),
            ("assignment, 2 decimals", costs.round(2), [f"job {x}" for x in names]),
        ):
            pd.DataFrame(cells, names, columns).to_csv(path)
            runs = [
                min(fresh_process("-c", x, path) for _ in range(3))
                for x in (ours, peer)
            ]
            row(name, *(x for seconds, peak in runs for x in (seconds, round(peak))))


def _interrupt(path):
    command = [sys.executable, "-m", "blossomproof", "curve", path]
    # A benchmark run in the background would pass on its deafness to Ctrl-C.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    ) as process:
        process.stderr.readline()  # the note that follows reading
        time.sleep(0.5)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        agree(process.wait(), 130)
        return time.perf_counter() - start
