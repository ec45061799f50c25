"""What the fast engine stores.

All numbers are integers. The clock t is γ = 2π*_max, in the unit of the instance's
costs. Duals and weights are doubled to match, and are functions of the clock:

    2π*(v) = v.offset + v.part.offset + v.part.sign · t
    2π(U)  = U.blossom.pi_2x + U.offset + U.sign · t     for a maximal blossom U

So a dual step changes t and nothing else.
"""

from __future__ import annotations

from typing import Any

EVEN, FREE, ODD = 1, 0, -1  # in 𝒯, in no tree, in 𝒮

# (time, tie-breaker, tree, ...). `agenda` describes the three kinds.
Entry = tuple[int, int, Any, Any, Any, Any]


class Node:
    __slots__ = ("edges", "key", "number", "offset", "part", "tree")

    def __init__(self, number: int) -> None:
        self.number = number
        self.offset = 0
        self.edges: list[tuple[Node, int]] = []  # those awake: far end, and 2w
        self.tree: Tree | None = None  # set exactly while the node is even
        self.key: Key | None = None
        self.part = Part(self)


Link = tuple[Node, Node]

# (slack at time 0 less the part's offset, tie-breaker, u, x, 2w): the best edge from
# an even node u to a node x in a blossom that is not even.
Key = tuple[int, int, Node, Node, int]


class Part:
    """A maximal set of Ω.

    A new blossom takes over the `Part` of its largest child, and gives it back when it
    is opened. So only the nodes of the smaller children are ever relabelled.
    """

    __slots__ = (
        "base",
        "blossom",
        "entry",
        "keys",
        "mate",
        "nodes",
        "offset",
        "sign",
        "tree",
    )

    entry: Link  # while odd: the edge from its parent in the tree
    keys: list[Key]  # while a blossom that is not even: a heap of its nodes' keys

    def __init__(self, node: Node) -> None:
        self.nodes = [node]
        self.blossom: Blossom | None = None
        self.base = node  # the node that is not matched inside
        self.mate: Node | None = None  # the base's partner
        self.sign = EVEN
        self.offset = 0  # always 0 while even
        self.tree: Tree | None = None


class Blossom:
    """An odd cycle: `links[i]` leads from `cycle[i]` to the next child.

    It does not say which links are matched. That follows from the base, and is worked
    out only when the blossom is opened, so an augmentation never looks inside.
    The part's nodes list the heir's first, then the other children's in cycle order.
    """

    __slots__ = ("cycle", "heir", "heir_blossom", "heir_size", "links", "pi_2x")

    def __init__(self, cycle: list[Part], links: list[Link], heir: Part, pi_2x: int):
        self.cycle, self.links = cycle, links
        self.heir = heir  # the largest child, whose `Part` now stands for the whole
        self.heir_blossom = heir.blossom
        self.heir_size = len(heir.nodes)
        self.pi_2x = pi_2x  # the plain value, once inside another blossom


class Tree:
    """An alternating tree. Its events die with it, at no cost."""

    __slots__ = ("events", "parts")

    def __init__(self, root: Part) -> None:
        self.parts = [root]  # may still list parts that have left
        self.events: list[Entry] = []
