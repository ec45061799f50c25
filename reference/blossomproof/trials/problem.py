"""One graph as a solver under test sees it."""

from collections.abc import Callable, Iterable
from random import Random
from typing import NamedTuple

from blossomspec import Instance

from ..asking.question import Objective, Question
from ..asking.reduction import simple_graph
from ..inputs.edges import Edges

Triple = tuple[int, int, int]
Solver = Callable[[int, list[Triple]], object]

NODES = 60  # the most, unless the caller says otherwise


class Problem(NamedTuple):
    """Nodes are 0 … n − 1. There is no loop, and no two edges share both ends."""

    n: int
    edges: list[Triple]

    def question(self, objective: Objective) -> Question:
        tails, heads, weights = ([e[i] for e in self.edges] for i in range(3))
        return Question(Edges([*range(self.n)], tails, heads, weights), objective)

    def instance(self, maximize: bool = False) -> Instance:
        return simple_graph(self.question(Objective(maximize=maximize)))

    def text(self) -> str:
        lines = (f"{u} {v} {w}\n" for u, v, w in self.edges)
        return f"{self.n} {len(self.edges)}\n" + "".join(lines)

    @property
    def weights(self) -> list[int]:
        return [w for _, _, w in self.edges]

    def weighted(self, weights: Iterable[int]) -> "Problem":
        pairs = zip(self.edges, weights, strict=True)
        return Problem(self.n, [(u, v, w) for (u, v, _), w in pairs])

    def beside(self, other: "Problem") -> "Problem":
        n = self.n
        moved = [(u + n, v + n, w) for u, v, w in other.edges]
        return Problem(n + other.n, self.edges + moved)

    def among(self, nodes: Iterable[int]) -> "Problem":
        """Just these nodes, numbered in this order."""
        new = {v: i for i, v in enumerate(nodes)}
        edges = [(new[u], new[v], w) for u, v, w in self.edges if u in new and v in new]
        return Problem(len(new), edges)

    def shuffled(self, rng: Random) -> "Problem":
        """The same graph in another order, since a solver breaks ties by order."""
        edges = self.among(rng.sample(range(self.n), self.n)).edges
        rng.shuffle(edges)
        turned = [(v, u, w) if rng.randrange(2) else (u, v, w) for u, v, w in edges]
        return Problem(self.n, turned)
