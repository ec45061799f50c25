"""The certificates and traces that both Python and Lean judge, by their source."""

import json
import random
import re
from dataclasses import replace
from fractions import Fraction
from importlib import import_module
from itertools import combinations, islice, product
from unittest.mock import patch

import blossomproof as bp
from blossomplay import examples
from blossomproof.engines.reference import Edmonds
from blossomspec import Blossom, Goal, Instance, Step, write_trace
from blossomspec.paper.graphs import all_matchings
from blossomspec.paper.judge import Judge
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import KINDS, State
from blossomspec.question.goal import LARGEST
from blossomspec.stored.graph import write_graph
from tests import graphs
from tests.judging.test_check import (
    OBJECTIVES,
    STORED,
    false_cases,
    real,
    solved,
    some_graphs,
)
from tests.judging.test_schemas import damaged
from tests.named import NAMED, as_graph
from tests.proofs.choices import FreeSpirit
from tests.proofs.corpus import stages
from tests.proofs.corruptions import CORRUPTIONS
from tests.proofs.damage import BadCertificate, BadState
from tests.proofs.lean.verdicts import Case, first_broken

HANDMADE = ("6_broken_solvers", "6_rule_of_steps", "7_counterexample", "8_departures")


def certificate(graph, proof):
    return Case(*(x if isinstance(x, str) else json.dumps(x) for x in (graph, proof)))


def trace(G, states, goal=LARGEST):
    """Each blossom lists all its nodes and no parent, so that sets may even cross."""

    def step(state):
        def labels(nodes):
            return tuple(G.labels[v] for v in nodes)

        values = state.pi.items()
        single = {G.labels[min(U)]: x for U, x in values if len(U) == 1}
        sets = (Blossom(x, labels(U), None) for U, x in values if len(U) != 1)
        return Step(state.kind, tuple(map(labels, state.pairs)), single, tuple(sets))

    text = "".join(write_trace(map(step, states), G.maximize, goal))
    gone = (str(G.labels[v]) for v in G.V if frozenset([v]) not in states[-1].pi)
    return Case("".join(write_graph(G)), text, "trace", tuple(gone))


def real_certificates():
    found = some_graphs(range(12))
    for graph, engine, objective in product(found, bp.ENGINES, OBJECTIVES):
        yield certificate(*solved(graph, objective | {"engine": engine}))


def real_runs():
    found = some_graphs(range(4))
    for graph, engine, maximize in product(found, bp.ENGINES, (False, True)):
        text = "".join(bp.trace(graph, engine=engine, maximize=maximize))
        yield Case(graph.to_json(maximize), text, "trace")


def released_files():
    for path in sorted(STORED.glob("*.json*")):
        graph = bp.read(STORED / f"{path.name.split('-')[0]}.csv").to_json()
        text = path.read_text("utf-8")
        yield Case(graph, text, re.search(r"blossomproof-(\w+)", text)[1])


def free_runs():
    for seed in range(60):
        rng = random.Random(seed)
        G = Instance.of(graphs.flower(rng, rng.randint(9, 16)))
        yield trace(G, list(FreeSpirit(G, rng).run()))


def early_stops():
    """After each step of a run, for goals that it just meets and just misses."""
    for G in (NAMED[x] for x in ("demo", "nested", "negative", "opened twice")):
        run = stages(G, Edmonds(G).run())[:-1]
        for b in run:
            states = [
                *(s.state for s in run[: b.number]),
                replace(b.state, kind="stop"),
            ]
            edges = {b.pi_max, b.pi_max + (b.largest_alpha or 0)}
            costs = sorted(x + Fraction(i, 9) for x in edges for i in (-1, 0, 1))
            sizes = map(Goal, ("max", "perfect", len(b.M), len(b.M) + 1))
            for goal in (*sizes, *(Goal("any", c) for c in costs)):
                yield trace(G, states, goal)
        yield trace(G, [*states, states[-1]], Goal(len(b.M)))


def corrupted_states():
    """A slip damages only a value that Python derives, so it changes no file."""
    for x in (x for cases in CORRUPTIONS.values() for x in cases):
        if isinstance(x, BadState):
            s = x.subject()
            earlier = islice(Edmonds(s.G).run(), s.number - 1)
            yield trace(s.G, [*earlier, s.state], s.goal)
        elif isinstance(x, BadCertificate):
            c = x.subject()
            yield certificate("".join(write_graph(c.G)), c.says.to_json())


