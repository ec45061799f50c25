"""Rows that repeat a site cost no more than distinct ones, and hide no pair."""

import random
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from itertools import combinations

import pytest

import blossomproof as bp
from blossomproof.search.prices import Prices
from blossomproof.search.sites import repeated_sites
from blossomspec import Event
from blossomspec.question.metrics import Metric
from blossomspec.question.points import Caliper
from blossomspec.verifiers.submission import Submission
from blossomspec.verifiers.surveys.stretches import CurveSurvey, PeakLedger
from blossomspec.verifiers.surveys.survey import Survey
from blossomspec.verifiers.surveys.twins import stand_ins, twins
from tests.points.clouds import complete, graph, points


def repeated(n, sites, seed=0, side=10**4):
    rng = random.Random(seed)
    spots = [(rng.randrange(side), rng.randrange(side)) for _ in range(sites)]
    return [spots[v] if v < sites else rng.choice(spots) for v in range(n)]


def in_arms(table):
    """Each site lies in one arm."""
    return [(x, y, "ab"[(x + y) % 3 == 0]) for x, y in table]


@pytest.mark.parametrize("ask", [bp.solve, bp.curve])
@pytest.mark.parametrize("flags", [{}, {"cutoff": 2500}], ids=str)
def test_repeats_take_no_more_weighing_than_distinct_points(ask, flags, monkeypatch):
    weighed, weigh = [], Metric.weight
    monkeypatch.setattr(Metric, "weight", lambda *x: weighed.append(1) or weigh(*x))

    def work(sites):
        weighed.clear()
        ask(graph(repeated(401, sites), **flags))
        return len(weighed)

    assert max(work(9), work(40)) < work(401)


