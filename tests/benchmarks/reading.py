"""How long large files take to read, beside pandas, which gives no graph."""

import random
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import blossomproof as bp
from tests.benchmarks.tables import row, table
from tests.benchmarks.timing import fresh_process, in_turns

EDGES = 10**6


def files():
    table("CSV", "`read`, s", "pandas, s", "Ratio", "Peak MB", "pandas, MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        for name, text in _texts():
            path.write_text(text)
            ours, peer = _seconds(path)
            row(name, ours, peer, ours / peer, *_megabytes(path))


def _texts():
    rng = random.Random(1)

    def edges(n, prefix, weight):
        us, vs = (rng.choices(range(n), k=EDGES) for _ in "uv")
        ends = zip(us, vs, strict=True)
        lines = (f"{prefix}{u},{prefix}{v},{weight()}\n" for u, v in ends)
        return "source,target,weight\n" + "".join(lines)

    def whole():
        return rng.randint(1, 10**6)

    for n in (20_000, 200_000):
        yield f"{n:,} names, 2 decimals", edges(n, "n", lambda: whole() / 100)
    yield "20,000 names, 17 digits", edges(20_000, "n", rng.random)
    yield "200,000 numbered nodes, integers", edges(200_000, "", whole)
    costs = np.random.default_rng(1).random((1000, 1000)) * 1000
    names = [f"n{i}" for i in range(1000)]
    matrix = pd.DataFrame((costs + costs.T).round(2), names, names)
    yield "matrix of 1,000 × 1,000, 2 decimals", matrix.to_csv()


def _seconds(path):
    with warnings.catch_warnings(action="ignore"):  # some pairs come twice
        return in_turns(lambda: bp.read(path).notes, lambda: pd.read_csv(path))


def _megabytes(path):
    ours = "import blossomproof, sys; blossomproof.read(sys.argv[1]).notes"
    peer = "import pandas, sys; pandas.read_csv(sys.argv[1])"
    return (round(fresh_process("-c", x, path)[1]) for x in (ours, peer))
