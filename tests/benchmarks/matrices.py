"""Matrices in memory, beside scipy's solver for the assignment problem."""

from functools import partial
from math import isclose

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_array

import blossomproof as bp
from tests.benchmarks.families import distances, edges_of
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
    uniform = np.random.default_rng(1).random((N, N))
    times = in_turns(
        partial(_solve, within, "matrix"),
        partial(_solve, between, "assignment"),
        partial(linear_sum_assignment, between),
        partial(_solve, uniform, "assignment"),
        partial(linear_sum_assignment, uniform),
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
    row("uniform costs between two sets", *times[3:], "")
    _forms("sparse", 100_000)


def _forms(family, n):
    edges = edges_of(family, n)
    us, vs, ws = np.array(edges).T
    matrix = coo_array((np.r_[ws, ws], (np.r_[us, vs], np.r_[vs, us]))).tocsr()
    forms = {
        "tuples with integers": edges,
        "tuples with floats of 2 places": [(u, v, w / 100) for u, v, w in edges],
        "tuples with floats of 17 digits": [(u, v, w / 7) for u, v, w in edges],
        "a symmetric scipy matrix": matrix,
    }
    table(f"{family}, {n:,}, given as", "`Graph`, s", "`solve`, with that, s")
    calls = [partial(f, data) for data in forms.values() for f in (bp.Graph, bp.solve)]
    times = in_turns(*calls)
    for name, *cells in zip(forms, times[::2], times[1::2], strict=True):
        row(name, *cells)
