"""A matrix that is taken whole gives what reading it cell by cell gives."""

import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import blossomproof as bp
from blossomproof.inputs import blocks
from blossomproof.inputs.objects import frames


def as_read(data, keywords):
    with warnings.catch_warnings(action="ignore"):
        try:
            graph = bp.Graph(data, **keywords)
        except bp.InputError as error:
            return str(error)
    infinite = graph._read.infinite
    return graph.nodes, list(graph.edges), graph.notes, graph.doubts, infinite


def matrix(rng):
    n = frames.WIDE + int(rng.integers(1, 4))
    kind = rng.choice(["f8", "f8", "f4", "i8", "u1"])
    cells = (rng.random((n, n)) * 100).round(rng.choice([0, 2, 17])).astype(kind)
    shape = rng.choice(["symmetric", "symmetric", "rounded", "square", "oblong"])
    if shape in ("symmetric", "rounded"):
        cells = np.triu(cells, 1) + np.triu(cells, 1).T
    for _ in range(rng.choice([0, 0, 1, 3]) if kind[0] == "f" else 0):
        i, j = rng.integers(n, size=2)
        cells[i, j] = odd = rng.choice([np.inf, -np.inf, np.nan, 0, -1, 1e30, 1e-30])
        cells[j, i] = odd if rng.random() < 0.8 else cells[j, i]
    if kind[0] == "f" and rng.random() < 0.2:
        np.fill_diagonal(cells, rng.choice([np.nan, np.inf, 1]))
    if shape == "rounded" and kind[0] == "f":
        cells += np.triu(np.nan_to_num(cells, posinf=0, neginf=0)) * rng.choice(
            [1e-15, 3e-7, 1e-5]
        )
    return cells[: n - 3] if shape == "oblong" else cells


def keywords(rng):
    formats = [{}, {}, {"format": "matrix"}, {"format": "assignment"}]
    more = [{}] * 4 + [{"missing": x} for x in (0, -1, "inf")] + [{"triangle": "upper"}]
    return rng.choice(formats) | rng.choice(more)


def stored(cells, rng):
    cells = np.where(rng.random() < 0.3, np.triu(cells), cells) * (cells % 3 < 1)
    return rng.choice([sparse.coo_array, sparse.csr_array, sparse.csc_matrix])(cells)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:invalid value")
@pytest.mark.parametrize(
    "form",
    [lambda x, _: x, lambda x, _: pd.DataFrame(x), stored],
    ids=["numpy", "pandas", "scipy"],
)
def test_the_graph_its_notes_and_its_errors_are_the_same(form, monkeypatch):
    taken, whole = [], blocks._edges
    monkeypatch.setattr(blocks, "_edges", lambda *x: taken.append(1) or whole(*x))
    for seed in range(250):
        rng = np.random.default_rng(seed)
        data, flags = form(matrix(rng), rng), keywords(rng)
        with monkeypatch.context() as slowly:
            slowly.setattr(frames, "WIDE", 10**6)
            slowly.setattr(blocks, "sparse", lambda *_: None)
            expected = as_read(data, flags)
        assert as_read(data, flags) == expected, seed
    assert len(taken) > 50


@pytest.mark.parametrize("kind", ["i8", "f8"])
def test_a_graph_does_not_follow_later_changes_to_its_array(kind):
    cells = np.arange(900, dtype=kind).reshape(30, 30) ** 2 % 97
    graph = bp.Graph(cells, format="assignment")
    edges = list(graph.edges)
    cells[:] = 0
    assert list(graph.edges) == edges
