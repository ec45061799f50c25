"""The reference engine's view of G′: its nodes, and alternating walks between them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from blossomspec.question.instance import NodeSet

Link = tuple[int, int]  # an edge of G, with a direction


@dataclass(eq=False)
class OddSet:
    """A set of Ω.

    A blossom remembers its odd cycle, starting at the base that it was shrunk with.
    `links[i]` leads from `cycle[i]` to the next part.
    """

    nodes: NodeSet
    pi: Fraction
    cycle: list["OddSet"] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)


def open_blossom(
    U: OddSet, way_out: Link | None
) -> Iterator[tuple[OddSet, Link | None]]:
    """Each part of U with its matched edge, given the matched edge that leaves U."""
    # If no edge leaves, the old base must stay the uncovered part.
    first = next(
        i for i, P in enumerate(U.cycle) if not way_out or way_out[0] in P.nodes
    )
    yield U.cycle[first], way_out
    for i in range(first + 1, first + len(U.cycle), 2):
        u, v = U.links[i % len(U.cycle)]
        yield U.cycle[i % len(U.cycle)], (u, v)
        yield U.cycle[(i + 1) % len(U.cycle)], (v, u)


@dataclass
class Forest:
    """What a search from X found: a walk back to X, or else all of 𝒮 and 𝒯.

    `S` and `T` give each of their sets the root in X that it was reached from.
    """

    S: dict[OddSet, OddSet]
    T: dict[OddSet, OddSet]
    walk: list[Link]


def search(
    tight: dict[OddSet, list[Link]],
    top: list[OddSet],
    M: dict[OddSet, Link],
    choose: Callable[[int], int],
) -> Forest:
    """Follow alternating walks from X. `choose(n)` says which of n to extend next."""
    X = [U for U in tight if U not in M]
    forest = Forest(S={}, T={U: U for U in X}, walk=[])
    frontier: list[tuple[OddSet, list[Link]]] = [(U, []) for U in X]
    while frontier:
        U, walk = frontier.pop(choose(len(frontier)))
        for u, v in tight[U]:
            W = top[v]
            if W not in M:
                forest.walk = [*walk, (u, v)]
                return forest
            partner = top[M[W][1]]
            if partner is not U and W not in forest.S:
                forest.S[W] = forest.T[partner] = forest.T[U]
                frontier.append((partner, [*walk, (u, v), M[W]]))
    return forest


def first_cycle(walk: list[Link], top: list[OddSet]) -> list[Link]:
    """The piece between the first two visits to one node, or nothing for a path.

    The search meets no node twice at the same parity, so this piece is a blossom.
    """
    left_at: dict[OddSet, int] = {}
    for i, (u, v) in enumerate(walk):
        left_at[top[u]] = i
        if top[v] in left_at:
            return walk[left_at[top[v]] : i + 1]
    return []
