"""A curve's certificate: what it proves, what refutes it, and what is malformed."""

import json
from fractions import Fraction
from itertools import chain, combinations, repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blossomproof as bp
from blossomplay import examples
from blossomproof import ENGINES
from blossomproof.engines.fast import agenda
from blossomproof.solving.sizes import Sizes
from blossomspec import Instance, read_curve, verify_curve
from blossomspec.stored.curve import EVENT_KINDS
from tests import graphs
from tests.benchmarks.families import edges_of
from tests.oracle import best_weights
from tests.proofs.damage import audits
from tests.solvers.test_stored import STORED, damaged

RNGS = st.randoms(use_true_random=True)
LINES = (STORED / "demo-curve-1.jsonl").read_text().splitlines()


@pytest.mark.parametrize("name", ["demo", "nested"])
def test_files_of_version_1_open_whole_and_verify(name):
    graph, path = bp.read(STORED / f"{name}.csv"), STORED / f"{name}-curve-1.jsonl"
    certificate = bp.CurveCertificate.from_json(path.read_bytes())
    for form in (path, path.read_text(), certificate):
        bp.verify(graph, form)
    assert certificate.weights == best_weights(graph.edges, certificate.maximize)
    assert certificate.to_json() == path.read_text()


@given(graphs.edge_lists(), st.booleans(), st.sampled_from(ENGINES), RNGS)
def test_each_size_is_what_solve_gives_in_any_order(edges, maximize, engine, rng):
    curve = bp.curve(edges, maximize=maximize, engine=engine)
    assert curve.weights == curve.certificate.weights == best_weights(edges, maximize)
    bp.verify(edges, curve.certificate.to_json())
    for k in rng.sample(range(len(curve.weights)), len(curve.weights)):
        alone = bp.solve(edges, size=k, maximize=maximize, engine=engine)
        assert curve.matching(k).pairs == alone.pairs
        bp.verify(edges, curve.matching(k).certificate)


def neighbouring_graphs(edges):
    """Every graph with one edge lighter, heavier, gone or new, or one weight moved."""
    for i, (u, v, w) in enumerate(edges):
        rest = edges[:i] + edges[i + 1 :]
        yield rest
        for change in (-9, -3, -1, Fraction(-1, 7), Fraction(1, 7), 2):
            yield [*rest, (u, v, w + change)]
        for j, (a, b, x) in enumerate(rest[:2]):
            yield [*rest[:j], *rest[j + 1 :], (a, b, x + 1), (u, v, w - 1)]
    nodes = sorted({v for u, w, _ in edges for v in (u, w)})
    for i, (u, v) in enumerate(combinations([*nodes, "new"], 2)):
        yield [*edges, (u, v, edges[i % len(edges)][2])]


