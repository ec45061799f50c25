"""Graphs built while the fast engine runs on them, so that hard events must happen.

An edge has no effect before it is tight. So a run can start with no edges at all, and
be handed each one just in time: to grow a tree, to close an odd cycle round blossoms,
or to put a blossom in 𝒮 until it opens. An edge weighs at least the highest load that
it has had so far. So a run on the finished graph takes the same course, ties aside.
"""

from collections.abc import Callable
from random import Random

from ..engines.fast.forest import Forest
from ..engines.fast.structures import FREE, ODD, Node
from .problem import Problem, Triple


def steered(rng: Random, n: int, pace: int = 6) -> Problem:
    """`pace` is about the longest wait between two events. A short one makes ties."""
    run = _Steering(rng, n, pace)
    # Each graph has a mix of its own, as a slip may need much of one move and none of
    # another. Augmentations are rare, so that trees and blossoms have time to grow.
    odds = {
        run.grow_a_tree: rng.randint(6, 16),
        run.close_a_cycle: rng.randint(4, 12),
        run.close_a_short_cycle: rng.choice([0, 8, 20]),
        run.join_two_trees: rng.randint(1, 2),
        run.reach_an_odd_blossom: rng.randint(0, 10),
        run.open_a_blossom: rng.randint(2, 12),
        run.add_a_rival: rng.choice([0, 0, 1]),
    }
    for move in rng.choices(list(odds), list(odds.values()), k=20 * n):
        if run.size < n // 2:
            move()
    for _ in range(rng.randint(0, n) if n > 1 else 0):
        run.add_a_rival()
    return Problem(n, list(run.edges.values()))


class _Steering(Forest):
    def __init__(self, rng: Random, n: int, pace: int) -> None:
        super().__init__(Problem(n, []).instance())
        self.rng, self.pace = rng, pace
        self.spread = rng.randint(0, 2)  # from one large tree to many small ones
        self.edges: dict[frozenset[Node], Triple] = {}
        self.history = [[0] * n]  # 2π* of each node, after each event

    def grow_a_tree(self) -> None:
        """Best into a large blossom, which then falls."""
        if free := [x for x in self.nodes if x.part.sign == FREE]:
            x = self._favouring(free, lambda x: len(x.part.nodes))
            u = self._in_a_large_tree()
            if self.rng.randrange(2) < self.spread:
                u = self.rng.choice([v for v in self.nodes if v.tree])
            self._tighten(u, [x])

    def close_a_cycle(self) -> None:
        u = self._in_a_large_tree()
        self._tighten(
            u, [x for x in self.nodes if x.tree is u.tree and x.part != u.part]
        )

    def close_a_short_cycle(self) -> None:
        """At the tip of a branch, so that one tree can hold many blossoms."""
        mates = {v: v.part.mate for v in self.nodes if v.tree and v.part.mate}
        if mates:
            u = self._favouring(list(mates), lambda v: -len(v.part.nodes))
            parent = mates[u].part.entry[0]
            self._tighten(u, [] if parent.part.blossom else [parent])

    def join_two_trees(self) -> None:
        """Far from both roots, so that the path depends on what the trees have met."""
        u = self._in_a_large_tree()
        others = [x for x in self.nodes if x.tree and x.tree is not u.tree]
        self._tighten(u, [x for x in others if x.part.mate] or others)

    def reach_an_odd_blossom(self) -> None:
        """The edge is idle until the blossom opens, and so is easily forgotten."""
        if odd := self._in_odd_blossoms():
            slack = self.rng.choice([0, self._time()])
            self._add(self._in_a_large_tree(), self.rng.choice(odd), slack)

    def open_a_blossom(self) -> None:
        parts = (x.part for x in self._in_odd_blossoms())
        if ends := [P.blossom.pi_2x + P.offset for P in parts if P.blossom]:
            for _ in range(self.rng.randint(0, 2)):
                self.reach_an_odd_blossom()
            self._wait(min(ends) - self.clock)

    def add_a_rival(self) -> None:
        """An edge that is nearly tight. A solver whose values are off will take it."""
        u, x = self.rng.sample(self.nodes, 2)
        self._add(u, x, self._time())

    def _in_odd_blossoms(self) -> list[Node]:
        return [x for x in self.nodes if x.part.sign == ODD and x.part.blossom]

    def _in_a_large_tree(self) -> Node:
        even = {v: len(v.tree.parts) + len(v.part.nodes) for v in self.nodes if v.tree}
        return self._favouring(list(even), even.__getitem__)

    def _favouring(self, nodes: list[Node], merit: Callable[[Node], int]) -> Node:
        return max(self.rng.choices(nodes, k=self.rng.randint(1, 8)), key=merit)

    def _time(self) -> int:
        return self.rng.randint(0, self.pace)

    def _tighten(self, u: Node, others: list[Node]) -> None:
        if others and self._add(u, self.rng.choice(others), slack := self._time()):
            self._wait(slack + self.rng.choice([0, 0, 1, 4]) * self._time())

    def _add(self, u: Node, x: Node, slack: int) -> bool:
        if (key := frozenset((u, x))) in self.edges:
            return False
        i, j = u.number, x.number
        weight = (max(pi[i] + pi[j] for pi in self.history) + 1) // 2 + slack
        self.edges[key] = i, j, weight
        self.agenda.admit(u, x, 2 * weight)
        return True

    def _wait(self, time: int) -> None:
        until = self.clock + time
        while event := self.agenda.next_event(until):
            self.handle(event)
            self._remember()
        self.clock = until
        self._remember()

    def _remember(self) -> None:
        t = self.clock
        self.history.append(
            [v.offset + v.part.offset + v.part.sign * t for v in self.nodes]
        )
