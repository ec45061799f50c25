"""A node that takes several partners becomes several copies that take one each."""

import json
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, chain, islice, product
from math import ceil
from typing import NamedTuple

from ..exact import Number, label_text, ratio
from ..paper.claim import Checks, Claim
from ..paper.graphs import degrees
from ..question.instance import Edge, Instance, edge
from ..question.points import Points
from .rules import Lifted, Rules

FEW_COPIES = 32  # of a point; for more, it is worth counting its allowed pairs

CAPACITIES = Claim[Lifted](
    id="capacities",
    name="The reduction of capacities",
    title="Copies and gadgets turn capacities into a matching",
    statement=r"""
    Let node $v$ take up to $b_v$ partners, and no pair be taken twice. Let it cost
    $c_v$ if it has none, where $c_v \ge 0$ if $b_v > 1$. Make a graph $H$ as follows.

    - Node $v$ gets $b_v$ *copies*, or as many as it has edges if those are fewer. The
      first costs $c_v$ if unmatched, and the others nothing. Each edge is offered all
      copies. But if $v$ has room for all its edges and $c_v = 0$, each edge is offered
      just one copy, of its own.
    - If one end of $uv$ offers a single copy, join the offered copies directly, with
      weight $w_{uv}$.
    - Otherwise $uv$ gets a *gadget*, which is two new nodes, its *gates*, with an edge
      of weight 0 between them. Join one gate to the copies of $u$, and the other to
      those of $v$, with weight $w_{uv}/2$. An unmatched gate costs $B$, which exceeds
      each $|w_{uv}| + |c_u|$.

    Let there be $m$ gadgets. Then for each $k$, the least total of $k$ pairs is the
    least total of a matching of $H$ with $k + m$ edges, and either both exist or
    neither does. A node with no copy is always alone, so add its cost to the second.
    """,
    uses=("unmatched-costs",),
    origin="ours",
    evidence=("generated",),
    lean=("capacities",),
)


class Part(NamedTuple):
    """The label of a node's copy `number`; or with 0, of its end of an edge."""

    node: Hashable
    number: int
    other: Hashable = None

    def __str__(self) -> str:
        return json.dumps(
            [label_text(self.node), self.number or label_text(self.other)]
        )


def suits_points(G: Points, rules: Rules) -> bool:
    """Whether the reduced graph can be points too: it must need no gadget."""
    groups = {g for g, b in zip(G.groups, rules.capacity, strict=True) if b > 1}
    are_whole = all(G.scale % c.denominator == 0 for c in rules.unmatched_cost)
    return len(groups) < 2 and are_whole


class Copies:
    """The plan of H, whose size is known before `graph` builds it.

    The copies of v start at node `first[v]`. The gates follow all copies, two by two.
    """

    def __init__(self, G: Instance | Points, rules: Rules) -> None:
        self.G, self.rules, b = G, rules, rules.capacity
        self.is_split, degree = any(x > 1 for x in b), _most_partners(G, b)
        self.count = [min(x, max(degree[v], 1)) for v, x in enumerate(b)]
        self.first = list(accumulate(self.count, initial=0))
        self.is_roomy = [
            isinstance(G, Instance) and 1 < degree[v] <= b[v] and not c
            for v, c in enumerate(rules.unmatched_cost)
        ]
        counts = zip(self.is_roomy, self.count, strict=True)
        self.offers = offers = [1 if is_roomy else x for is_roomy, x in counts]
        self.gadgets = self.edges = 0
        if isinstance(G, Instance):
            for u, v in zip(G.tails, G.heads, strict=True):
                x, y = offers[u], offers[v]
                self.gadgets += x > 1 < y
                self.edges += x + y + 1 if x > 1 < y else x * y
        self.nodes = self.first[-1] + 2 * self.gadgets
        self.owner: list[int] = []  # for each node of H, once that is built

    def graph(self) -> tuple[Instance | Points, list[Number]]:
        """H, and the unmatched cost of each of its nodes."""
        G, c = self.G, self.rules.unmatched_cost
        copies = [(v, i) for v, x in enumerate(self.count) for i in range(1, x + 1)]
        self.owner = [v for v, _ in copies]
        labels = [self._label(v, i) for v, i in copies]
        costs = [c[v] if i == 1 else 0 for v, i in copies]
        if isinstance(G, Points):
            return replace(G.among(self.owner), labels=labels), costs
        if self.gadgets:
            heaviest = ratio(max(map(abs, G.costs)), G.scale)
            costs += [ceil(heaviest + max(max(c), -min(c))) + 1] * (2 * self.gadgets)
        return self._joined(G, labels), costs

    def _label(self, v: int, number: int) -> Hashable:
        return Part(self.G.labels[v], number) if self.is_split else self.G.labels[v]

    def _joined(self, G: Instance, labels: list[Hashable]) -> Instance:
        """Where there are gadgets, the unit is halved so that w/2 is whole."""
        tails, heads, costs = array("i"), array("i"), list[int]()
        factor, free = 2 if self.gadgets else 1, self.first[:]

        def offered(v: int, other: int) -> range:
            if not self.is_roomy[v]:
                return range(self.first[v], self.first[v + 1])
            labels[free[v]] = Part(G.labels[v], 0, G.labels[other])
            free[v] += 1
            return range(free[v] - 1, free[v])

        def join(us: Iterable[int], vs: Iterable[int], cost: int) -> None:
            for x, y in product(us, vs):
                tails.append(x)
                heads.append(y)
                costs.append(cost)

        for u, v, w in zip(G.tails, G.heads, G.costs, strict=True):
            us, vs, gate = offered(u, v), offered(v, u), len(labels)
            if len(us) > 1 < len(vs):
                a, b = G.labels[u], G.labels[v]
                labels += Part(a, 0, b), Part(b, 0, a)
                self.owner += u, v
                join([gate], [gate + 1], 0)
                join(us, [gate], w)
                join([gate + 1], vs, w)
            else:
                join(us, vs, factor * w)
        return Instance(labels, tails, heads, costs, factor * G.scale, G.maximize)

    def pairs(self, M: Iterable[Edge]) -> Iterator[Edge]:
        """Those that a matching of H takes. A gadget's first gate speaks for it."""
        owner, gates = self.owner, self.first[-1]
        for x, y in (edge(*e) for e in M):
            if y < gates:
                yield edge(owner[x], owner[y])
            elif x < gates and (y - gates) % 2 == 0:
                yield edge(owner[y], owner[y + 1])

    def matching(self, pairs: Iterable[Edge]) -> Iterator[tuple[Hashable, Hashable]]:
        """The reverse, in the labels of H. Each pair takes the next free copies."""
        labels, used, chosen = self.G.labels, Counter[int](), set(pairs)

        def end(v: int, other: int) -> Hashable:
            return Part(labels[v], 0, labels[other])

        def seat(v: int, other: int) -> Hashable:
            used[v] += 1
            return end(v, other) if self.is_roomy[v] else self._label(v, used[v])

        for u, v in sorted(chosen):
            if self.offers[u] > 1 < self.offers[v]:
                yield from ((seat(u, v), end(u, v)), (end(v, u), seat(v, u)))
            else:
                yield seat(u, v), seat(v, u)
        gates = self.owner[self.first[-1] :]
        for u, v in zip(gates[::2], gates[1::2], strict=True):
            if edge(u, v) not in chosen:
                yield end(u, v), end(v, u)


