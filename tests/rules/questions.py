"""Small seeded questions under rules, and their answers by trying every set."""

import random
from collections import Counter
from fractions import Fraction
from itertools import chain, combinations
from typing import NamedTuple

import blossomproof as bp


class Ruled(NamedTuple):
    graph: bp.Graph
    maximize: bool
    rules: dict

    @property
    def asked(self):
        return {"maximize": self.maximize, **self.rules}

    def of_node(self, keyword, v, usual):
        value = self.rules.get(keyword, usual)
        return value.get(v, usual) if isinstance(value, dict) else value

    def total(self, pairs):
        weight = {frozenset((u, v)): w for u, v, w in self.graph.edges}
        alone = set(self.graph.nodes).difference(*pairs)
        penalty = sum(self.of_node("unmatched_cost", v, 0) for v in alone)
        own = sum(weight[frozenset(e)] for e in pairs)
        return own - penalty if self.maximize else own + penalty

    def answers(self):
        """Every set of pairs that obeys the rules."""
        forced, banned = (as_set(self.rules.get(x, ())) for x in ("force", "forbid"))
        found = [frozenset()]
        for e in as_set(x[:2] for x in self.graph.edges) - banned:
            found += [S | {e} for S in found if self._has_room(S, e)]
        return [S for S in found if forced <= S]

    def _has_room(self, S, e):
        taken = Counter(chain(*S))
        return all(taken[v] < self.of_node("capacity", v, 1) for v in e)

    def of_size(self, size):
        answers = self.answers()
        seats = sum(self.of_node("capacity", v, 1) for v in self.graph.nodes)
        most = max(map(len, answers), default=0)
        wanted = {"max": most, "perfect": Fraction(seats, 2)}.get(size, size)
        return [S for S in answers if size == "any" or len(S) == wanted]

    def best(self, answers):
        totals = map(self.total, answers)
        return (max if self.maximize else min)(totals, default=None)

    def sizes(self):
        """One cost for all nodes leaves the size free, unless there are capacities."""
        cost = self.rules.get("unmatched_cost", {})
        if not isinstance(cost, dict) and "capacity" not in self.rules:
            return ["any"]
        return ["max", "any", "perfect", 0, 1, 2, 3, 5]


def as_set(pairs):
    return frozenset(map(frozenset, pairs))


def question(seed):
    rng = random.Random(seed)
    nodes = list("abcdef"[: rng.randint(2, 6)])
    pairs = [rng.sample(e, 2) for e in combinations(nodes, 2)]
    pairs = rng.sample(pairs, min(len(pairs), rng.randint(1, 9)))
    low, unit = rng.choice([0, 0, -9]), rng.choice([1, 1, 3])
    high = rng.choice([1, 9, 9])
    edges = [(u, v, Fraction(rng.randint(low, high), unit)) for u, v in pairs]
    rules = random_rules(rng, nodes, [tuple(e) for e in pairs])
    return Ruled(bp.Graph(edges, nodes=nodes), rng.random() < 0.4, rules)


def random_rules(rng, nodes, pairs):
    own = {v: rng.choice([0, 1, 1, 2, 2, 2, 3, 99]) for v in nodes}
    costs = {v: Fraction(rng.randint(0, 14), 2) for v in nodes if rng.random() < 0.6}
    costs |= {v: -2 for v in nodes if own[v] < 2 and rng.random() < 0.2}
    capacity = rng.choice([None, 2, own, own])
    if capacity == 2:
        costs = {v: abs(c) for v, c in costs.items()}
    rules = {
        "capacity": capacity,
        "unmatched_cost": rng.choice([None, None, costs, costs, 3]),
        "force": rng.sample(pairs, min(len(pairs), rng.choice([0, 0, 1, 2]))) or None,
        "forbid": rng.sample(pairs, min(len(pairs), rng.choice([0, 0, 1, 2]))) or None,
        "seed": rng.choice([None, None, rng.randrange(99)]),
    }
    return {name: value for name, value in rules.items() if value is not None}
