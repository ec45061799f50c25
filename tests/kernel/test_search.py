"""The kernel's search for pairs of points, against a look at every pair."""

import random
from array import array
from itertools import combinations

import pytest

import blossomproof as bp
from blossomproof.bulk import columns
from blossomproof.search.compiled import CompiledSearch
from blossomproof.search.prices import Prices
from blossomproof.search.regions import Region
from blossomproof.search.search import Search
from tests.inputs.reading import parse
from tests.inputs.test_graph_formats import tsplib
from tests.points.clouds import METRICS, SHAPES, complete, graph, points, question


def offered(search, prices, each):
    return [
        tuple(sorted(e))
        for batch in search.offers(prices, each, 2 * each)
        for e in batch
    ]


@pytest.mark.slow
@pytest.mark.parametrize("kind", [CompiledSearch, Search])
@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("shape", SHAPES)
def test_searches_in_turn_offer_each_pair_with_an_excess_once(shape, metric, kind):
    for seed in (0, 1, 2, 7):
        (table, flags), rng = question(shape, metric, seed, 30), random.Random(seed)
        flags["decimals"] = min(flags["decimals"], 6)
        P, n = points(table, rng.random() < 0.4, **flags), len(table)
        costs = {e: P.cost(*e) for e in combinations(range(n), 2)}
        usual = sorted(x for x in costs.values() if x is not None)[:n] or [1]
        prices = Prices(
            [rng.choice(usual) + rng.randint(-1, 1) for _ in range(n)],
            rng.sample(range(n), n),
            [-abs(rng.choice(usual)) // rng.randint(1, 9) for _ in range(n - 1)],
        )
        root, found = Region(P, list(range(n)), None), []
        search = Search(root, P.heaviest) if kind is Search else kind(root)
        while new := offered(search, prices, 2):
            found += new
        edges = ((e, x) for e, x in costs.items() if x is not None)
        assert {e for e, x in edges if prices.excess(*e, x) > 0} <= {*found}
        assert len(found) == len({*found})


@pytest.mark.parametrize("bits", range(48, 58))
@pytest.mark.parametrize("metric", ["euclidean", "manhattan"])
def test_coordinates_up_to_the_bound_and_past_it(metric, bits, monkeypatch):
    monkeypatch.setattr("blossomproof.asking.reduction.FEW_PAIRS", 2)
    rng, flags = random.Random(bits), {"metric": metric, "decimals": 0}
    table = [
        [rng.choice([0, 2**bits - 1, rng.getrandbits(bits)]) for _ in "xy"]
        for _ in range(31)
    ]
    for ask in ({}, {"maximize": True}, {"unmatched_cost": 10**50}):
        best = bp.solve(complete(table, **flags), **ask)
        assert bp.solve(graph(table, **flags), **ask).weight == best.weight


@pytest.mark.parametrize("decimals", [0, 6, 10])
def test_arcs_of_every_length(decimals, monkeypatch):
    monkeypatch.setattr("blossomproof.asking.reduction.FEW_PAIRS", 2)
    flags = {"metric": "geographic", "decimals": decimals}
    table = [
        (north, east) for north in range(-90, 91, 45) for east in range(0, 360, 45)
    ]
    for maximize in (False, True):
        best = bp.solve(complete(table, **flags), maximize=maximize)
        assert bp.solve(graph(table, **flags), maximize=maximize).weight == best.weight


def test_columns_that_do_not_fit_are_refused():
    def start(places, groups):
        return columns.kernel.search(
            array("q", places), array("i", groups), 2, 0, 8, 0, 9, False, array("i")
        )

    for places, groups in (
        ([], []),
        ([0], [0, 1]),
        ([0, -1], [0, 1]),
        ([0, 1], [0, 2]),
    ):
        with pytest.raises(ValueError, match="do not fit"):
            start(places, groups)
    search = start([0, 1], [0, 1])
    assert not search.advance() and search.take() == []
    for shares, ranks in (([0], [0, 1]), ([0, 0], [0, 2]), ([0, 2**62, 0, 0], [0, 1])):
        with pytest.raises(ValueError, match="do not fit"):
            search.begin(array("q", shares), array("i", ranks), array("q", [0]), 1, 2)


@pytest.mark.parametrize("n", [150, 400])
def test_a_pair_that_was_offered_as_tight_still_counts_for_other_prices(n):
    """At a distance of exactly a half, the kernel's bound is one too low."""
    table = [(v % 2 / 2, "ab"[v % 2]) for v in range(n)]
    assert len(bp.solve(bp.Graph(table, between=2, decimals=0))) == n // 2
    table = [[0]] * 23 + [[0.5]] * 23 + [[100 + 10 * v] for v in range(n)]
    assert len(bp.solve(graph(table, decimals=0, cutoff=1), unmatched_cost=0.5)) == 23


@pytest.mark.slow
def test_masses_of_tight_pairs_are_not_kept():
    lines = (f"{v + 1} {v % 3} 0" for v in range(400))
    text = tsplib("GEO", "\n".join(["NODE_COORD_SECTION", *lines]), 400)
    limits = bp.Limits(edges=35 * 400)  # of 79,800
    few = bp.Graph(parse(text), limits=limits)
    assert bp.solve(few).weight == bp.solve(parse(text), engine="fast").weight