def runs_of_other_tests():
    """Every run that the tests of broken solvers and other hard cases give a judge."""
    runs, examine = {}, Judge.examine

    def noted(judge, state):
        runs.setdefault(judge, []).append(state)
        return examine(judge, state)

    with patch.object(Judge, "examine", noted):
        for name in HANDMADE:
            module = import_module(f"tests.proofs.test_{name}")
            for test in (
                x for key, x in vars(module).items() if key.startswith("test_")
            ):
                for arguments in parameters(test):
                    test(*arguments)
    return (trace(judge.G, states, judge.goal) for judge, states in runs.items())


def parameters(test):
    for mark in getattr(test, "pytestmark", ()):
        names, values = mark.args
        return [(x,) for x in values] if isinstance(names, str) else values
    return [()]


def augmented(G, pairs):
    """π = 0, and a run that takes these pairs of weight 0 one by one."""
    pi = {frozenset([v]): 0 for v in G.V}
    steps = (State("augment", pairs[: k + 1], pi) for k in range(len(pairs)))
    return pi, [State("start", (), pi), *steps]


def whole_graphs_shrunk():
    """All nodes but one are paired. Whether they are a blossom depends on the edges."""
    for seed in range(400):
        rng = random.Random(seed)
        n = rng.randrange(9, 23, 2)
        pairs = tuple((v, v + 1) for v in range(1, n, 2))
        more = rng.sample(list(combinations(range(n), 2)), rng.randint(n, 2 * n))
        G = Instance.of([(u, v, 0) for u, v in (*pairs, *more)], range(n))
        pi, states = augmented(G, pairs)
        pi[frozenset(G.V)] = 0
        yield trace(G, [*states, *(State(x, pairs, pi) for x in ("shrink", "stop"))])


def every_turn():
    """Seven of eight nodes are a blossom. Then each perfect matching is offered."""
    G = Instance.of([(u, v, 0) for u, v in combinations(range(8), 2)])
    pairs = ((1, 2), (3, 4), (5, 6))
    perfect = [tuple(M) for M in all_matchings(G.w) if len(M) == 4]
    for sizes in ([7], [3, 7], [3, 5, 7]):
        pi, states = augmented(G, pairs)
        for size in sizes:
            pi[frozenset(range(size))] = 0
            states.append(State("shrink", pairs, pi))
        odd_path = (*pairs, (0, 1), (1, 7))
        for M in (*perfect, odd_path):
            yield trace(G, [*states, *(State(x, M, pi) for x in ("augment", "stop"))])


def proposal(b, rng):
    """Some next state, which often changes just what its kind may change."""
    G, pairs, pi = b.G, list(b.M), dict(b.pi)
    kind = rng.choices(KINDS, [1, 12, 8, 8, 3, 1])[0]
    change = kind if rng.random() < 0.9 else rng.choice(KINDS)
    if change == "augment":
        edges = b.tight if rng.random() < 0.9 else list(combinations(G.V, 2))
        pairs = [e for e in pairs if rng.random() < 0.5]
        for e in rng.sample(edges, len(edges)):
            is_free = not any(set(e) & set(f) for f in pairs) or rng.random() < 0.02
            pairs += [e] * (is_free and len(pairs) <= len(b.M))
    elif change == "shrink":
        for _ in range(rng.choice([1] * 9 + [2])):
            parts = [{U, b.mate.get(U, U)} for U in b.Omega_max]
            chosen = rng.sample(parts, min(len(parts), rng.randint(1, 3)))
            sets = {U for part in chosen for U in part}
            sets ^= {rng.choice(b.Omega)} if rng.random() < 0.5 else set()
            pi.setdefault(frozenset().union(*sets), 0)
    elif change in ("dual", "start"):
        room = 1 if b.largest_alpha is None else b.largest_alpha
        alpha = rng.choice([room, room, room, Fraction(room, 2), room + 1])
        pi = {U: x + b.direction(U) * alpha for U, x in pi.items()}
        if rng.random() < 0.4:
            U, amount = rng.choice(b.Omega), rng.choice([1, -1, -alpha])
            pi[U] += amount
            if U in b.mate and rng.random() < 0.5:
                pi[b.mate[U]] -= amount
    elif change == "deshrink":
        for U in rng.sample(b.Omega[: len(b.blossoms) + 1], 1 + bool(b.blossoms))[:-1]:
            del pi[U]
    return State(kind, tuple(sorted(pairs)), pi)


