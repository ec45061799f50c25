"""The compiled engine: a run of the C++ kernel, in slices.

Python has the last word between two slices, so that is where Ctrl-C is heard.
"""

from collections.abc import Iterator
from math import floor

from blossomspec.exact import Number, ratio, ratios
from blossomspec.paper.state import State
from blossomspec.question.instance import Instance
from blossomspec.stored.curve import Event, EventKind

from ..bulk import columns
from .log import Log
from .solution import Solution, state_of

# For each node and edge, the work after which a leap pays. Even weights need up to 8.
PATIENCE = 12
_NEVER = 2**63
_KINDS: tuple[EventKind, ...] = ("grow", "rest", "augment", "shrink", "deshrink")


class TooLarge(Exception):
    """The run's numbers might not fit 128 bits."""


class CompiledRun:
    """It stops at `size` pairs. With `may_leap`, it need not pass through each size."""

    def __init__(
        self,
        G: Instance,
        log: Log | None = None,
        size: int | None = None,
        may_leap: bool = False,
    ) -> None:
        n, costs = len(G.V), columns.words_of(G.costs)
        tails, heads = columns.nodes_of(G.tails), columns.nodes_of(G.heads)
        patience = PATIENCE * (n + len(tails)) if may_leap else _NEVER
        if costs is None or not (
            run := columns.kernel.start(n, tails, heads, costs, bool(log), patience)
        ):
            raise TooLarge
        self.kernel, self.scale, self.log = run, G.scale, log
        self.last_size = n // 2 if size is None else min(size, n // 2)
        if log:
            self.labels = list(G.labels)
            log.add(self.gamma, "start")

    @property
    def size(self) -> int:
        return self.kernel.size

    @property
    def gamma(self) -> Number:
        return ratio(self.kernel.clock, self.scale)

    @property
    def marginals(self) -> list[Number]:
        return ratios(self.kernel.marginals(), self.scale)

    def advance(self, limit: Number | None = None) -> bool:
        if limit is None:
            goes_on = self.kernel.advance(self.last_size, _NEVER**2)
        else:  # Even with no room for a pair, the duals must get to the limit.
            goes_on = self.kernel.advance(-1, floor(limit * self.scale))
        self._write_log()
        return goes_on

    def solution(self, gamma: Number | None = None) -> Solution:
        mate, y, blossoms, barrier, chosen = self.kernel.snapshot()
        clock = self.kernel.clock
        now = Solution(mate, 2 * self.scale, 2 * clock, y, blossoms, barrier, chosen)
        if gamma is None:
            return now
        return _later(now, self.kernel.rates(), ratio(gamma * self.scale) - clock)

    def states(self) -> Iterator[State]:
        state = state_of("start", self.solution())
        yield state
        while state.kind != "stop":
            state = state_of(self.kernel.step(), self.solution())
            self._write_log()
            yield state

    def _write_log(self) -> None:
        if self.log:
            times, kinds, nodes = self.kernel.take_log(self.labels, _KINDS)
            self.log.events += map(Event, ratios(times, self.scale), kinds, nodes)


def _later(now: Solution, rates: list[int], time: Number) -> Solution:
    """After a time in which nothing happens. It need not fit the kernel's integers."""
    blossoms = list(now.blossoms)
    inside: dict[int | None, int] = {}  # a node of each blossom
    for i, (z, nodes, parent) in reversed(list(enumerate(blossoms))):
        v = inside[parent] = nodes[0] if nodes else inside[i]
        if parent is None:
            blossoms[i] = z - 2 * rates[v] * time, nodes, parent
    falls = [(rate - 1) * time for rate in (0, 1, -1)]
    y = [y + falls[rate] for y, rate in zip(now.y, rates, strict=True)]
    return now._replace(gamma=now.gamma + 2 * time, y=y, blossoms=blossoms)
