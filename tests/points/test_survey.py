"""The spec's searches miss no pair, so a proof about near pairs alone is refused."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

import blossomproof as bp
from blossomspec.paper.barriers import components
from blossomspec.question.metrics import Metric
from blossomspec.verifiers.curves.ledger import Ledger
from blossomspec.verifiers.submission import Submission
from blossomspec.verifiers.surveys.all_pairs import survey
from blossomspec.verifiers.surveys.all_pairs_curve import verify_survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey, PeakLedger, stretches
from blossomspec.verifiers.surveys.survey import Survey, spanning_forest
from tests.commands import run
from tests.points.clouds import METRICS, SHAPES, complete, points, question, rows

pytestmark = pytest.mark.filterwarnings("ignore::blossomproof.ReadingWarning")


def nearest(graph, k):
    """The graph in which each node has only its k nearest."""
    around = {v: [] for v in graph.nodes}
    for edge in sorted(graph.edges, key=lambda edge: edge[2]):
        for v in edge[:2]:
            around[v].append(edge)
    edges = dict.fromkeys(edge for near in around.values() for edge in near[:k])
    return bp.Graph(list(edges), nodes=graph.nodes)


def edges_of(P):
    pairs = combinations(range(len(P.labels)), 2)
    return {e: x for e in pairs if (x := P.cost(*e)) is not None}


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("shape", SHAPES)
def test_the_search_finds_just_the_pairs_that_break_8(shape, metric, small_cells):
    found = 0
    for seed in range(8):
        (table, flags), rng = question(shape, metric, seed), random.Random(seed)
        for maximize in (False, True):
            P = points(table, maximize, **flags)
            c = bp.solve(complete(table, **flags), maximize=maximize).certificate
            # From the least step that can break (8), up to one that breaks it all over.
            step = Fraction(rng.choice([1, 1, 3, 10**seed]), 3 * P.scale)
            y = {v: c.y.get(v, 0) + step * rng.randint(-1, 2) for v in P.labels}
            s = Survey(P, Submission(P.graph(), replace(c, y=y)), {})
            broken = [e for e, x in edges_of(P).items() if s.price(*e) > s.doubled(x)]
            assert sorted(tuple(sorted(e)) for e in s.broken()) == broken
            found += len(broken)
    assert found


@pytest.mark.parametrize("shape", SHAPES)
def test_the_forest_has_the_components_of_all_pairs(shape, small_cells):
    for seed in range(24):
        table, flags = question(shape, METRICS[seed // 6], seed)
        P, n = points(table, seed % 2 == 1, **flags), len(table)
        barrier = frozenset(random.Random(seed).sample(range(n), seed % 9))
        outside = [e for e in edges_of(P) if barrier.isdisjoint(e)]
        assert components(n, spanning_forest(P, barrier)) == components(n, outside)


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_no_load_at_a_size_is_above_its_ceiling(shape, small_cells, monkeypatch):
    monkeypatch.setattr("blossomspec.verifiers.surveys.stretches.PER_POINT", 99)
    for seed in range(12):
        table, flags = question(shape, "euclidean", seed)
        P = points(table, **flags)
        near = nearest(complete(table, **flags), 2 + seed)
        events, G = bp.curve(near).certificate.events, P.graph()
        ledger, at, sizes = Ledger(len(table)), 0, 0
        for stretch in stretches(P, events, {}, False):
            for event in stretch.events:
                while at == 0 or events[at - 1] is not event:
                    ledger.follow(G, events[at : at + 1])
                    at += 1
                sizes += event.kind == "augment"
                for u, v in combinations(G.V, 2):
                    if ledger.top[u] != ledger.top[v]:
                        load = Fraction(ledger.star(u) + ledger.star(v), 2 * P.scale)
                        c = stretch.ceiling
                        assert load <= Fraction(c.show(c.price(u, v)))
        assert sizes == ledger.size


def test_the_ceiling_of_a_deep_rising_blossom_notes_each_node_once(monkeypatch):
    n = 201
    G, ledger = points([(v, 0) for v in range(n)]).graph(), PeakLedger(n)
    for v in range(1, n, 2):
        ledger.apply("augment", [v, v + 1])
        ledger.apply("grow", [v])
        ledger.apply("shrink", [0, v, v, v + 1, v + 1, 0])
        ledger.advance(v)
    noted, note = [], PeakLedger.note
    monkeypatch.setattr(
        PeakLedger, "note", lambda x, U: noted.extend(x.members[U]) or note(x, U)
    )
    assert len(ledger.ceiling(G).blossoms) == n // 2
    assert sorted(noted) == list(range(n))


@pytest.mark.parametrize("metric", METRICS)
def test_a_proof_for_near_pairs_holds_only_if_its_answer_does(metric, small_cells):
    refused = 0
    for seed in range(16):
        table, flags = question("clustered", metric, seed)
        graph, whole = bp.Graph(table, **flags), complete(table, **flags)
        near, best = nearest(whole, 1 + seed % 4), bp.curve(whole).weights
        ours, curve = bp.solve(near), bp.curve(near)
        if (len(ours), ours.weight) != (len(best) - 1, best[-1]):
            refused += 1
            with pytest.raises(bp.Violation, match="survey of all pairs fails"):
                bp.verify(graph, ours.certificate)
        if curve.weights != best:
            with pytest.raises(bp.Violation, match="curve certificate fails"):
                bp.verify(graph, curve.certificate)
    assert refused > 4


def test_verify_refuses_what_is_optimal_only_among_near_neighbours(tmp_path):
    """Two odd crowds must send one pair across, and the run sees just a poor one."""
    crowd = [(x, y) for x in range(11) for y in range(11)]
    table = crowd + [(x + 1000, y) for x, y in crowd]
    file, proof = tmp_path / "points.csv", tmp_path / "proof.json"
    file.write_text("name,x,y\n" + "".join(f"p{x}-{y},{x},{y}\n" for x, y in table))
    graph = bp.read(file)
    near = [e for e in graph.edges if e[2] < 3 or e[:2] == ("p0-0", "p1000-0")]
    ours, best = bp.solve(near), bp.solve(graph)
    assert (len(ours), ours.weight, best.weight) == (121, 1120, 1110)
    bp.verify(near, ours.certificate)
    for certificate, status in ((best.certificate, 0), (ours.certificate, 1)):
        proof.write_text(certificate.to_json())
        run(["verify", str(file), str(proof)], status)
    with pytest.raises(bp.Violation, match=r"the pair .* has price") as refusal:
        bp.verify(graph, proof)
    assert [x.claim for x in refusal.value.failures] == ["certificate", "all-pairs"]


@pytest.mark.parametrize(
    "other", [{"decimals": 2}, {"metric": "manhattan"}, {"cutoff": 1}], ids=str
)
def test_a_proof_is_refused_for_another_question(other):
    table = rows("scattered", "geographic", 150, 0)
    graph, other = (bp.Graph(table, format="points", **x) for x in ({}, other))
    for result in (bp.solve(graph), bp.curve(graph)):
        with pytest.raises(bp.Violation):
            bp.verify(other, result.certificate)


def test_a_damaged_proof_is_refused_or_harmless_and_never_crashes(small_cells):
    table, rng, refused = rows("clustered", "euclidean", 15, 3), random.Random(0), 0
    P, curve = points(table), bp.curve(complete(table))
    for _ in range(300):
        events = list(curve.certificate.events)
        event = events[at := rng.randrange(len(events))]
        nodes = tuple(rng.choices([*range(15), "stranger"], k=rng.randrange(4)))
        events[at : at + rng.choice([1, 1, 1, 99])] = rng.choice(
            [
                [],
                [event._replace(nodes=nodes)],
                [event._replace(gamma=event.gamma + Fraction(1, 7))],
                [event._replace(kind=rng.choice(events).kind)],
            ]
        )
        try:
            assert verify_survey(CurveSurvey(P, events)) == curve.weights
        except bp.Violation:
            refused += 1
    assert refused > 200
    c = curve.matching(3).certificate
    for pairs in ((("stranger", 1),), ((1, 1),), c.pairs[1:]):
        with pytest.raises(bp.Violation):
            survey(P, replace(c, pairs=pairs))


def test_far_odd_crowds_are_not_weighed_pair_by_pair(monkeypatch):
    """In each, all pairs are closer than π*(u) + π*(v). Only its z clears them."""
    rng, weighed = random.Random(0), []
    table = [(rng.random() + v % 2 * 999, rng.random()) for v in range(2 * 601)]
    graph = bp.Graph(table, format="points")
    certificate, weigh = bp.solve(graph).certificate, Metric.weight
    stars = [certificate.y.get(v, 0) + certificate.gamma / 2 for v in graph.nodes]
    assert min(stars[::2]) > 1 or min(stars[1::2]) > 1
    monkeypatch.setattr(Metric, "weight", lambda *x: weighed.append(1) or weigh(*x))
    bp.verify(graph, certificate)
    assert len(weighed) < 25 * len(table)  # of 300 for each point


BLINDFOLDS = {
    "verifier": ["surveys.sketch.Sieve.within", "surveys.survey.least_cost"],
    "search": ["screen.Screen.candidates", "regions.Region.least_cost"],
}


def crowds():
    return bp.Graph(rows("clustered", "euclidean", 60, 5), format="points")


@pytest.mark.parametrize("name", BLINDFOLDS["verifier"])
def test_a_blind_verifier_does_not_blind_the_search(name, small_cells, monkeypatch):
    best = bp.solve(crowds(), engine="fast")
    nothing = None if name.endswith("cost") else ()
    monkeypatch.setattr(f"blossomspec.verifiers.{name}", lambda *_: nothing)
    assert bp.solve(crowds(), engine="fast") == best


@pytest.mark.parametrize("name", BLINDFOLDS["search"])
def test_a_blind_search_does_not_blind_the_verifier(name, small_cells, monkeypatch):
    nothing = None if name.endswith("cost") else ()
    monkeypatch.setattr(f"blossomproof.search.{name}", lambda *_: nothing)
    with pytest.raises(bp.Violation, match="survey of all pairs fails"):
        bp.solve(crowds(), engine="fast")
