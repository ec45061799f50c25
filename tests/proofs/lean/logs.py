"""The logs of curves that both Python and Lean judge, by their source."""

import json
import random
from copy import copy
from fractions import Fraction
from itertools import combinations, product

import blossomproof as bp
from blossomplay import examples
from blossomspec import Instance
from blossomspec.stored.curve import CurveCertificate, Event
from blossomspec.stored.graph import write_graph
from blossomspec.verifiers.curves.audit import Audit
from tests import graphs
from tests.judging.test_check import some_graphs
from tests.named import NAMED, as_graph, instance
from tests.proofs.corruptions import CORRUPTIONS
from tests.proofs.damage import BadLog, log_of
from tests.proofs.lean.cases import damaged_lines
from tests.proofs.lean.verdicts import Case, first_broken
from tests.proofs.near_misses import NEAR_MISSES
from tests.proofs.waiting import waiting_logs, with_waits_forged
from tests.solvers.test_curves import forged, neighbouring_graphs


def log(G, events):
    text = CurveCertificate(G.maximize, tuple(events)).to_json()
    return Case("".join(write_graph(G)), text, "curve")


def real_logs():
    found = some_graphs(range(12))
    for graph, engine, maximize in product(found, bp.ENGINES, (False, True)):
        text = bp.curve(graph, engine=engine, maximize=maximize).certificate.to_json()
        yield Case(graph.to_json(maximize), text, "curve")


def corrupted_logs():
    for x in (x for cases in CORRUPTIONS.values() for x in cases):
        if isinstance(x, BadLog):
            yield log(NAMED[x.graph], x.events())


def single_faults():
    """Events that break one clause and meet all others, which chance seldom gives."""
    level = " ".join(f"{u}{v}=0" for u, v in combinations("abcdefg", 2))
    paired, triangle = "0 augment bc, 0 augment de", "2 augment bc, 2 shrink abbcca"
    for edges, events in (
        (level, f"{paired}, 0 augment abfd"),  # two sets lose their partners
        (level, f"{paired}, 0 shrink abbccddeebbcca"),  # the cycle meets b twice
        # The rise of a goes on in a blossom, which is opened at once.
        ("ab=2 ac=2 bc=2 ad=1", f"{triangle}, 2 deshrink a"),
        # The largest part was rising, but the new blossom rests.
        (
            "ab=2 ac=2 bc=2 ad=2 pq=2 dp=2 ap=4 bx=3",
            f"{triangle}, 2 augment ad, 2 augment pq, 2 grow dq, 4 rest p, "
            "4 shrink paaddp",
        ),
    ):
        yield log(instance(edges), log_of(f"0 start, {events}"))


def near_misses():
    return (log(G, events) for G, events, _ in NEAR_MISSES)


def logs_with_waits():
    return (log(*x) for x in waiting_logs())


def careless_logs():
    """Some augmentation may have a wrong γ, or pass over a lower root."""
    return (log(*x) for why in ("gamma", "least") for x in waiting_logs(careless=why))


def mutated_waits():
    rng = random.Random(0)
    for G, events in waiting_logs():
        for forge in 6 * [with_waits_forged] + 2 * [forged]:
            yield log(G, forge(events, G.labels, rng))
        nearby = neighbouring_graphs(list(as_graph(G).edges))
        for changed in rng.sample(list(nearby), 3):
            yield log(Instance.of(changed, G.labels), events)


def flowers(count):
    for seed in range(count):
        rng = random.Random(seed)
        edges = graphs.flower(rng, rng.randint(7, 14))
        engine = ("reference", "fast")[seed % 2]
        yield rng, edges, bp.curve(edges, engine=engine).certificate.events


def mutated_logs():
    """Real logs with one or two events dropped, moved, changed or made up."""
    for rng, edges, events in flowers(60):
        G = Instance.of(edges)
        for i in range(40):
            once = forged(events, [*G.labels, *["stranger"] * (i == 0)], rng)
            yield log(G, forged(once, G.labels, rng) if i % 4 == 0 else once)