def random_steps():
    """Legal proposals make runs that no solver would take. The rest are mutations."""
    for seed in range(90):
        rng = random.Random(seed)
        weights, density = rng.choice([[0], [0, 0, 2], [-2, 0, 1, 4]]), rng.random()
        ends = (e for e in combinations(range(9), 2) if rng.random() < 0.2 + density)
        G = Instance.of([(u, v, rng.choice(weights)) for u, v in ends], range(9))
        run, seen = stages(G, [next(Edmonds(G).run())]), set()
        for _ in range(300):
            s = Stage(G, proposal(run[-1], rng), run[-1])
            broken = first_broken(s)
            # One case of each sort for a graph, or most would fail for the same reason.
            sort = (s.kind, broken, len(s.before.blossoms), len(s.flipped))
            if broken and sort not in seen and len(seen) < 40:
                seen.add(sort)
                yield trace(G, [x.state for x in (*run, s)])
            elif not broken and len(run) < 14 and s.kind != "stop":
                run += [s] * (s.state != replace(s.before.state, kind=s.kind))
        yield trace(G, [s.state for s in run])


def mutated_traces():
    """Real runs with a line dropped, repeated, moved or changed."""
    rng, found = random.Random(0), []
    for seed in range(20):
        graph = bp.Graph(graphs.flower(random.Random(seed), 9 + seed % 4))
        found.append((graph.to_json(), "".join(bp.trace(graph)).splitlines()))
    for _ in range(500):
        graph, lines = rng.choice(found)
        lines, nodes = list(map(json.loads, lines)), json.loads(graph)["nodes"]
        i, j = (rng.randrange(1, len(lines)) for _ in "ij")
        step, v = lines[i], rng.choice([*nodes, "stranger"])
        blossom = rng.choice(step["blossoms"] or [{"nodes": []}])
        match rng.randrange(8):
            case 0:
                del lines[i]
            case 1:
                lines.insert(j, step)
            case 2:
                key = rng.choice(["step", "pairs", "pi", "blossoms"])
                step[key] = lines[j][key]
            case 3:
                step["pi"][v] = str(
                    Fraction(step["pi"].get(v, 0)) + rng.choice([1, -1])
                )
            case 4:
                step["pairs"][-1:] = [[v, rng.choice(nodes)]]
            case 5:
                blossom["nodes"].append(v)
            case 6:
                blossom["parent"] = rng.choice([None, 0, 1])
            case _:
                lines[0] |= rng.choice([{"maximize": True}, {"size": "perfect"}])
        yield Case(graph, "\n".join(map(json.dumps, lines)), "trace")


def mutated_certificates():
    return (certificate(*case) for case in false_cases(3000))


def malformed_fields():
    graph, proof = solved(as_graph(NAMED["nested"]), {"unmatched_cost": 11})
    yield from (certificate(graph, x) for x in damaged(proof))
    yield from (certificate(x, proof) for x in damaged(graph))
    yield from damaged_lines(bp.trace(examples.TRIANGLE), "trace", (0, -1))


def damaged_lines(stored, kind, places=None):
    """A file for the triangle, with one value damaged in one of these lines, or any."""
    lines = list(map(json.loads, stored))
    for i in places or range(len(lines)):
        for line in damaged(lines[i]):
            changed = lines.copy()
            changed[i] = line
            text = "\n".join(map(json.dumps, changed))
            yield Case(examples.TRIANGLE.to_json(), text, kind)


def spellings_of_numbers():
    rng, (graph, proof) = random.Random(0), real(())[0]
    texts = [
        "".join(rng.choices("0036+-./eE _", k=rng.randint(1, 6))) for _ in range(900)
    ]
    texts += ["36.", ".36e2", "+3600E-2", "72/2", " 36 ", "36e1001", "36e1010", "٣٦"]
    return (certificate(graph, proof | {"weight": text}) for text in texts)


# Each source, with the exit statuses that it must give.
SOURCES = {
    real_certificates: {0},
    real_runs: {0},
    released_files: {0},
    free_runs: {0},
    early_stops: {0, 1},
    corrupted_states: {0, 1},
    runs_of_other_tests: {0, 1},
    whole_graphs_shrunk: {0, 1},
    every_turn: {0, 1},
    random_steps: {1},
    mutated_traces: {0, 1, 2},
    mutated_certificates: {0, 1},
    malformed_fields: {0, 1, 2},
    spellings_of_numbers: {0, 1, 2},
}