def _most_partners(G: Instance | Points, capacity: Sequence[int]) -> list[int]:
    """Each node's degree. For points it may be more, if that costs few copies."""
    if isinstance(G, Instance):
        degree = Counter(chain(G.tails, G.heads))
        return [degree[v] for v in G.V]
    sizes, nodes = Counter(G.groups), range(len(G.groups))
    most = [len(nodes) - sizes[group] for group in G.groups]
    if G.unlike or G.calipers or G.cutoff is not None:
        for v in (v for v in nodes if capacity[v] > FEW_COPIES):
            partners = (u for u in nodes if G.cost(u, v) is not None)
            most[v] = len([*islice(partners, min(capacity[v], most[v]))])
    return most


check = partial(CAPACITIES.step, conclusion=True)


@check("Each set of k pairs is a matching with k + m edges")
def sizes_differ_by_the_gadgets(c: Lifted) -> Checks:
    r"""
    Let each node seat its pairs on its copies, from the first copy on. A pair that has
    a gadget takes one edge at each gate. Every other gadget takes the edge between its
    gates. That is a matching with $k + m$ edges, which covers all gates, and has the
    same total. So $H$ misses no answer, and a lower bound there is one for the pairs.
    """
    yield len(c.pairs) == c.size or f"there are {len(c.pairs)} pairs, and not {c.size}"


@check("A best matching covers every gate")
def every_gate_is_covered(c: Lifted) -> Checks:
    r"""
    Take a matching with at least $m$ edges. If just one gate of a gadget is covered,
    swap its edge for the one between the gates. If neither is, then some pair is taken:
    drop it, and add that edge. Either change keeps the size. It saves $B$ for each gate
    that it covers, and loses less. The reduction of unmatched costs then puts $B$ and
    the $c_v$ into the weights.
    """
    yield not c.idle_gates or "it takes only one end of a pair, or is too small"


@check("Such a matching is a set of pairs")
def capacities_are_respected(c: Lifted) -> Checks:
    r"""
    With both gates covered, a gadget takes its pair once, or not at all. An edge with
    no gadget has a single copy at one end, so it is taken once at most. Each pair at
    $v$ uses up a copy. The pairs cost no more than the matching, since if $v$ is alone,
    then so is its first copy.
    """
    for e, times in Counter(c.pairs).items():
        yield e in c.G.w or f"the pair {c.G.name(e)} is not an edge"
        yield times == 1 or f"the pair {c.G.name(e)} is taken twice"
    for v, count in degrees(c.pairs).items():
        yield (
            count <= c.rules.capacity[v] or f"node {c.G.name(v)} has too many partners"
        )