def logs_of_other_graphs():
    """A changed edge is found only at the next peak of its load, which may be late."""
    for rng, edges, events in flowers(60):
        nodes = bp.Graph(edges).nodes
        for changed in rng.sample(list(neighbouring_graphs(edges)), 30):
            yield log(Instance.of(changed, nodes), events)


def alternating_walk(c, rng):
    """The nodes of a random walk on tight edges and pairs, from a set to a set."""
    U, nodes = rng.choice(c.top), []
    while len(nodes) < 10:
        ends = ((u, v) for u in c.members[U] for v in c.around[u] if c.top[v] != U)
        if not (tight := [e for e in ends if c.is_tight(*e)]):
            break
        nodes += rng.choice(tight)
        W = c.top[nodes[-1]]
        if W == c.top[nodes[0]] or c.mate[W] < 0:
            break
        nodes += (c.base[W], c.mate[W])
        U = c.partner(W)
    return nodes


def proposal(c, rng, may_wait):
    """Some next event. Unlike a solver's, it may move any pair, or shrink any cycle."""
    gamma = c.gamma + rng.choice([0, 0, 0, 0, 1, 2, Fraction(1, 2)])
    odds = {"grow": 2, "rest": 1, "walk": 8, "deshrink": 1}
    odds |= {"wait": 2, "resume": 2} if may_wait else {}
    kind = rng.choices(list(odds), list(odds.values()))[0]
    if kind != "walk":
        count = 1 if kind == "deshrink" else rng.randint(1, 3)
        return Event(gamma, kind, tuple(rng.choices(c.G.V, k=count)))
    later = copy(c)  # Only to carry an event out needs a twin, which is slower.
    later.enter(Event(gamma, "grow"))
    nodes = alternating_walk(later, rng)
    if nodes and c.top[nodes[0]] == c.top[nodes[-1]]:
        return Event(gamma, "shrink", tuple(nodes))
    return Event(gamma, "augment", tuple(v for i, v in enumerate(nodes) if i % 4 < 2))


def random_events():
    """Legal proposals make logs that no solver would write. The rest are mutations."""
    for seed in range(200):
        rng = random.Random(seed)
        weights = rng.choice([[0, 1], [0, 0, 1, 2], [0, 1, 2, 3, 4]])
        n, density = rng.choice([(5, 0.7), (7, 0.7), (11, 0.35)])
        ends = (e for e in combinations(range(n), 2) if rng.random() < density)
        G = Instance.of([(u, v, rng.choice(weights)) for u, v in ends], range(n))
        c, events, seen = Audit(G), [Event(0, "start")], set()
        c.enter(events[0])
        for _ in range(400):
            event, after = proposal(c, rng, seed >= 150), copy(c)
            after.enter(event)
            broken = first_broken(after)
            if not broken and len(events) < 40:
                c, events = after.twin(), [*events, event]
                c.apply(event.kind, c.nodes)
            # One case of each sort for a graph, or most would fail for the same reason.
            elif broken and (sort := (event.kind, broken, any(c.cycle))) not in seen:
                seen.add(sort)
                yield log(G, [*events, event])
        yield log(G, [*events, Event(c.gamma, "stop")])


def malformed_events():
    return damaged_lines(bp.curve(examples.TRIANGLE).certificate.lines(), "curve")


def versions():
    """A log with a wait or a resume, or neither, under each kind of header."""
    G = instance("ab=2")
    for extra in "", "0 resume a,", "0 wait a,":
        case = log(G, log_of(f"0 start, {extra} 2 augment ab, 4 stop"))
        header, events = case.proof.split("\n", 1)
        for version, more in product((1, 2, 3), ({}, {"rules": "x"}, {"rules": 7})):
            changed = json.loads(header) | {"version": version} | more
            yield case._replace(proof=f"{json.dumps(changed)}\n{events}")


# Each source, with the exit statuses that it must give.
SOURCES = {
    real_logs: {0},
    corrupted_logs: {1},
    single_faults: {1},
    near_misses: {1},
    logs_with_waits: {0},
    careless_logs: {0, 1},
    mutated_logs: {0, 1},
    mutated_waits: {0, 1},
    logs_of_other_graphs: {0, 1},
    random_events: {0, 1},
    malformed_events: {0, 1, 2},
    versions: {0, 1, 2},
}
