"""A curve in which a root may wait has the weights of one that keeps Condition 2."""

import hashlib
import json
import random
from collections import Counter

import pytest

import blossomproof as bp
from blossomproof.engines import choice
from tests.benchmarks import families
from tests.benchmarks.native import engine_alone
from tests.kernel.test_engine import WIDE


@pytest.fixture
def lagging(impatient, monkeypatch):
    """With no engine named, even a small graph's curve may lag from its first event."""
    monkeypatch.setattr(choice, "FEW_NODES", 0)


def tailed(seed):
    """Dense enough for trees to outgrow their allowance, and often not perfect."""
    rng = random.Random(seed)
    n, bits = rng.randint(60, 260), rng.choice([6, 12, 27])
    own = [int(2 ** (bits * rng.random())) * (seed % 4 == 0) for _ in range(n)]
    left = n // 2 - rng.randrange(3)

    def ends():
        if seed % 5 == 0:
            return rng.randrange(left), rng.randrange(left, n)
        return rng.sample(range(n), 2)

    pairs = [ends() for _ in range(n * rng.choice([3, 5, 9]))]
    lowest = rng.choice([0, 0, 2**bits])
    return [
        (u, v, own[u] + own[v] + int(2 ** (bits * rng.random())) - lowest)
        for u, v in pairs
    ]


def waits_in(edges, seed):
    """Hold a curve to every other way of getting it, and count who waited in it."""
    graph = bp.Graph(edges)
    curve = bp.curve(graph)
    assert (curve.engine, curve.checker) == ("compiled", "compiled")
    assert curve.weights == bp.curve(graph, engine="compiled").weights
    assert curve.weights == bp.curve(graph, certify=False).weights
    assert curve.weights == curve.certificate.weights
    bp.verify(graph, curve.certificate.to_json())
    last = len(curve.weights) - 1
    for k in (last, max(0, last - 1 - seed % 7)):
        assert curve.matching(k).weight == curve.weights[k]
    waits = (x.nodes for x in curve.certificate.events if x.kind == "wait")
    return Counter("one" if len(nodes) == 1 else "all" for nodes in waits)


@pytest.mark.parametrize(
    "seeds", [range(25), pytest.param(range(25, 175), marks=pytest.mark.slow)]
)
def test_its_weights_are_those_under_one_clock(seeds, lagging):
    waits = Counter()
    for seed in seeds:
        factor = WIDE if seed % 7 == 3 else 1
        waits += waits_in([(u, v, w * factor) for u, v, w in tailed(seed)], seed)
    assert waits["one"] > len(seeds) and waits["all"] > len(seeds) // 10


@pytest.mark.parametrize("bits", [64, 128])
def test_it_lags_with_the_largest_weights_that_fit(bits, lagging):
    """The sanitizers would stop an overflow here."""
    waits = Counter()
    for seed in range(10):
        edges = tailed(seed)
        top = 2 ** (bits - 9) // (len(bp.Graph(edges).nodes) + 2)
        factor = top // max(abs(w) for *_, w in edges)
        waits += waits_in([(u, v, w * factor) for u, v, w in edges], seed)
    assert waits["one"] and waits["all"]


def test_only_a_log_with_waits_has_version_2():
    def version(edges, **keywords):
        return json.loads(next(bp.curve(edges, **keywords).certificate.lines()))[
            "version"
        ]

    heavy = families.heavy(3000)
    assert version(heavy) == 2
    assert version(heavy, engine="compiled") == 1
    assert [version(families.edges_of(x, 3000)) for x in families.LARGE] == [1, 1, 1]


@pytest.mark.slow
def test_a_checked_run_keeps_condition_2(lagging):
    edges = next(x for x in map(tailed, range(25)) if len(x) < 900 and waits_in(x, 0))
    curve = bp.curve(edges, engine="compiled", check=True)
    assert curve.checks["condition-2"] > len(curve.weights)
    assert all(x.kind != "wait" for x in curve.certificate.events)


def test_the_named_engine_keeps_its_log():
    """Callers may rely on its choice among ties, which is in the log."""
    cases = families.ties(2000), families.heavy(3000)
    logs = [bp.curve(x, engine="compiled").certificate.events for x in cases]
    assert hashlib.sha256(repr(logs).encode()).hexdigest()[:12] == "d837c6835e1d"


@pytest.mark.slow
@pytest.mark.parametrize("family", ["heavy", "lognormal"])
def test_a_lag_spares_much_of_the_work_on_heavy_tails(family):
    G = bp.Graph(families.edges_of(family, 20_000))._instance(False)
    lagging, steady = engine_alone(G, short_cut="lag"), engine_alone(G)
    assert lagging.marginals == steady.marginals
    assert 2 * lagging.kernel.work < steady.kernel.work
