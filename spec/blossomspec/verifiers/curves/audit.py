"""A curve's certificate laid over its graph, one event at a time."""

from bisect import bisect
from collections.abc import Iterator

from ...exact import Number, num, ratio
from ...question.instance import Instance
from ...stored.curve import Event
from .ledger import Ledger, edges_of, in_units

_STRIDE = 31  # one weight in so many is sampled, which bears only on speed


class Audit(Ledger):
    """The state just before an event, which is `kind` on `nodes`.

    No load exceeds the clock. So an edge need not *wake*, and enter `around`, until the
    clock reaches its weight. Weights there are doubled, like the values.
    """

    def __init__(self, G: Instance) -> None:
        super().__init__(len(G.V))
        self.G, self.name = G, G.name
        self.around: list[dict[int, int]] = [{} for _ in G.V]
        self._sample = sorted([*G.costs[::_STRIDE], max(G.costs, default=0)])
        self._awake = min(G.costs, default=1) - 1  # all edges up to this weight
        # One object for each node, and not for each end, keeps a large graph in cache.
        self._node = self.top[:]
        self.number, self.kind = 0, ""

    def enter(self, event: Event) -> None:
        """Move γ to the event, without carrying it out."""
        G, top = self.G, self.top
        self.number += 1
        self.last_kind, self.last_gamma = self.kind, self.gamma
        gamma, self.kind, labels = event
        self.advance(in_units(gamma, G.scale))
        self.nodes = G.nodes(labels)
        self.sets = [top[v] for v in self.nodes]
        self.halted = self._halted()
        self.edges = edges_of(self.nodes) if self.kind in ("augment", "shrink") else []
        if self._awake < self.clock and self._awake < self._sample[-1]:
            self._wake()

    def _wake(self) -> None:
        """Wake all edges up to the clock, and twice as many again, to save passes."""
        G, around, node, sample = self.G, self.around, self._node, self._sample
        enough = 3 * bisect(sample, self.clock) + len(G.V) // _STRIDE
        low, high = self._awake, sample[min(enough, len(sample) - 1)]
        for u, v, w in zip(G.tails, G.heads, G.costs, strict=True):
            if low < w <= high:
                around[u][node[v]] = around[v][node[u]] = 2 * w
        self._awake = high

    def is_tight(self, u: int, v: int) -> bool:
        """Whether two nodes of different maximal sets are joined by a tight edge."""
        return self.around[u].get(v) == self.star(u) + self.star(v)

    def _halted(self) -> list[int]:
        """The maximal sets whose movement this event may end."""
        top, mate = self.top, self.mate
        if self.kind == "rest":
            return self.sets + [top[mate[U]] for U in self.sets]
        return list(set(top)) if self.kind == "stop" else self.sets

    def sets_at_a_peak(self) -> list[int]:
        """The sets whose edges to other sets may be at a peak of their load."""
        rate, since, clock = self.rate, self.since, self.clock
        risen = [U for U in self.halted if rate[U] > 0 and since[U] != clock]
        if self.kind != "shrink":
            return risen
        parts = self.sets[::2]
        heir = self.heir(parts)
        goes_on = heir not in risen or rate[parts[0]] > 0
        return [P for P in parts if P != heir or not goes_on]

    def overloaded(self, sets: list[int]) -> Iterator[tuple[int, int]]:
        """The edges that leave one of these sets and break (2)."""
        top, offset, shift, rate = self.top, self.offset, self.shift, self.rate
        clock, around = self.clock, self.around
        for U in sets:
            level = shift[U] + rate[U] * clock
            for u in self.members[U] if self.cycle[U] else (U,):
                star = offset[u] + level
                most = star + clock
                for v, w in around[u].items():
                    if (
                        w < most
                        and (W := top[v]) != U
                        and star + offset[v] + shift[W] + rate[W] * clock > w
                    ):
                        yield u, v

    def lowest_unmatched(self) -> str:
        """For a message: the least π* in an unmatched set that the event leaves out."""
        rest = set(self.top).difference(self.sets)
        v = min((self.base[U] for U in rest if self.mate[U] < 0), key=self.star)
        return f"{self.name(v)} is unmatched with π* = {self.show(self.star(v))}"

    def set_name(self, U: int) -> str:
        return self.name(frozenset(self.members[U]))

    def show(self, doubled: Number) -> str:
        return num(ratio(doubled, 2 * self.G.scale))
