"""Small graphs, each named for what it forces."""

from fractions import Fraction

from blossomplay import examples
from blossomproof import Graph
from blossomspec import Instance


def instance(text, nodes=()):
    """From text such as `ab=2 bc=-1/2`."""
    edges = [(word[0], word[1], Fraction(word[3:])) for word in text.split()]
    return Instance.of(edges, nodes)


DEMO = examples.DEMO._instance(False)
TRIANGLE = examples.TRIANGLE._instance(False)
NESTED = examples.NESTED._instance(False)
BLOCKED = examples.BLOCKED._instance(False)
FIGURE_2 = examples.FIGURE_2._instance(False)

NAMED = {
    "demo": DEMO,
    "triangle": TRIANGLE,
    "nested": NESTED,
    "blocked": BLOCKED,
    "figure 2": FIGURE_2,
    "empty": instance(""),
    "no edges": instance("", "abc"),
    "star": instance("ab=1 ac=2 ad=3"),
    "negative": instance("ab=-4 bc=-5 cd=-4 de=1/3 ef=2"),
    "disconnected": instance("ab=1 bc=1 ac=1 de=2 ef=2 df=2"),
    "zero alpha": instance("ab=6 ae=0 be=0 ce=0 de=7"),
    "five-cycle": instance("ab=2 bc=2 cd=2 de=2 ae=2 cf=9"),
    "opened twice": instance("ab=2 ac=4 bc=4 ad=8 be=8 de=2 df=24 cg=40 eh=60"),
    "two blossoms matched": instance("ab=2 ac=4 bc=4 de=2 df=4 ef=4 ad=20"),
    "two blossoms merged": instance("ab=2 ac=4 bc=4 de=2 df=4 ef=4 fg=10 cg=12 ad=14"),
}


def as_graph(G):
    """An `Instance` for the public functions, with its nodes and edges in order."""
    rows = zip(G.tails, G.heads, G.costs, strict=True)
    edges = [(G.labels[u], G.labels[v], Fraction(w, G.scale)) for u, v, w in rows]
    return Graph(edges, nodes=G.labels)