@pytest.mark.parametrize("seed", range(12))
def test_answers_agree_with_all_pairs(seed, small_cells):
    table = repeated(30 + seed, 4 + seed // 2, seed, 12)
    flags = [{}, {"cutoff": 4}, {"metric": "manhattan"}, {"between": 3}][seed % 4]
    if "between" in flags:
        table = [*in_arms(table), (5, 5, "a"), (6, 6, "b")]
    ours, whole = (
        graph(table, decimals=0, **flags),
        complete(table, decimals=0, **flags),
    )
    assert bp.curve(ours).weights == bp.curve(whole).weights
    for ask in ({}, {"maximize": True}, {"unmatched_cost": 1}):
        assert bp.solve(ours, **ask).total == bp.solve(whole, **ask).total


@pytest.mark.parametrize("alike", [twins, repeated_sites])
@pytest.mark.parametrize(
    "rule",
    [
        {"groups": [0, 1, 2, 3, 4, 5, 6, 5]},
        {"unlike": ([0, 0, 0, 0, 0, 1, 1, 2],)},
        {"calipers": (Caliper([0, 0, 0, 0, 0, 9, 0, 0], 1),)},
        {"forbidden": frozenset([(5, 7)])},
        {"savings": [0, 0, 0, 0, 0, 1, 0, 0]},
    ],
    ids=lambda rule: next(iter(rule)),
)
def test_a_rule_tells_a_row_from_its_twins(alike, rule):
    P = points([(0, 0)] * 6 + [(1, 0), (2, 0)])
    assert alike(P)[0] == [0, 1, 2, 3, 4, 5]
    assert alike(replace(P, **rule))[0] == [0, 1, 2, 3, 4]


def test_stand_ins_hide_no_broken_pair(small_cells):
    verdicts = set()
    for seed in range(150):
        table, rng = repeated(15, 4, seed % 10), random.Random(seed)
        P, c = points(table), bp.solve(complete(table)).certificate
        # One row leaves its blossom, or changes its price.
        v, step = rng.randrange(15), Fraction(rng.randint(-1, 1), P.scale)
        c = replace(c, y={**c.y, v: c.y.get(v, 0) + step})
        if not step:
            rest = (
                bp.Blossom(b.value, tuple({*b.nodes} - {v}), b.parent)
                for b in c.blossoms
            )
            c = replace(c, blossoms=tuple(rest))
        held = Submission(P.graph(), c)
        is_broken = any(Survey(P, held, {}).broken())
        assert any(Survey(P, held, stand_ins(P, held)).broken()) == is_broken
        verdicts.add(is_broken)
    assert verdicts == {False, True}


def test_a_twin_that_has_fallen_below_0_stands_in_for_none():
    """Then its partner has risen, and has a higher load with any third node."""
    G, ledger = points([(0, 0), (0, 0), (9, 0)]).graph(), PeakLedger(3)
    ledger.follow(G, [Event(0, "start"), Event(0, "augment", (0, 1))])
    assert ledger.stand_ins([[0, 1]]) == {1: 0}
    ledger.follow(G, [Event(0, "grow", (0,)), Event(2, "grow")])
    assert ledger.stand_ins([[0, 1]]) == {0: 1}
    ledger.follow(G, [Event(2, "rest", (0,))])
    assert ledger.stand_ins([[0, 1]]) == {0: 1}


@pytest.mark.parametrize("flags", [{}, {"between": 3}], ids=str)
def test_a_curve_on_some_pairs_passes_only_if_it_is_right(flags, small_cells):
    verdicts = set()
    for seed in range(150):
        table, rng = repeated(9, 4, seed, 9), random.Random(seed)
        table = [*in_arms(table), (5, 5, "a"), (6, 6, "b")] if flags else table
        ours, whole = graph(table, **flags), complete(table, **flags)
        seen = [e for e in whole.edges if not e[2] or rng.random() < 0.5]
        curve = bp.curve(bp.Graph(seen, nodes=whole.nodes))
        try:
            bp.verify(ours, curve.certificate)
        except bp.Violation:
            verdicts.add(False)
        else:
            verdicts.add(True)
            assert curve.weights == bp.curve(whole).weights
    assert verdicts == {False, True}


def test_prices_among_some_nodes_and_those_that_bound_others():
    rng, bounded = random.Random(0), 0
    for _ in range(60):
        shares, joints = rng.choices([0, 1], k=7), rng.choices([0, -1, -2], k=6)
        prices, nodes = Prices(shares, rng.sample(range(7), 7), joints), [5, 0, 3, 2]
        for i, j in combinations(range(4), 2):
            assert prices.among(nodes).price(i, j) == prices.price(nodes[i], nodes[j])
        if prices.bounds(0, 1):
            bounded += 1
            assert all(prices.price(1, v) <= prices.price(0, v) for v in range(2, 7))
    assert bounded


@pytest.mark.skipif("compiled" not in bp.ENGINES, reason="needs the compiled search")
def test_a_curve_is_surveyed_once_where_a_named_engine_needs_more(monkeypatch):
    surveys, begin = [], CurveSurvey.__init__
    monkeypatch.setattr(CurveSurvey, "__init__", lambda *x: surveys.append(begin(*x)))
    monkeypatch.setattr("blossomproof.search.near.AT_FIRST", 1)
    ours = graph(repeated(300, 300))
    weights = bp.curve(ours).weights
    assert len(surveys) == 1
    assert bp.curve(ours, engine="compiled").weights == weights
    assert len(surveys) > 2


def choices(engine):
    """A digest of the pairs that an engine picks, where there are many ties."""
    table, picked = repeated(260, 110, 1, 30), []
    for ours in (
        graph(table, decimals=0),
        graph(table, metric="manhattan", cutoff=3),
        graph(in_arms(table), between=3, decimals=0),
    ):
        curve = bp.curve(ours, engine=engine)
        picked.append(bp.solve(ours, engine=engine).pairs)
        picked += (curve.matching(len(curve.weights) - k).pairs for k in (1, 9))
    return sha256(repr(picked).encode()).hexdigest()[:12]


@pytest.mark.parametrize("engine", bp.ENGINES[1:])
def test_a_named_engine_keeps_its_ties(engine):
    assert (
        choices(engine) == {"fast": "0916de09939a", "compiled": "7ceaf6dc1891"}[engine]
    )
