"""Logs in which unmatched sets wait: what they prove, and how they are stored."""

import inspect
import linecache
import random
from collections import Counter
from itertools import combinations

import pytest

import blossomproof as bp
from blossomspec import Event, Instance, verify_curve
from blossomspec.verifiers.curves.certificate import CURVE_CERTIFICATE
from blossomspec.verifiers.surveys.all_pairs_curve import verify_survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey
from tests.named import as_graph
from tests.oracle import best_weights, triples
from tests.proofs.damage import audits, log_of, spots
from tests.proofs.near_misses import NEAR_MISSES, NEVER_ALONE
from tests.proofs.test_5_corruptions import checks_in
from tests.proofs.waiting import Waiter, waiting_logs, with_waits_forged
from tests.solvers.test_curves import forged, neighbouring_graphs
from tests.solvers.test_stored import STORED


def claimed(events):
    return bp.CurveCertificate(False, tuple(events)).weights


def test_a_valid_log_is_accepted_and_gives_the_best_weights():
    assert len(waiting_logs()) > 150
    for G, events in waiting_logs():
        assert verify_curve(G, events) == claimed(events) == best_weights(triples(G))
        bp.verify(as_graph(G), bp.CurveCertificate(False, tuple(events)).to_json())


def meets_a_waiting_set(kind):
    return lambda c: (
        c.kind == kind and any(c.mate[U] < 0 and c.rate[U] == 0 for U in c.sets)
    )


HARD_CASES = {
    "shrinking at a waiting root": meets_a_waiting_set("shrink"),
    "opening a waiting blossom": meets_a_waiting_set("deshrink"),
    "matching a waiting root": meets_a_waiting_set("augment"),
    "waiting twice": meets_a_waiting_set("wait"),
    "several roots waiting": lambda c: c.waiting > 1 and c.gamma > c.last_gamma,
    "half a unit of γ": lambda c: c.waiting and c.gamma.denominator == 2,
    "an edge heavier than γ": lambda c: any(
        c.around[u][v] > 2 * c.gamma for u, v in c.edges
    ),
}


@pytest.mark.parametrize("case", HARD_CASES)
def test_the_logs_often_reach(case):
    assert sum(any(map(HARD_CASES[case], audits(*x))) for x in waiting_logs()) >= 5


def test_the_counts_are_those_of_a_look_at_every_unmatched_node():
    for c in (c for x in waiting_logs() for c in audits(*x)):
        roots = [U for U in set(c.top) if c.mate[U] < 0]
        lines = ((c.rate[U], c.star(c.base[U]) - c.rate[U] * c.clock) for U in roots)
        assert dict(c.unmatched) == dict(Counter(lines))
        assert c.waiting == sum(c.rate[U] == 0 for U in roots)


def test_sets_that_wait_together_are_counted_together():
    """Node 0 has no edge. It waits, and catches up before each augmentation."""
    n, events = 200, [Event(0, "start")]
    G = Instance.of([(2 * i - 1, 2 * i, 2 * i) for i in range(1, n + 1)], [0])
    for i in range(1, n + 1):
        others = tuple(range(2 * i - 1, 2 * n + 1))
        events += [
            Event(2 * i - 2, "wait", (0,)),
            Event(2 * i - 1, "wait", others),
            Event(2 * i - 1, "resume", (0,)),
            Event(2 * i, "resume", others),
            Event(2 * i, "augment", others[:2]),
        ]
    events.append(Event(2 * n, "stop"))
    assert verify_curve(G, events) == [k * (k + 1) for k in range(n + 1)]
    assert max(len(c.unmatched) for c in audits(G, events)) == 2


def test_each_edge_is_awake_by_the_time_that_the_clock_reaches_it():
    G = Instance.of([(0, v, v) for v in range(1, 1000)])
    events = [Event(0, "start"), *(Event(gamma, "wait", (0,)) for gamma in range(500))]
    for c in audits(G, events):
        assert c.clock == 2 * c.gamma and len(c.around[0]) >= c.clock


def is_accepted(G, events, best):
    try:
        assert verify_curve(G, events) == best
    except bp.Violation:
        return False
    # The checks look at few edges. Looking at all, all the time, finds no more.
    assert not any(any(c.overloaded(set(c.top))) for c in audits(G, events))
    return True


@pytest.mark.parametrize("forge", [with_waits_forged, forged])
def test_no_forgery_proves_a_wrong_curve(forge):
    rng, verdicts = random.Random(0), Counter()
    for G, events in waiting_logs():
        best, logs = best_weights(triples(G)), [events]
        for _ in range(12):
            log = forge(rng.choice(logs), G.labels, rng)
            verdicts[accepted := is_accepted(G, log, best)] += 1
            logs += [log] * accepted
    assert min(verdicts[True], verdicts[False]) > 200


