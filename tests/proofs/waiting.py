"""A slow, plain solver whose roots wait at random. It writes both a run and a log."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations

from blossomproof.engines.reference import Edmonds
from blossomproof.engines.shrunken import first_cycle, search
from blossomspec import Event, Instance
from blossomspec.exact import ratio
from blossomspec.stored.curve import NEWER_KINDS
from tests import graphs


class Waiter(Edmonds):
    """At each turn it searches from some roots, and takes a step if one is allowed.

    It may get stuck, and then neither `states` nor `events` has a stop. With `is_legal`
    the states obey the rule of steps, and the log is of no use. It may be `careless`
    of one demand on an augmentation, which is "gamma" or "least".
    """

    def __init__(self, G, rng, is_legal=False, careless=None):
        self.gamma = min(G.w.values(), default=0) - rng.choice([0, 0, 1, 3])
        super().__init__(G, Fraction(self.gamma, 2), choose=rng.randrange)
        self.G, self.rng, self.is_legal, self.careless = G, rng, is_legal, careless
        self.states, self.events = [], []
        self.waiting = set()  # the nodes of the sets that the log has left waiting
        self.take("start")
        for _ in range(120):
            if self.events[-1].kind != "stop":
                self.turn()

    def write(self, kind, nodes=()):
        labels = tuple(self.G.labels[v] for v in nodes)
        self.events.append(Event(ratio(self.gamma), kind, labels))

    def take(self, kind, nodes=()):
        self.write(kind, nodes)
        self.states.append(self.state(kind))

    def node_of(self, U):
        return self.rng.choice(sorted(U.nodes))

    def star(self, root):
        """π* of its one node that is not matched."""
        (v,) = root.nodes.difference(*self.states[-1].pairs)
        return sum(U.pi for U in self.Omega if v in U.nodes)

    def search_from(self, roots):
        tight = {U: x for U, x in self.G_prime().items() if U in roots or U in self.M}
        return search(tight, self.top, self.M, self.choose)

    def turn(self):
        rng, sets = self.rng, list(dict.fromkeys(self.top))
        star = {U: self.star(U) for U in sets if U not in self.M}
        X = sorted(star, key=star.get)
        some = [U for U in X if rng.random() < 0.5]
        rising = rng.choice([X, X, X[1:], X[1:], X[:1], X[:1], some, some])
        forest = self.search_from(rising)
        if rng.random() < 0.2:  # so that any step may meet a set that waits
            self.let_rise(some, X)
        spent = [U for U in sets if U.cycle and U.pi == 0]
        if spent and rng.random() < 0.3:
            self.deshrink(U := rng.choice(spent))
            self.take("deshrink", [self.node_of(U)])
        elif cycle := first_cycle(forest.walk, self.top):
            self.shrink(cycle)
            self.take("shrink", sum(cycle, ()))
        elif walk := forest.walk:
            ends = sorted(star[self.top[v]] for v in (walk[0][0], walk[-1][1]))
            if self.may_join(ends, star):
                self.augment(walk)
                self.take("augment", sum(walk[::2], ()))
                self.gamma = max(self.gamma, 2 * ends[1])
        elif (alpha := self.largest_alpha(forest)) is None and rising == X:
            self.take("stop", map(self.node_of, forest.S))
        elif alpha != 0 and rising and self.may_rise(rising, star):
            # A root that catches up with a waiting one goes no further.
            gaps = (star[U] - star[W] for U in X if U not in rising for W in rising)
            short = rng.choice([1, Fraction(1, 2), Fraction(1, 4)])
            bounds = [alpha or short, *(x for x in gaps if x > 0)]
            self.let_rise(rising, X)
            self.move(forest, min(bounds + [short] * (rng.random() < 0.2)), rising == X)

    def may_join(self, ends, star):
        is_least = ends == sorted(star.values())[:2] or self.careless == "least"
        is_gamma = sum(ends) == self.gamma or self.careless == "gamma"
        return is_least and (is_gamma or self.is_legal)

    def may_rise(self, rising, star):
        if self.is_legal:
            return not self.search_from(star).walk
        # Then γ stays the sum of the two least π*.
        least = sorted(star, key=lambda U: (star[U], U in rising))[:2]
        is_one = sum(U in rising for U in least) == 1
        return is_one or len(rising) == len(star) or self.careless

    def let_rise(self, rising, X):
        """Log the changes, and now and then what is no change, or a set twice."""
        for kind, sets in (
            ("wait", [U for U in X if U not in rising]),
            ("resume", rising),
        ):
            new = [U for U in sets if self.is_waiting(U) != (kind == "wait")]
            if new := new + [U for U in sets if self.rng.random() < 0.1]:
                self.write(kind, map(self.node_of, new))
        self.waiting = {v for U in X if U not in rising for v in U.nodes}

    def is_waiting(self, root):
        return root.nodes.difference(*self.states[-1].pairs) <= self.waiting

    def move(self, forest, alpha, all_rise):
        falling = list(map(self.node_of, forest.S))
        if falling:
            self.write("grow", falling)
        self.update_duals(forest, alpha)
        self.states.append(self.state("dual"))
        self.gamma += alpha * (2 if all_rise else 1)
        if falling:
            self.write("rest", falling)


def small_graph(rng):
    if rng.random() < 0.5:
        return Instance.of(graphs.flower(rng, rng.randint(6, 9)))
    n, top = rng.randint(4, 9), rng.choice([3, 12, 12, 100])
    pairs = list(combinations(range(n), 2))
    chosen = rng.sample(pairs, rng.randint(n - 1, min(len(pairs), 15)))
    unit = rng.choice([1, 1, Fraction(1, 2)])
    return Instance.of([(u, v, rng.randint(-2, top) * unit) for u, v in chosen])


def waiters(count, **options):
    rngs = map(random.Random, range(count))
    return (Waiter(small_graph(rng), rng, **options) for rng in rngs)


@cache
def waiting_logs(count=200, careless=None):
    """A graph and its log, for each of so many seeds that leads to a stop."""
    found = waiters(count, careless=careless)
    return [(x.G, x.events) for x in found if x.events[-1].kind == "stop"]


@cache
def uneven_runs(count=300, careless=None):
    """A graph and a legal run, which may end before its stop."""
    return [(x.G, x.states) for x in waiters(count, is_legal=True, careless=careless)]


def with_waits_forged(events, nodes, rng):
    """The log with a wait or resume dropped, added, moved or changed, or γ shifted."""
    events = list(events)
    waits = [i for i, x in enumerate(events) if x.kind in NEWER_KINDS]
    at, some = rng.randrange(1, len(events)), (rng.choice(nodes),)
    change = rng.choice(["add", "shift"] + ["drop", "move", "rename"] * bool(waits))
    if change == "shift":
        by, end = Fraction(rng.choice([-2, -1, 1, 2]), 2), rng.choice([at + 1, None])
        events[at:end] = [x._replace(gamma=x.gamma + by) for x in events[at:end]]
    elif change == "add":
        events.insert(at, Event(events[at].gamma, rng.choice(NEWER_KINDS), some))
    elif change == "rename":
        at = rng.choice(waits)
        events[at] = events[at]._replace(nodes=some)
    elif change == "move":
        gamma, event = events[at].gamma, events.pop(rng.choice(waits))
        events.insert(at, event._replace(gamma=gamma))
    else:
        del events[rng.choice(waits)]
    return events
