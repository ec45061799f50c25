"""Plain graph theory, with no weights: components, barriers, factor-criticality."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeVar

from .instance import Edge, Instance, NodeSet

N = TypeVar("N", bound=Hashable)


def neighbours(edges: Iterable[tuple[N, N]]) -> defaultdict[N, list[N]]:
    around: defaultdict[N, list[N]] = defaultdict(list)
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    return around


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


def degrees(edges: Iterable[tuple[N, N]]) -> Counter[N]:
    return Counter(v for e in edges for v in e)


def repeated(nodes: Collection[int]) -> list[int]:
    """Those that are listed more than once."""
    if len(set(nodes)) == len(nodes):
        return []
    return [v for v, count in Counter(nodes).items() if count > 1]


def pieces(edges: Collection[Edge]) -> list[NodeSet]:
    """The components of an edge set: nodes that it does not touch do not count."""
    nodes = sorted(degrees(edges))
    number = {v: i for i, v in enumerate(nodes)}
    found = components(len(nodes), ((number[u], number[v]) for u, v in edges))
    return [frozenset(nodes[i] for i in C) for C in found]


def path_ends(edges: Collection[Edge]) -> list[int]:
    """The two ends if the edges form one path, and otherwise nothing."""
    degree = degrees(edges)
    if len(pieces(edges)) != 1 or max(degree.values()) > 2:
        return []
    return sorted(v for v in degree if degree[v] == 1)


def alternating_ends(old: Collection[Edge], new: Collection[Edge]) -> list[int]:
    """The two ends if old and new edges take turns on one path, or else nothing."""
    take_turns = all(len(degrees(edges)) == 2 * len(edges) for edges in (old, new))
    return path_ends([*old, *new]) if take_turns else []


def all_matchings(E: Iterable[Edge]) -> list[frozenset[Edge]]:
    """All of them, which takes exponential time."""
    found: list[frozenset[Edge]] = [frozenset()]
    for u, v in E:
        free = [M for M in found if not any(u in e or v in e for e in M)]
        found += [M | {(u, v)} for M in free]
    return found


def odd_components(G: Instance, barrier: NodeSet) -> list[NodeSet]:
    """The components of odd size that remain when the barrier is taken out of G."""
    ends = zip(G.tails, G.heads, strict=True)
    edges = ((u, v) for u, v in ends if u not in barrier and v not in barrier)
    found = components(len(G.V), edges)
    return [C for C in found if len(C) % 2 and C.isdisjoint(barrier)]


def tutte_berge_bound(G: Instance, barrier: NodeSet) -> int:
    """No matching has more edges than this, whichever set is called the barrier."""
    return (len(G.V) + len(barrier) - len(odd_components(G, barrier))) // 2


def is_factor_critical(
    nodes: Collection[N], edges: Iterable[tuple[N, N]], mate: Mapping[N, N]
) -> bool:
    """Whether `mate` pairs all nodes but one, and could spare any other in its place.

    It could exactly when an alternating path of even length joins the two.
    """
    roots = [v for v in nodes if v not in mate]
    if len(roots) != 1:
        return False
    return len(evenly_reached(roots[0], neighbours(edges), mate)) == len(nodes)


def evenly_reached(root: N, around: Mapping[N, list[N]], mate: Mapping[N, N]) -> set[N]:
    """Where alternating paths of even length from an unmatched root end.

    These are the even nodes of an alternating tree whose odd cycles are merged.
    """
    if any(mate.get(v) != u for u, v in mate.items()):
        return {root}  # no matching, so no path alternates
    base = {root: root}
    reached_from: dict[N, N] = {}  # for each odd node, an even neighbour

    def way_to_root(v: N) -> list[N]:
        way = [base[v]]
        while way[-1] in mate:
            odd = mate[way[-1]]
            way += [odd, base[reached_from[odd]]]
        return way

    even, queue = {root}, [root]
    for u in queue:
        for v in around[u]:
            fresh = []
            if v in even and base[u] != base[v]:
                left, right = way_to_root(u), way_to_root(v)
                cycle = set(left) ^ set(right)
                tip = next(x for x in left if x not in cycle)
                base = {x: tip if b in cycle else b for x, b in base.items()}
                fresh = [x for x in left + right if x in cycle and x not in even]
            elif v not in base and v in mate:
                reached_from[v], base[v], base[mate[v]] = u, v, mate[v]
                fresh = [mate[v]]
            even.update(fresh)
            queue += fresh
    return even


def partners(edges: Iterable[tuple[N, N]]) -> dict[N, N]:
    """A matching, from each end to the other."""
    return {a: b for u, v in edges for a, b in ((u, v), (v, u))}