def test_a_changed_graph_with_another_curve_refuses_the_certificate():
    middles = []

    @settings(max_examples=settings.default.max_examples // 2)
    @given(graphs.flowers(8) | graphs.uniform_edges(), st.sampled_from(ENGINES))
    def refuse_all(edges, engine):
        curve = bp.curve(edges, engine=engine)
        nodes = bp.Graph(edges).nodes
        for changed in neighbouring_graphs(edges):
            if (best := best_weights(changed)) != curve.weights:
                with pytest.raises(bp.Violation):
                    verify_curve(Instance.of(changed, nodes), curve.certificate.events)
                if len(best) == len(curve.weights):
                    sizes = [k for k, w in enumerate(best) if w != curve.weights[k]]
                    middles.append(len(sizes) == 1 and 1 < sizes[0] < len(best) - 1)

    refuse_all()
    assert sum(middles) >= 20, "too few curves differed at one middle size alone"


def forged(events, nodes, rng):
    """The log with an event dropped, doubled, moved, retimed, renamed or made up."""
    events = list(events)
    i, j = rng.randrange(len(events)), rng.randrange(len(events))
    event, some = events[i], tuple(rng.choices(nodes, k=rng.choice([1, 1, 2, 4, 6])))
    events[i : i + 1] = rng.choice(
        [
            [],
            [event, event],
            [event._replace(gamma=event.gamma + Fraction(rng.randint(-4, 4), 2))],
            [event._replace(gamma=events[j].gamma)],
            [event._replace(kind=rng.choice(EVENT_KINDS))],
            [event._replace(nodes=some)],
            [event._replace(nodes=event.nodes[::-1])],
            [event, bp.Event(event.gamma, rng.choice(EVENT_KINDS), some)],
            [event, events[j]._replace(gamma=event.gamma)],
        ]
    )
    return events


@given(graphs.edge_lists(), st.sampled_from(ENGINES), RNGS)
def test_no_forgery_proves_a_wrong_curve(edges, engine, rng):
    G, best = Instance.of(edges), best_weights(edges)
    # A solver that overlooks an edge writes a log that is almost right.
    sources = [edges, edges[1:], edges[:-1]]
    logs = [bp.curve(x, engine=engine).certificate.events for x in sources]
    for _ in range(60):
        log = forged(rng.choice(logs), G.labels, rng)
        try:
            assert verify_curve(G, log) == best
        except bp.Violation:
            continue
        logs.append(log)
        # The checks look at few edges. Looking at all, all the time, finds no more.
        assert not any(any(c.overloaded(set(c.top))) for c in audits(G, log))


@pytest.mark.parametrize("seed", range(24))
def test_each_edge_is_awake_by_the_time_that_gamma_reaches_it(seed):
    edges = [(u, v, Fraction(w, 1 + seed % 3)) for u, v, w in graphs.mid_size(seed)]
    G = Instance.of(edges)
    for c in audits(G, bp.curve(edges).certificate.events):
        for u, v, w in zip(G.tails, G.heads, G.costs, strict=True):
            assert w > c.gamma or c.around[u][v] == c.around[v][u] == 2 * w


def test_a_log_that_overlooks_an_edge_of_any_weight_is_refused():
    edges = [(2 * i, 2 * i + 1, 2 * i) for i in range(100)]
    log = bp.curve(edges).certificate.events
    for u, _, w in edges[1:-1]:
        G = Instance.of([*edges, (u, u + 2, w - 1)])
        with pytest.raises(bp.Violation, match=f"has load {w}, but weight {w - 1}"):
            verify_curve(G, log)


def test_an_engine_that_sorts_weights_as_text_is_caught(monkeypatch):
    def by_text(G):
        edges = zip(G.costs, G.tails, G.heads, strict=True)
        return iter(sorted(edges, key=lambda e: str(e[0])))

    edges = [("a", "b", 9), ("c", "d", 10), ("e", "f", 30)]
    assert bp.curve(edges).weights == [0, 9, 19, 49]
    monkeypatch.setattr(agenda, "by_weight", by_text)
    assert bp.curve(edges, certify=False).weights[:2] == [0, 10]
    with pytest.raises(bp.Violation, match="The curve certificate fails at event 3"):
        bp.curve(edges)


@pytest.mark.parametrize("family", ["sparse", "ties", "geometric", "onion"])
def test_the_certificate_is_not_quadratic(family):
    curve = bp.curve(edges_of(family, 2000))
    size = sum(1 + len(event.nodes) for event in curve.certificate.events)
    assert size < 50 * len(curve.weights)


def test_a_log_is_read_as_a_stream_up_to_its_first_fault():
    _, events = read_curve(chain(LINES[:1], repeat(LINES[1])))
    with pytest.raises(bp.Violation, match=r"at event 2 .*starts a second time"):
        verify_curve(Instance.of([]), events)


@pytest.mark.parametrize("kept", range(1, len(LINES)))
def test_a_log_that_ends_early_proves_nothing(kept):
    with pytest.raises(bp.Violation, match=f"ends early, after event {kept - 1},"):
        bp.verify(examples.DEMO, "\n".join(LINES[:kept]))


def test_a_log_for_the_other_direction_or_other_nodes_is_refuted():
    text = "\n".join(LINES)
    with pytest.raises(bp.Violation, match="γ starts above a weight"):
        bp.verify(examples.DEMO, text.replace("false", "true"))
    with pytest.raises(bp.Violation, match="the graph has no node 'z'"):
        bp.verify(examples.DEMO, text.replace('"a"', '"z"'))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('["1", "grow"]', "an event must be a list of γ, its kind, and its nodes"),
        ('[1, "grow", []]', "γ must be a number in quotes"),
        ('["1/0", "grow", []]', "γ: '1/0' divides by zero"),
        ('["1e99999", "grow", []]', "γ: .* has more than"),
        ('["1", "dual", []]', "the kind must be one of start, grow,"),
        ('["1", "grow", [1]]', "each node in the nodes must be text"),
        ('["1", "grow", "a"]', "the nodes must be a list"),
        ('["1", "gr', "not JSON"),
    ],
)
def test_a_malformed_line_is_named(line, message):
    with pytest.raises(bp.InputError, match=f"line 3: {message}"):
        bp.verify(examples.DEMO, "\n".join([*LINES[:2], line]))


@pytest.mark.parametrize(
    ("maximize", "events", "message"),
    [
        ("no", (), "maximize must be True or False"),
        (False, None, "events must be a tuple, not NoneType"),
        (False, [(0, "start", ())], "event 1: it must be an Event, not tuple"),
        (False, [bp.Event(0.0, "start")], "event 1: gamma must be an int or Fraction"),
        (False, [bp.Event(0, ["start"])], "event 1: the kind must be one of"),
        (False, [bp.Event(0, "start", None)], "event 1: nodes must be a tuple"),
        (False, [bp.Event(0, "start", ([],))], "event 1: each node .* hashable"),
    ],
)
def test_a_malformed_object_names_its_field(maximize, events, message):
    certificate = bp.CurveCertificate(maximize, events)
    with pytest.raises(bp.InputError, match=message):
        bp.verify(examples.DEMO, certificate)
    with pytest.raises(bp.InputError, match=message):
        certificate.to_json()


@settings(max_examples=2 * settings.default.max_examples)
@given(damaged(list(map(json.loads, LINES))))
def test_any_log_is_malformed_or_refuted_or_true(data):
    text = "\n".join(map(json.dumps, data if isinstance(data, list) else [data]))
    try:
        certificate = bp.CurveCertificate.from_json(text)
        bp.verify(examples.DEMO, certificate)
    except (bp.InputError, bp.Violation) as error:
        assert str(error)
    else:
        assert certificate.weights == best_weights(examples.DEMO.edges)


def test_a_size_may_be_asked_for_while_another_is_being_read(monkeypatch):
    """As two threads do, but at a moment that the test chooses."""
    curve, after = bp.curve(edges_of("sparse", 200)), Sizes._after

    def interrupted(*arguments):
        monkeypatch.undo()
        assert curve.matching(50).weight == curve.weights[50]
        return after(*arguments)

    monkeypatch.setattr(Sizes, "_after", interrupted)
    assert [curve.matching(k).weight for k in range(100, -1, -1)] == curve.weights[::-1]
