"""Matrices in memory, beside scipy's solver for the assignment problem."""

from functools import partial
from math import isclose

from scipy.optimize import linear_sum_assignment

import blossomproof as bp
from tests.benchmarks.families import distances
from tests.benchmarks.tables import agree, row, table
from tests.benchmarks.timing import in_turns, peak_of

N = 3000


def _solve(matrix, format):
    return bp.solve(bp.Graph(matrix, format=format))


def matrices():
    inputs = {"matrix": f"distances({N}, 1, 1)", "assignment": f"distances({N}, 1, 2)"}
    within, between = distances(N, 1, 1), distances(N, 1, 2)
    best = between[linear_sum_assignment(between)].sum()
    agree(isclose(_solve(between, "assignment").weight, best), True)
    times = in_turns(
        partial(_solve, within, "matrix"),
        partial(_solve, between, "assignment"),
        partial(linear_sum_assignment, between),
    )
    peaks = [
        peak_of(
            "from tests.benchmarks.families import *; "
            f"bp.solve(bp.Graph({matrix}, format={format!r}))"
        )
        for format, matrix in inputs.items()
    ]
    table(f"{N:,} × {N:,} floats", "`solve`, s", "scipy, s", "Our peak MB")
    row("distances within one set of points", times[0], "cannot", peaks[0])
    row("distances between two sets", *times[1:3], peaks[1])
