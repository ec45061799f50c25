"""The kernel's short cuts give the graph that Python alone gives."""

import random
import struct
from fractions import Fraction
from math import isfinite, nextafter
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import blossomproof as bp
from blossomproof.bulk import columns
from blossomproof.inputs.arrays import Numbers
from blossomproof.inputs.weights import _packed


def as_read(edges):
    try:
        graph = bp.Graph(edges)
    except bp.InputError as error:
        return str(error)
    labels = [(type(x), x) for x in graph.nodes]
    instances = [graph._instance(maximize) for maximize in (False, True)]
    sides = [(*map(list, (G.tails, G.heads, G.costs)), G.scale) for G in instances]
    return labels, list(graph.edges), graph.notes, sides


LIMITS = [s * 2**b + d for s in (1, -1) for b in (63, 64, 126, 127) for d in (-1, 0, 1)]
WEIGHTS = [
    st.integers(-9, 9),
    st.sampled_from([0, 1, *LIMITS]),
    st.floats(-1e6, 1e6).map(lambda x: round(x, 2)) | st.integers(),
    st.floats(1e-3, 1e3),
    st.floats(allow_infinity=False) | st.booleans(),
]
LABELS = st.integers(-2, 6) | st.sampled_from([True, 2.0, "a", 10**30, (1, 2)])


@pytest.mark.parametrize("weights", WEIGHTS)
@given(data=st.data())
def test_any_list_of_edges(weights, data):
    edges = data.draw(st.lists(st.tuples(LABELS, LABELS, weights), max_size=12))
    with patch.object(columns, "HAS_KERNEL", False):
        expected = as_read(edges)
    assert as_read(edges) == expected


@pytest.mark.parametrize(
    "rows", [[(0, 1), (1, 2)], [(0, 1, 2), (1, 2)], [(0, 1, 2), "abc"], [([], 1, 2)]]
)
def test_rows_that_are_not_plain_triples(rows):
    with patch.object(columns, "HAS_KERNEL", False):
        expected = as_read(rows)
    assert as_read(rows) == expected


def exactly(values):
    scaled = _packed(values)
    return scaled and [Fraction(x, scaled.scale) for x in scaled.values]


def test_a_float_is_the_decimal_that_python_prints():
    rng = random.Random(1)
    # At a power of two, the floats below are closer than those above.
    powers = [
        nextafter(2.0**k, to) for k in range(-60, 110) for to in (0, 2.0**k, 1e99)
    ]
    any_bits = struct.unpack("20000d", rng.randbytes(160_000))
    usual = [rng.random() * 10 ** rng.randint(-20, 30) for _ in range(20_000)]
    for x in [0.0, -0.0, 1e22, 1e23, 5e-324, *powers, *usual]:
        assert exactly([x]) == [Fraction(repr(x))]
    for x in filter(isfinite, any_bits):
        assert exactly([x]) == ([Fraction(repr(x))] if abs(x) <= 2**126 else None)


def test_a_single_float_is_the_decimal_that_numpy_prints():
    rng = np.random.default_rng(1)
    for k in range(-30, 30):
        values = np.append(rng.random(300) * 2.0**k, 2.0**k).astype("f")
        assert exactly(Numbers(values)) == [Fraction(str(x)) for x in values]


def test_a_wide_column_reads_back_in_every_way():
    values = [k * (10**30 + 7) for k in range(-3000, 3000)]
    column = _packed(values).values
    assert isinstance(column, columns.Wide)
    assert list(column) == column[:] == values
    assert (column[-1], column[5:9]) == (values[-1], values[5:9])
    assert list(columns.negated(column)) == [-x for x in values]
    assert list(columns.selected(column, [1, 0] * 3000)) == values[::2]


def test_numbered_nodes_have_the_digest_of_their_texts():
    edges = [(1, -20, 5), (-20, 10**30, 7)]
    written = [(str(u), str(v), w) for u, v, w in edges]
    ours, theirs = (
        bp.solve(x).certificate.question["digest"] for x in (edges, written)
    )
    assert ours == theirs
