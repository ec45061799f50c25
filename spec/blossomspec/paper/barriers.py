"""Components, and the Tutte–Berge bound that a barrier gives."""

from collections.abc import Iterable

from ..question.instance import Edge, Instance, NodeSet


def merge(group: list[list[int]], u: int, v: int) -> None:
    """Join the two different lists that hold u and v. Each node points to its own."""
    smaller, larger = sorted((group[u], group[v]), key=len)
    larger += smaller
    for x in smaller:
        group[x] = larger


def components(n: int, edges: Iterable[Edge]) -> list[NodeSet]:
    """Those of a graph on the nodes 0 … n − 1, in the order of their least nodes."""
    group = [[v] for v in range(n)]  # merging needs no copy of a large graph's edges
    for u, v in edges:
        if group[u] is not group[v]:
            merge(group, u, v)
    distinct = {C[0]: C for C in group}
    return list(map(frozenset, distinct.values()))


def odd_components(G: Instance, barrier: NodeSet) -> list[NodeSet]:
    """The components of odd size that remain when the barrier is taken out of G."""
    ends = zip(G.tails, G.heads, strict=True)
    edges = ((u, v) for u, v in ends if u not in barrier and v not in barrier)
    found = components(len(G.V), edges)
    return [C for C in found if len(C) % 2 and C.isdisjoint(barrier)]


def tutte_berge_bound(G: Instance, barrier: NodeSet) -> int:
    """No matching has more edges than this, whichever set is called the barrier."""
    return (len(G.V) + len(barrier) - len(odd_components(G, barrier))) // 2
