"""The compiled engine: a run of the C++ kernel, in slices.

Python has the last word between two slices, so that is where Ctrl-C is heard.
"""

from array import array
from collections.abc import Iterator
from dataclasses import replace
from math import floor
from typing import Literal

from blossomspec.exact import Number, ratio, ratios
from blossomspec.paper.state import State
from blossomspec.question.instance import Instance

from ..bulk import columns
from .log import Log
from .solution import Nest, Solution, state_of

# For each node and edge, the work after which a short cut pays. Even weights need 8.
PATIENCE = 12
_NEVER = 2**63

# Ways to give up Condition 2. A leap skips sizes, and a lag passes through each.
ShortCut = Literal["leap", "lag"] | None


class TooLarge(Exception):
    """The run's numbers might not fit 128 bits."""


class CompiledRun:
    """It stops at `size` pairs. It takes the short cut only if the work is hard."""

    def __init__(
        self,
        G: Instance,
        log: Log | None = None,
        size: int | None = None,
        short_cut: ShortCut = None,
    ) -> None:
        n, costs = len(G.V), columns.words_of(G.costs)
        tails, heads = columns.nodes_of(G.tails), columns.nodes_of(G.heads)
        patience = PATIENCE * (n + len(tails)) if short_cut else _NEVER
        how = bool(log), patience, short_cut == "lag"
        if costs is None or not (
            run := columns.kernel.start(n, tails, heads, costs, *how)
        ):
            raise TooLarge
        self.kernel, self.scale, self.log = run, G.scale, log
        self.last_size = n // 2 if size is None else min(size, n // 2)
        if log:
            log.gammas = array("q") if run.bits == 64 else []
            log.add(2 * run.gamma, "start")

    @property
    def size(self) -> int:
        return self.kernel.size

    @property
    def gamma(self) -> Number:
        return ratio(self.kernel.gamma, self.scale)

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
        mate, y, blossoms, barrier, ends, cost = self.kernel.snapshot()
        nest, clock = Nest(*blossoms), self.kernel.gamma
        now = Solution(mate, 2 * self.scale, 2 * clock, y, nest, barrier, (ends, cost))
        if gamma is None:
            return now
        return _later(now, nest, self.kernel.rates(), ratio(gamma * self.scale) - clock)

    def states(self) -> Iterator[State]:
        state = state_of("start", self.solution())
        yield state
        while state.kind != "stop":
            state = state_of(self.kernel.step(), self.solution())
            self._write_log()
            yield state

    def _write_log(self) -> None:
        if log := self.log:
            log.extend(*self.kernel.take_log())


def _later(now: Solution, nest: Nest, rates: list[int], time: Number) -> Solution:
    """After a time in which nothing happens. It need not fit the kernel's integers."""
    z = list(nest.z)
    inside = dict(zip(nest.owners, nest.listed, strict=True))  # a node of each blossom
    for b in range(len(z) - 1, 0, -1):
        v = inside[nest.parent[b]] = inside[b]
        if nest.parent[b] == 0:
            z[b] -= 2 * rates[v] * time
    falls = [(rate - 1) * time for rate in (0, 1, -1)]
    y = [y + falls[rate] for y, rate in zip(now.y, rates, strict=True)]
    return now._replace(gamma=now.gamma + 2 * time, y=y, blossoms=replace(nest, z=z))
