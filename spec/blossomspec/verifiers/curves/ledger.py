"""(M, Ω, π) as a curve's events change it, at a cost that follows the changes.

Values are doubled, and count in the unit of the graph's costs. So each set moves at
−1, 0 or +1 times the pace of the clock, and nothing is done between two events.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from copy import copy
from typing import NamedTuple, Self

from ...exact import Number, ratio
from ...question.instance import Edge, Instance
from ...stored.curve import Event, EventKind


class Cycle(NamedTuple):
    """What a blossom was shrunk from. `links[i]` leads from `parts[i]` to the next."""

    parts: list[int]
    links: list[Edge]
    level: Number  # the level at which its π is 0
    heir_size: int
    heir_cycle: "Cycle | None"


class Ledger:
    """A maximal set is known by one of its nodes, which indexes the lists below.

    A blossom takes over the entries of its largest part, the *heir*. The other parts
    keep theirs, at rest, until it is opened. So only their nodes are ever rewritten.
    """

    def __init__(self, n: int) -> None:
        self.gamma: Number = 0
        self.clock: Number = 0
        self.size = 0
        self.has_waited = False  # until then, the clock and each unmatched 2π* are γ
        self.waiting = 0  # how many unmatched sets rest
        # How many unmatched nodes have 2π* = a + rate · clock, for each (rate, a)
        self.unmatched = Counter[tuple[int, Number]]({(1, 0): n} if n else {})
        # For each node
        self.top = list(range(n))
        self.offset: list[Number] = [0] * n  # 2π*, less the level of its maximal set
        # For each set
        self.members = [[v] for v in self.top]
        self.cycle: list[Cycle | None] = [None] * n
        self.rate = [1] * n
        self.shift: list[Number] = [0] * n
        self.since: list[Number | None] = [None] * n  # when its rate last changed
        self.base = self.top[:]  # its node that is not matched inside it
        self.mate = [-1] * n  # the partner of that node

    def twin(self) -> Self:
        twin = copy(self)
        vars(twin).update({name: copy(x) for name, x in vars(self).items()})
        twin.members = list(map(list.copy, self.members))
        return twin

    def level(self, U: int) -> Number:
        """A measure that moves as 2π(U) does."""
        return self.shift[U] + self.rate[U] * self.clock

    def star(self, v: int) -> Number:
        """2π*(v)."""
        U = self.top[v]
        return self.offset[v] + self.shift[U] + self.rate[U] * self.clock

    def value(self, U: int) -> Number:
        """2π(U), for a blossom."""
        cycle = self.cycle[U]
        return self.level(U) - cycle.level if cycle else 0

    def partner(self, U: int) -> int | None:
        return None if self.mate[U] < 0 else self.top[self.mate[U]]

    def heir(self, parts: Sequence[int]) -> int:
        sizes = [len(self.members[P]) for P in parts]
        return parts[sizes.index(max(sizes))]

    def advance(self, gamma: Number) -> None:
        """Move γ on, and the clock with it: twice as far, if a set is waiting."""
        if self.has_waited:
            pace = 2 if self.waiting else 1
            self.clock = ratio(self.clock + pace * (gamma - self.gamma))
        else:
            self.clock = gamma
        self.gamma = gamma

    def apply(self, kind: EventKind, nodes: Sequence[int]) -> None:
        """Carry out an event that is known to be legal, at the present γ."""
        top, mate = self.top, self.mate
        if kind in ("grow", "rest"):
            rate, set_rate = int(kind == "grow"), self._set_rate
            for v in nodes:
                set_rate(U := top[v], -rate)
                set_rate(top[mate[U]], rate)
        elif kind == "augment":
            self._cover(nodes)
            for u, v in edges_of(nodes):
                self._match(u, v)
            self.size += 1
        elif kind == "shrink":
            self._shrink(edges_of(nodes))
        elif kind == "deshrink":
            self.open(top[nodes[0]])
        elif kind in ("wait", "resume"):
            self.has_waited |= kind == "wait"
            for v in nodes:
                self._count(U := top[v], -1)
                self._set_rate(U, int(kind == "resume"))
                self._count(U, 1)

    def _cover(self, nodes: Sequence[int]) -> None:
        """Take an augmentation's two ends out of the counts, and let γ jump."""
        if not self.has_waited:
            self._add((1, 0), -2)
            return
        for v in nodes:
            if self.mate[U := self.top[v]] < 0:
                self._count(U, -1)
                self.gamma = max(self.gamma, self.star(self.base[U]))

    def _count(self, U: int, change: int) -> None:
        """Enter the base of an unmatched set in the counts, or take it out."""
        rate = self.rate[U]
        self.waiting += change * (1 - rate)
        self._add((rate, self.offset[self.base[U]] + self.shift[U]), change)

    def _add(self, key: tuple[int, Number], change: int) -> None:
        if count := self.unmatched.pop(key, 0) + change:
            self.unmatched[key] = count

    def _set_rate(self, U: int, rate: int) -> None:
        if change := self.rate[U] - rate:
            self.shift[U] += change * self.clock
            self.rate[U], self.since[U] = rate, self.clock

    def _match(self, u: int, v: int) -> None:
        U, V = self.top[u], self.top[v]
        self.base[U], self.mate[U] = u, v
        self.base[V], self.mate[V] = v, u
        self._set_rate(U, 0)
        self._set_rate(V, 0)

    def _shrink(self, links: list[Edge]) -> None:
        parts = [self.top[u] for u, _ in links]
        U, first = self.heir(parts), parts[0]
        self._set_rate(U, self.rate[first])
        self.base[U], self.mate[U] = self.base[first], self.mate[first]
        level, size = self.level(U), len(self.members[U])
        self.cycle[U] = Cycle(parts, links, level, size, self.cycle[U])
        for P in parts:
            if P != U:
                self._set_rate(P, 0)
                self._move(P, U, self.shift[P] - level)
                self.members[U] += self.members[P]

    def open(self, U: int) -> list[int]:
        """Make a blossom's parts maximal, paired round the cycle from its base."""
        if not (cycle := self.cycle[U]):
            return []
        base, mate, rate = self.base[U], self.mate[U], self.rate[U]
        parts, links, level, size, self.cycle[U] = cycle
        self._set_rate(U, 0)
        self.shift[U] = level
        del self.members[U][size:]
        for P in parts:
            if P != U:
                self._move(P, P, level - self.shift[P])
        first = self.top[base]
        self.base[first], self.mate[first] = base, mate
        self._set_rate(first, rate)
        i = parts.index(first)
        for u, v in (links[i:] + links[:i])[1::2]:
            self._match(u, v)
        return parts

    def opened(
        self, gamma: Number
    ) -> tuple[list[Number], list[tuple[Number, list[int], int | None]]]:
        """Open all blossoms. For this γ, give y, and each one's z, nodes and parent."""
        y = [self.star(v) - gamma for v in range(len(self.top))]
        blossoms: list[tuple[Number, list[int], int | None]] = []
        sets: list[tuple[int, int | None]] = [(U, None) for U in set(self.top)]
        for U, parent in sets:
            if self.cycle[U]:
                blossoms.append((-2 * self.value(U), [], parent))
                sets += ((P, len(blossoms) - 1) for P in self.open(U))
            elif parent is not None:
                blossoms[parent][1].append(U)
        return y, blossoms

    def follow(self, G: Instance, events: Iterable[Event]) -> None:
        """Carry out legal events, each at its own γ."""
        for gamma, kind, labels in events:
            self.advance(in_units(gamma, G.scale))
            self.apply(kind, G.nodes(labels))

    def _move(self, P: int, U: int, gap: Number) -> None:
        """Give the nodes of P to the maximal set U."""
        for v in self.members[P]:
            self.top[v] = U
            self.offset[v] += gap


def edges_of(nodes: Sequence[int]) -> list[Edge]:
    """The nodes, taken two at a time."""
    ends = iter(nodes)
    return list(zip(ends, ends, strict=False))


def in_units(gamma: Number, scale: int) -> Number:
    """γ in the unit of the graph's costs, as an `int` where it is whole."""
    if type(gamma) is int:
        return gamma * scale
    return ratio(gamma.numerator * scale, gamma.denominator)
