"""Section 2's definitions. A `Stage` derives them all from one state, on demand."""

from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from itertools import accumulate, pairwise
from typing import Any, TypeVar, cast

from ..exact import Number, ratio
from ..question.goal import LARGEST, Goal
from ..question.instance import Edge, Instance, NodeSet
from .graphs import neighbours, partners
from .state import State

R = TypeVar("R")


class Stage:
    """A state in its place in a run: step `number`, following the stage `before`.

    `goal` is what the run claims to have reached when it stops.
    """

    def __init__(
        self,
        G: Instance,
        state: State,
        before: "Stage | None" = None,
        goal: Goal = LARGEST,
    ) -> None:
        self.G, self.V, self.name, self.goal = G, G.V, G.name, goal
        self.state, self.kind, self.pi = state, state.kind, state.pi
        self.number: int = before.number + 1 if before else 1
        self.derived: dict[str, Any] = {}
        self._before = before
        # What the most recent earlier augmentation added to the weight.
        self.last_gain: Number | None = None
        if before:
            self.last_gain = before.last_gain
            if before.kind == "augment":
                self.last_gain = before.weight - before.before.weight

    @property
    def before(self) -> "Stage":
        """The previous stage. The first stage is its own."""
        return self._before or self

    def forget_past(self) -> None:
        """Let go of the previous stage, so that a long run needs no more memory."""
        self._before = None

    # The primal state

    @cached_property
    def M(self) -> frozenset[Edge]:
        """M̃: the matching in G, with every blossom opened."""
        return frozenset(self.state.pairs)

    @cached_property
    def weight(self) -> Number:
        """w(M̃)."""
        return self.G.weight(self.M)

    @cached_property
    def unmatched(self) -> list[int]:
        """The nodes of G that M̃ leaves uncovered."""
        covered = {v for e in self.M for v in e}
        return [v for v in self.V if v not in covered]

    # The dual state

    @cached_property
    def Omega(self) -> list[NodeSet]:
        """Ω, with larger sets first."""
        return sorted(self.pi, key=lambda U: (-len(U), min(U, default=0)))

    @cached_property
    def blossoms(self) -> list[NodeSet]:
        """The sets of Ω with three nodes or more."""
        return [U for U in self.Omega if len(U) > 1]

    @cached_property
    def chain(self) -> list[list[NodeSet]]:
        """For each node, the sets of Ω that hold it, from the outside in."""
        chains: list[list[NodeSet]] = [[] for _ in self.V]
        for U in self.Omega:
            for v in U:
                chains[v].append(U)
        return chains

    @cached_property
    def top(self) -> list[NodeSet]:
        """For each node, the maximal set that holds it."""
        return [chain[0] for chain in self.chain]

    @cached_property
    def Omega_max(self) -> list[NodeSet]:
        """Ω_max: the maximal sets. They are the nodes of G′."""
        return list(dict.fromkeys(self.top))

    @cached_property
    def parts(self) -> dict[NodeSet, set[NodeSet]]:
        """For each blossom, the largest sets of Ω inside it."""
        parts: dict[NodeSet, set[NodeSet]] = {U: set() for U in self.blossoms}
        for chain in self.chain:
            for U, P in pairwise(chain):
                parts[U].add(P)
        return parts

    @cached_property
    def pi_star(self) -> list[Number]:
        """π*(v): the sum of π over the sets that hold v."""
        return [sums[0] for sums in self._inner_sums]

    @cached_property
    def pi_max(self) -> Number:
        """π*_max: the largest π*(v)."""
        return max(self.pi_star, default=0)

    def depth(self, e: Edge) -> int:
        """How many sets of Ω hold both ends of e."""
        left, right, i = self.chain[e[0]], self.chain[e[1]], 0
        while left[i] is right[i]:
            i += 1
        return i

    @cached_property
    def _inner_sums(self) -> list[list[Number]]:
        """Entry [v][i] sums π over the chain of v, less its first i sets."""
        inward = ([self.pi[U] for U in reversed(chain)] for chain in self.chain)
        return [list(accumulate(values))[::-1] for values in inward]

    @cached_property
    def load(self) -> dict[Edge, Number]:
        """The left side of (2): the sum of π over the sets that e leaves."""
        sums, depths = self._inner_sums, map(self.depth, self.G.w)
        pairs = zip(self.G.w, depths, strict=True)
        return {(u, v): sums[u][i] + sums[v][i] for (u, v), i in pairs}

    def slack(self, e: Edge) -> Number:
        return self.G.w[e] - self.load[e]

    def tight_among(self, edges: Iterable[Edge]) -> list[Edge]:
        """Those that meet (2) with equality."""
        load, w = self.load, self.G.w
        return [e for e in edges if load[e] == w[e]]

    @cached_property
    def tight(self) -> list[Edge]:
        return self.tight_among(self.G.w)

    # The shrunken graph

    @cached_property
    def outer(self) -> list[Edge]:
        """The edges between different maximal sets."""
        top = self.top
        return [e for e in self.G.w if top[e[0]] is not top[e[1]]]

    @cached_property
    def inner(self) -> list[Edge]:
        """The other edges: those inside a blossom."""
        top = self.top
        return [e for e in self.G.w if top[e[0]] is top[e[1]]] if self.blossoms else []

    @cached_property
    def G_prime(self) -> list[tuple[NodeSet, NodeSet]]:
        """The edges of G′: the tight edges between different maximal sets."""
        top = self.top
        return [(top[u], top[v]) for u, v in self.tight_among(self.outer)]

    @cached_property
    def mate(self) -> dict[NodeSet, NodeSet]:
        """M: the matching that M̃ induces on G′, from each end to the other."""
        ends = ((self.top[u], self.top[v]) for u, v in sorted(self.M))
        return partners((U, W) for U, W in ends if U != W)

    @cached_property
    def X(self) -> list[NodeSet]:
        """X: the nodes of G′ that M leaves uncovered."""
        return [U for U in self.Omega_max if U not in self.mate]

    @cached_property
    def _reach(self) -> tuple[set[NodeSet], set[NodeSet]]:
        around = neighbours(self.G_prime)
        odd: set[NodeSet] = set()
        even, queue = set(self.X), list(self.X)
        for U in queue:
            for W in around[U]:
                if W != self.mate.get(U):
                    odd.add(W)
                    if W in self.mate and self.mate[W] not in even:
                        even.add(self.mate[W])
                        queue.append(self.mate[W])
        return odd, even

    @cached_property
    def S(self) -> set[NodeSet]:
        """𝒮: where alternating walks of odd length from X end."""
        return self._reach[0]

    @cached_property
    def T(self) -> set[NodeSet]:
        """𝒯: where alternating walks of even length from X end."""
        return self._reach[1]

    @property
    def has_walk(self) -> bool:
        """Whether an alternating walk leads from X back to X."""
        return not self.S.isdisjoint(self.T)

    def direction(self, U: NodeSet) -> int:
        """How π(U) moves in a dual step: up on 𝒯, down on 𝒮, else not at all."""
        return 1 if U in self.T else -1 if U in self.S else 0

    @cached_property
    def largest_alpha(self) -> Number | None:
        """The longest dual step that keeps (1) and (2). None means unbounded."""
        if self.has_walk:
            return 0
        bounds = [self.pi[U] for U in self.S if len(U) > 1]
        moves = [self.direction(U) for U in self.top]
        for speed in (1, 2):
            closing = [(u, v) for u, v in self.outer if moves[u] + moves[v] == speed]
            if closing:
                bounds.append(ratio(min(map(self.slack, closing)), speed))
        return min(bounds, default=None)

    # The step that led here

    def change(self, U: NodeSet) -> Number:
        """How far π(U) moved. Outside Ω, π is 0."""
        return self.pi.get(U, 0) - self.before.pi.get(U, 0)

    @cached_property
    def alpha(self) -> Number:
        """α: the largest rise of π on 𝒯."""
        return max(map(self.change, self.before.T), default=0)

    @cached_property
    def flipped(self) -> list[Edge]:
        """The edges that entered or left M̃."""
        return sorted(self.M ^ self.before.M)

    @cached_property
    def gained(self) -> list[Edge]:
        """The edges that entered M̃."""
        return [e for e in self.flipped if e in self.M]

    @cached_property
    def lost(self) -> list[Edge]:
        """The edges that left M̃."""
        return [e for e in self.flipped if e not in self.M]

    @cached_property
    def added(self) -> list[NodeSet]:
        """The sets that entered Ω."""
        return [U for U in self.Omega if U not in self.before.pi]

    @cached_property
    def removed(self) -> list[NodeSet]:
        """The sets that left Ω."""
        return [U for U in self.before.Omega if U not in self.pi]


def once_per_stage(build: Callable[[Stage], R]) -> Callable[[Stage], R]:
    """Let the steps of a proof share one construction."""

    @wraps(build)
    def shared(s: Stage) -> R:
        if build.__name__ not in s.derived:
            s.derived[build.__name__] = build(s)
        return cast(R, s.derived[build.__name__])

    return shared
