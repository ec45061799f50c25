"""Stress tests that count graphs, and not time."""

import math

import pytest

import blossomproof as bp


def stress(solver, size="max", maximize=True, graphs=400, **settings):
    return bp.stress(solver, size, maximize, math.inf, graphs=graphs, **settings)


def fault(*arguments, **settings):
    with pytest.raises(bp.Violation) as caught:
        stress(*arguments, **settings)
    return caught.value


def ours(n, edges, **objective):
    return bp.solve(bp.Graph(edges, nodes=range(n)), **objective)
