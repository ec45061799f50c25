"""A weight is the distance, rounded with halves up."""

from fractions import Fraction
from itertools import combinations
from operator import sub

import numpy as np
import pytest
from scipy.spatial.distance import pdist

import blossomproof as bp
from blossomspec.verifiers.surveys.sketch import Sketch
from tests.points.clouds import METRICS, SHAPES, by_the_book, points, rows

pytestmark = pytest.mark.filterwarnings("ignore::blossomproof.ReadingWarning")


def weights(table, **flags):
    return {(u, v): w for u, v, w in bp.Graph(table, format="points", **flags).edges}


@pytest.mark.parametrize("decimals", [0, 6, 15])
@pytest.mark.parametrize("metric", METRICS)
def test_each_metric_gives_the_textbook_s_digits(metric, decimals):
    table = rows("clustered", metric, 9, decimals)
    expected = by_the_book(table, metric, decimals)
    assert weights(table, metric=metric, decimals=decimals) == expected


def test_poles_antipodes_and_the_date_line():
    table = [(90, 0), (90, 77), (-90, 5), (0, 180), (0, -180), (0, 0), (0, 360)]
    table += [(10, 179.999999), (10, -179.999999), (-10, 0.000001), (45, 45), (45, 135)]
    table = [[Fraction(str(x)) for x in row] for row in table]
    expected = by_the_book(table, "geographic", 12)
    assert weights(table, metric="geographic", decimals=12) == expected


def test_mahalanobis_is_scipy_s_and_ignores_units():
    table = np.random.default_rng(0).normal(size=(30, 5)) @ np.triu(np.ones((5, 5)))
    ours = weights(table, metric="mahalanobis")
    assert np.allclose(
        [*map(float, ours.values())], pdist(table, "mahalanobis"), 0, 6e-7
    )
    scaled = [
        [Fraction(str(x)) * 10 ** (40 * j) for j, x in enumerate(r)] for r in table
    ]
    assert weights(scaled, metric="mahalanobis") == ours


@pytest.mark.parametrize(
    ("table", "flags", "weight"),
    [
        ([(0, 0), (1.5, 2)], {"decimals": 0}, 3),
        ([(0.1,), (0.35,)], {"decimals": 1}, Fraction("0.3")),  # floats give 0.24999…
        ([(0, 0), (0.25, 0.25)], {"decimals": 0, "metric": "manhattan"}, 1),
        # The standard deviation is 6, whose inverse no decimal holds.
        (
            [(0,), (3,), (-9,), (-9,), (0,), (3,), (6,), (6,)],
            {"decimals": 0, "metric": "mahalanobis"},
            1,
        ),
    ],
)
def test_a_half_rounds_up(table, flags, weight):
    assert weights(table, **flags)[0, 1] == weight


def test_the_cutoff_is_compared_with_the_rounded_weight():
    table = [(0, 0), (2, 3), (9, 9)]  # √13 = 3.6055512…
    assert weights(table, cutoff="3.605551") == {(0, 1): Fraction("3.605551")}
    assert weights(table, cutoff=3.6055509) == {}


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("shape", SHAPES)
def test_the_bounds_that_the_survey_rests_on(shape, metric):
    for decimals in (0, 6):
        P = points(rows(shape, metric, 25, decimals), metric=metric, decimals=decimals)
        m, sketches = P.metric, [Sketch(P, far) for far in (False, True)]
        for u, v in combinations(range(25), 2):
            gaps, w = (
                [*map(abs, map(sub, m.places[u], m.places[v]))],
                m.weight(u, v),
            )
            assert all(sketch.fits(u, v, w) for sketch in sketches)
            assert m.length([x // 2 for x in gaps[:1]] + gaps[1:]) <= w <= P.heaviest