def test_no_log_proves_a_wrong_curve_of_a_changed_graph():
    rng, refused = random.Random(0), 0
    for G, events in waiting_logs():
        nearby = neighbouring_graphs(list(as_graph(G).edges))
        for edges in rng.sample(list(nearby), 8):
            H = Instance.of(edges, G.labels)
            refused += not is_accepted(H, events, best_weights(edges))
    assert refused > 500


@pytest.mark.parametrize(
    ("careless", "message"), [("gamma", "add up to"), ("least", "is unmatched with")]
)
def test_a_solver_that_is_careless_of_one_demand_is_caught(careless, message):
    found = waiting_logs(careless=careless)
    false = [(G, x) for G, x in found if claimed(x) != best_weights(triples(G))]
    assert len(false) >= 5
    for G, events in false:
        with pytest.raises(bp.Violation, match=message):
            verify_curve(G, events)


def broken_conditions(G, events):
    """The line of each `yield` that fails anywhere, if the log goes on regardless."""
    found = set()
    for c in audits(G, events):
        for step in (x for x in CURVE_CERTIFICATE.proof if c.kind in x.after):
            cases = step.checker(c)
            found |= {cases.gi_frame.f_lineno for x in cases if x is not True}
    return found


@pytest.mark.parametrize(
    ("G", "events", "why"), NEAR_MISSES, ids=[why for *_, why in NEAR_MISSES]
)
def test_a_near_miss_breaks_one_condition(G, events, why):
    with pytest.raises(bp.Violation) as caught:
        verify_curve(G, events)
    assert why in str(caught.value)
    assert len(broken_conditions(G, events)) == 1 and events[-1].kind == "stop"


def test_each_condition_is_the_only_one_to_refuse_some_log():
    lines = {line for step in CURVE_CERTIFICATE.proof for line in checks_in(step)}
    for G, events, _ in NEAR_MISSES:
        lines -= broken_conditions(G, events)
    file = inspect.getfile(verify_curve)
    left = [linecache.getline(file, line) for line in sorted(lines)]
    assert all(why in text for why, text in zip(NEVER_ALONE, left, strict=True))


def test_on_points_a_log_with_waits_is_held_to_all_pairs():
    verdicts = Counter()
    for rng in map(random.Random, range(120)):
        places = (f"{v}={rng.randrange(30)},{rng.randrange(30)}" for v in "abcdefg")
        points, pairs = spots(" ".join(places)), list(combinations(range(7), 2))
        whole, seen = points.graph(pairs), rng.sample(pairs, rng.choice([17, 19, 21]))
        events = Waiter(points.graph(sorted(seen)), rng).events
        best = best_weights(triples(whole))
        try:
            assert verify_survey(CurveSurvey(points, events)) == best
        except bp.Violation:
            assert not is_accepted(whole, events, best)
            verdicts["refused"] += events[-1].kind == "stop"
        else:
            verdicts["accepted"] += 1
    assert min(verdicts["refused"], verdicts["accepted"]) >= 20


def test_a_file_of_version_2_opens_whole_and_verifies():
    graph, path = bp.read(STORED / "waiting.csv"), STORED / "waiting-curve-2.jsonl"
    certificate = bp.CurveCertificate.from_json(path.read_bytes())
    for form in (path, path.read_text(), certificate):
        bp.verify(graph, form)
    assert certificate.weights == best_weights(graph.edges)
    assert certificate.rules is None and certificate.to_json() == path.read_text()


@pytest.mark.parametrize(
    ("event", "rules", "fields"),
    [
        ("0 grow", None, '"version": 1'),
        ("0 wait", None, '"version": 2'),
        ("0 resume a", None, '"version": 2'),
        ("0 grow", "x", '"version": 2, "rules": "x"'),
        ("0 wait a", "x", '"version": 2, "rules": "x"'),
    ],
)
def test_only_rules_and_waits_call_for_version_2(event, rules, fields):
    certificate = bp.CurveCertificate(False, tuple(log_of(event)), rules=rules)
    header = f'{{"format": "blossomproof-curve", {fields}, "maximize": false}}\n'
    assert next(certificate.lines()) == header
    assert bp.CurveCertificate.from_json(certificate.to_json()) == certificate


@pytest.mark.parametrize("kind", ["wait", "resume"])
def test_version_1_has_no_waits(kind):
    events = log_of(f"0 start, 0 {kind} a, 2 augment ab, 4 stop")
    text = bp.CurveCertificate(False, tuple(events)).to_json()
    bp.verify([("a", "b", 2)], text)
    with pytest.raises(bp.InputError, match=f'line 3: "{kind}" needs version 2'):
        bp.verify([("a", "b", 2)], text.replace('"version": 2', '"version": 1'))
