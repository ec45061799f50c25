"""Small graphs, each named for what it shows. The site and the tests share them."""

from collections.abc import Iterator

from blossomproof import Graph
from blossomproof.cli.demo import EDGES
from blossomproof.engines.reference import Edmonds, per_tree
from blossomproof.inputs.edges import Edges, Point
from blossomspec.paper.state import State


def drawn(edges: str, **at: Point) -> Graph:
    """A graph from text such as `a-b=2 b-c=4`, with a place for each node."""
    number = list(at).index
    parts = [edge.replace("=", "-").split("-") for edge in edges.split()]
    tails, heads = ([number(part[i]) for part in parts] for i in (0, 1))
    weights = [int(part[2]) for part in parts]
    return Graph(Edges([*at], tails, heads, weights, positions=list(at.values())))


DEMO = drawn(
    " ".join(f"{u}-{v}={w}" for u, v, w in EDGES),
    a=(4, 2),
    b=(4, 0),
    c=(2.2, 1),
    d=(6.6, 2),
    e=(6.6, 0),
    f=(0, 1),
)

TRIANGLE = drawn("a-b=2 a-c=4 b-c=4", a=(0, 2), b=(0, 0), c=(4, 1))

# One blossom inside another, and an augmenting path through both.
NESTED = drawn(
    "a-b=2 a-c=4 b-c=4 a-d=8 b-e=8 d-e=2 d-f=24",
    a=(1.9, 2),
    b=(1.9, 0),
    c=(0, 1),
    d=(4.4, 2),
    e=(4.4, 0),
    f=(7, 1),
)

# Three odd groups compete for s, so there is no perfect matching.
BLOCKED = drawn(
    "a-b=2 a-c=4 b-c=4 c-s=10 s-d=2 s-e=6",
    a=(0, 2),
    b=(0, 0),
    c=(1.8, 1),
    s=(4.3, 1),
    d=(6.2, 2),
    e=(6.2, 0),
)

FIGURE_2 = drawn(
    "a1-b1=0 b1-c1=0 a2-b2=0 b2-c2=0 a3-b3=0 b3-c3=0 a1-a2=3 a2-a3=5 a1-a3=4",
    a1=(5.4, 3),
    b1=(2, 3),
    c1=(0, 3),
    a2=(4, 1.5),
    b2=(2, 1.5),
    c2=(0, 1.5),
    a3=(5.4, 0),
    b3=(2, 0),
    c3=(0, 0),
)


def uneven_run() -> Iterator[State]:
    """Figure 2 with dual changes of 1, 1 and 3. It breaks Condition 2."""
    return Edmonds(FIGURE_2._instance(False), dual_rule=per_tree([1, 1, 3])).run()
