"""Points, from a file to a verified certificate, beside LEMON and scipy."""

import json
import tempfile
from functools import partial
from itertools import combinations
from math import isclose
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

import blossomproof as bp
from tests.benchmarks import peers
from tests.benchmarks.tables import ABSENT, agree, row, table
from tests.benchmarks.timing import fresh_process, once
from tests.public import DATA

NEAREST, FEW = 10, 6_000  # A peer gets all pairs of up to so many points
_PURE = (
    "import sys; sys.modules['blossomproof._kernel'] = None; "
    "from blossomproof.cli import main; main()"
)


def _normal(n, axes, seed=1):
    return np.random.default_rng(seed).normal(size=(n, axes))


def _subjects():
    """Each trait depends in part on those before it."""
    return _normal(5_000, 10) @ np.triu(np.ones((10, 10)))


def _saved(folder, rows, treated=0):
    path, axes = folder / "points.csv", range(rows.shape[1])
    lines = ["subject," + ",".join(f"t{j}" for j in axes) + ",arm" * bool(treated)]
    for v, x in enumerate(rows):
        arm = (",treated" if v < treated else ",control") * bool(treated)
        lines.append(f"s{v}," + ",".join(f"{t:.4f}" for t in x) + arm)
    path.write_text("\n".join(lines))
    return path


def _command(*words, start=("-m", "blossomproof")):
    """The best of three in seconds, or of one that is long, and the peak megabytes."""
    runs = [fresh_process(*start, *words)]
    runs += [fresh_process(*start, *words) for _ in range(2 * (runs[0][0] < 15))]
    seconds, megabytes = min(runs)
    return seconds, round(megabytes)


def _lemon(points, pairs):
    with peers.graph_file(points.graph(pairs)) as path:
        return peers.lemon(path)


def _beside_lemon(points, best):
    """It finds only perfect matchings, and cannot tell if near pairs are enough."""
    n = len(points.labels)
    if not peers.has_lemon() or n % 2:
        return ["odd count" if n % 2 else "skipped: no LEMON"] * 2
    places = np.array(points.metric.places, float)
    nearest = KDTree(places).query(places, NEAREST + 1)[1].tolist()
    near = [(u, v) for u, around in enumerate(nearest) for v in around]
    cost, seconds = _lemon(points, near)
    fault = f", {cost - best:,} too heavy" * (cost != best)
    if 2 * len(bp.solve([(u, v, 1) for u, v in near])) < n:
        fault = ", no perfect matching"
    cells = [f"{seconds:.2g}{fault}"]
    if n > FEW:
        return [*cells, "too large"]
    cost, seconds = _lemon(points, combinations(range(n), 2))
    agree(best, cost)
    return [*cells, seconds]


def points():
    table(
        "Input",
        "`solve`, s",
        "Peak MB",
        "`verify`, s",
        "`solve` in pure Python, s",
        f"LEMON on the {NEAREST} nearest, s",
        "LEMON on all pairs, s",
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        inputs = {
            x: (DATA / "points" / f"{x}.tsp.gz", {})
            for x in ("rl5934", "pla7397", "d15112", "pla85900")
        }
        subjects = _saved(folder, _subjects()), {"metric": "mahalanobis"}
        inputs["5,000 × 10 traits, Mahalanobis"] = subjects
        for title, (path, flags) in inputs.items():
            if not path.exists():
                row(title, ABSENT)
                continue
            words, proof = [f"--{k}={x}" for k, x in flags.items()], folder / "proof"
            ours = _command("solve", path, *words, "--certificate", proof)
            checking, _ = _command("verify", path, proof, *words)
            pure, _ = _command("solve", path, *words, start=("-c", _PURE))
            found = bp.read(path, **flags)._read.points
            best = bp.Certificate.from_dict(json.loads(proof.read_text())).weight
            row(
                title,
                *ours,
                checking,
                pure,
                *_beside_lemon(found, int(best * found.scale)),
            )


def _scipy(path, treated):
    rows = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2))
    costs = cdist(rows[:treated], rows[treated:])
    return costs[linear_sum_assignment(costs)].sum()


def questions():
    table("Question", "Seconds", "Peak MB", "scipy on all pairs, s")
    crowds = _normal(20_000, 2) + 100 * _normal(30, 2, 2)[np.arange(20_000) % 30]

    def arms(treated, controls):
        rows = _normal(treated + controls, 2)
        rows[:treated] += 0.5
        return rows, treated

    between = ["--between", "arm"]
    cases = {
        "`solve`, 100,000 in a plane": ("solve", _normal(100_000, 2), 0),
        "`solve`, 20,000 in 30 far crowds": ("solve", crowds, 0),
        "`solve`, 20,000 × 10 traits": ("solve", _normal(20_000, 10), 0),
        "`solve`, 5,000 × 10 traits, Manhattan": (
            *("solve", _subjects(), 0),
            "--metric=manhattan",
        ),
        "`solve --cutoff`, 100,000, about 5 partners each": (
            *("solve", _normal(100_000, 2), 0),
            "--cutoff=0.014",
        ),
        "`solve --between`, 2,000 and 20,000": (
            "solve",
            *arms(2_000, 20_000),
            *between,
        ),
        "`solve --between`, 2,500 and 2,500": ("solve", *arms(2_500, 2_500), *between),
        "`solve --between`, 10,000 and 10,000": (
            *("solve", *arms(10_000, 10_000)),
            *between,
        ),
        "`solve --maximize`, 5,000": ("solve", _normal(5_000, 2), 0, "--maximize"),
        "`curve`, 10,000 in a plane": ("curve", _normal(10_000, 2), 0),
        "`curve`, 100,000 in a plane": ("curve", _normal(100_000, 2), 0),
        "`curve`, 5,000 × 10 traits, Mahalanobis": (
            *("curve", _subjects(), 0),
            "--metric=mahalanobis",
        ),
        "`curve --between`, 1,000 and 10,000": (
            "curve",
            *arms(1_000, 10_000),
            *between,
        ),
        "`curve --between`, 1,000 and 1,000": ("curve", *arms(1_000, 1_000), *between),
    }
    with tempfile.TemporaryDirectory() as name:
        for title, (command, rows, treated, *words) in cases.items():
            path, proof, peer = (
                _saved(Path(name), rows, treated),
                Path(name, "proof"),
                "",
            )
            ours = _command(
                command, path, "--format=points", *words, "--certificate", proof
            )
            if treated > FEW:
                peer = "skipped: about ten minutes"
            elif treated and command == "solve":
                total, peer = once(partial(_scipy, path, treated))
                weight = bp.Certificate.from_json(proof.read_text()).weight
                agree(isclose(weight, total, abs_tol=treated / 10**6), True)
            row(title, *ours, peer)
