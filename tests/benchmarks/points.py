"""Points, from a file to a verified certificate."""

import tempfile
from functools import partial
from math import isclose
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import blossomproof as bp
from tests.benchmarks.tables import ABSENT, agree, row, table
from tests.benchmarks.timing import fresh_process, once
from tests.public import DATA


def _normal(n, axes, seed=1):
    return np.random.default_rng(seed).normal(size=(n, axes))


def _repeated(n, sites):
    return _normal(sites, 2)[np.random.default_rng(2).integers(sites, size=n)]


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


def _command(*words):
    """The best of three in seconds, or of one that is long, and the peak megabytes."""
    run = partial(fresh_process, "-m", "blossomproof", *words)
    runs = [run()]
    runs += [run() for _ in range(2 * (runs[0][0] < 5))]
    seconds, megabytes = min(runs)
    return seconds, round(megabytes)


def _scipy(path, treated):
    rows = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2))
    costs = cdist(rows[:treated], rows[treated:])
    return costs[linear_sum_assignment(costs)].sum()


def _two_groups(folder, treated, controls):
    """The first is shifted by half a standard deviation along each axis."""
    rows, proof = _normal(treated + controls, 2), folder / "proof"
    rows[:treated] += 0.5
    path = _saved(folder, rows, treated)
    ours = _command("solve", path, "--between=arm", "--certificate", proof)
    total, peer = once(partial(_scipy, path, treated))
    weight = bp.Certificate.from_json(proof.read_text()).weight
    agree(isclose(weight, total, abs_tol=treated / 10**6), True)
    row(f"`solve --between`, {treated:,} and {controls:,}", *ours, peer)


def points():
    table("Question", "Seconds", "Peak MB", "scipy on all pairs, s")
    cases = {
        "`solve`, 20,000 in a plane": ("solve", _normal(20_000, 2)),
        "`solve`, 20,000 on 2,000 sites": ("solve", _repeated(20_000, 2_000)),
        "`solve`, 100,000 in a plane": ("solve", _normal(100_000, 2)),
        "`curve`, 100,000 in a plane": ("curve", _normal(100_000, 2)),
        "`solve`, 5,000 × 10 traits, Mahalanobis": (
            *("solve", _subjects()),
            "--metric=mahalanobis",
        ),
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        proof = "--certificate", folder / "proof"
        for title, (command, rows, *words) in cases.items():
            path = _saved(folder, rows)
            row(title, *_command(command, path, "--format=points", *words, *proof), "")
        title, path = "`solve`, TSPLIB's pla85900", DATA / "points" / "pla85900.tsp.gz"
        if path.exists():
            row(title, *_command("solve", path, *proof), "")
        else:
            row(title, ABSENT)
        _two_groups(folder, 2_000, 20_000)
        _two_groups(folder, 2_500, 2_500)
