"""Public files with known optima. These tests skip where the files are absent."""

import csv
from itertools import groupby

import pytest

import blossomproof as bp


@pytest.mark.slow
@pytest.mark.parametrize(
    ("engine", "most_nodes"), [("fast", 10**6), ("reference", 200)]
)
def test_every_known_optimum(data, engine, most_nodes):
    with (data / "expected.csv").open() as stream:
        expected = list(csv.DictReader(stream))
    compared = 0
    for (name, sense), rows in groupby(
        expected, lambda row: (row["file"], row["sense"])
    ):
        graph, ask = (
            bp.read(data / name),
            {"maximize": sense == "max", "engine": engine},
        )
        if len(graph.nodes) <= most_nodes:
            curve = None
            for row in rows:
                if row["size"] == "any":
                    weight = bp.solve(graph, size="any", **ask).weight
                else:
                    curve = curve or bp.curve(graph, **ask)
                    weight = curve.weights[int(row["size"])]
                assert weight == int(row["weight"]), row
                compared += 1
    assert compared == len(expected) or (engine == "reference" and compared >= 30)


def test_berlin52_checked(data):
    curve = bp.curve(bp.read(data / "tsplib" / "berlin52.tsp"), check=True)
    assert [curve.weights[k] for k in (13, 20, 26)] == [605, 1589, 3271]
